"""Editable Word reports."""

import io
from collections.abc import Mapping
from datetime import UTC, datetime
from itertools import count
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from components.text.language import _, current
from components.text.verdict import Verdict
from components.views.table import Table
from reporting import style
from reporting.blocks import Data, Paragraph, Plot, Report
from reporting.pdf import plot_file

PAPERS = {"a4": (210, 297), "letter": (215.9, 279.4)}
MARGIN, INK, MUTED = 22, "1C2826", "55635F"
# Each style's size, colour, and space before and after, in points.
STYLES = {
    "Normal": (10, INK, 0, 6),
    "Title": (21, INK, 0, 6),
    "Subtitle": (10, MUTED, 0, 12),
    "Heading 1": (14, "007A5A", 16, 6),
    "Heading 2": (10.5, INK, 14, 4),
    "Caption": (9, MUTED, 0, 10),
    "Footer": (8, MUTED, 0, 0),
    "No Spacing": (8.5, INK, 2, 2),
}


def _xml(tag: str, *children: Any, **attributes: str) -> Any:
    """Build a Word XML element, for settings that python-docx does not offer."""
    element = OxmlElement(
        f"w:{tag}", {qn(f"w:{name}"): value for name, value in attributes.items()}
    )
    element.extend(children)
    return element


def _shading(colour: str) -> Any:
    return _xml("shd", val="clear", color="auto", fill=colour.lstrip("#"))


def _blank(report: Report, paper: str) -> Any:
    document = docx.Document()
    section, about = document.sections[0], document.core_properties
    section.page_width, section.page_height = map(Mm, PAPERS[paper])
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Mm(
        MARGIN
    )
    about.title, about.author, about.comments = report.title, report.author, style.footer()
    about.created = about.modified = datetime.now(UTC)
    about.language = str(current.get().locale).replace("_", "-")
    for usual in document.styles.element.xpath("//w:rPrDefault//w:lang"):
        usual.set(qn("w:val"), about.language)  # For the spelling checker.
    for name, (size, colour, before, after) in STYLES.items():
        look = document.styles[name]
        look.element.get_or_add_rPr()._remove_rFonts()  # A theme's font would outrank ours.
        look.font.name, look.font.size, look.font.italic = "Arial", Pt(size), False
        look.font.color.rgb = RGBColor.from_string(colour)
        look.font.bold = name.startswith(("Title", "Heading"))
        look.paragraph_format.space_before = Pt(before)
        look.paragraph_format.space_after = Pt(after)
    footer = section.footer.paragraphs[0]
    footer.text = _("{footer} · page ", footer=style.footer())
    footer._p.append(_xml("fldSimple", footer.add_run("1")._r, instr="PAGE"))
    return document


def _verdict(document: Any, verdict: Verdict) -> None:
    cell = document.add_table(1, 1).cell(0, 0)
    edge, tint = style.TONES[verdict.tone]
    border = _xml("tcBorders", _xml("left", val="single", sz="32", color=edge[1:]))
    cell._tc.get_or_add_tcPr().extend([border, _shading(tint)])
    cell.paragraphs[0].paragraph_format.space_before = Pt(8)
    headline = cell.paragraphs[0].add_run(verdict.headline)
    headline.bold, headline.font.size = True, Pt(13)
    before, after = style.lines_around_tiles(verdict)
    for text, bold in before:
        cell.add_paragraph().add_run(text).bold = bold
    if verdict.tiles:
        row = cell.add_table(1, len(verdict.tiles)).rows[0]
        for box, tile in zip(row.cells, verdict.tiles, strict=True):
            box._tc.get_or_add_tcPr().append(_shading("FFFFFF"))
            box.paragraphs[0].text, box.paragraphs[0].style = tile.label, "No Spacing"
            box.add_paragraph(style="No Spacing").add_run(tile.value).bold = True
            box.add_paragraph(" ".join(tile.notes), "No Spacing")
        cell.paragraphs[-1].style = "No Spacing"  # Word ends a cell with a paragraph.
    document.add_paragraph(style="No Spacing")
    for text, bold in after:
        document.add_paragraph(style="No Spacing").add_run(text).bold = bold


def _table(document: Any, table: Table, width: float) -> None:
    if table.fold:
        document.add_heading(table.fold, 2)
    made = document.add_table(1 + len(table.rows), len(table.head))
    made.autofit = False
    widths = [Mm(width * share) for share in style.column_widths(table)]
    numeric = style.numeric_columns(table)
    for column, span in zip(made.columns, widths, strict=True):
        column.width = span
    small = document.styles["No Spacing"].style_id
    for i, (row, texts) in enumerate(zip(made.rows, [table.head, *table.rows], strict=True)):
        row._tr.get_or_add_trPr().extend(map(_xml, ["cantSplit", "tblHeader"][: 2 - bool(i)]))
        for cell, text, span, right in zip(row.cells, texts, widths, numeric, strict=True):
            cell.width, paragraph = span, cell.paragraphs[0]
            rule = _xml("tcBorders", _xml("bottom", val="single", sz="4", color="DDE3E0"))
            cell._tc.get_or_add_tcPr().extend([rule] if i else [rule, _shading("F4F6F5")])
            paragraph._p.style = small  # By id: looking the name up takes a millisecond a cell.
            paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT if right else None
            paragraph.paragraph_format.keep_with_next = i < (
                len(table.rows) if len(table.rows) <= 12 else 2
            )
            paragraph.add_run(text).bold = not i
    document.add_paragraph(style="No Spacing")


def _plot(document: Any, plot: Plot, number: int, svg: str, width: float) -> None:
    document.add_heading(style.figure_title(number, plot.title), 2)
    picture = document.add_picture(io.BytesIO(plot_file(svg, "png")), width=Mm(0.88 * width))
    picture._inline.docPr.set("descr", plot.title)
    holder = document.paragraphs[-1]
    holder.alignment = WD_ALIGN_PARAGRAPH.CENTER
    holder.paragraph_format.keep_with_next = bool(plot.caption)
    if plot.caption:
        document.add_paragraph(plot.caption, "Caption").paragraph_format.keep_together = True


def _text(document: Any, block: Paragraph) -> None:
    if block.kind == "paragraph":
        document.add_paragraph(block.text).paragraph_format.keep_with_next = block.lead
    elif block.kind == "link":
        paragraph = document.add_paragraph()
        run = paragraph.add_run(block.text)
        run.font.size, run.font.color.rgb = Pt(8.5), RGBColor.from_string("0072B2")
        link = _xml("hyperlink", run._r)
        link.set(qn("r:id"), document.part.relate_to(block.link, RELATIONSHIP_TYPE.HYPERLINK, True))
        paragraph._p.append(link)
    else:
        heading = document.add_heading(block.text, 2 if block.kind == "subheading" else 1)
        heading.paragraph_format.page_break_before = block.kind == "appendix"


def write(report: Report, images: Mapping[str, str], paper: str) -> bytes:
    """Return a report as the bytes of a Word file. `images` holds each plot's SVG, by card."""
    document, width, numbers = _blank(report, paper), PAPERS[paper][0] - 2 * MARGIN, count(1)
    document.add_heading(report.title, 0)
    document.add_paragraph(report.byline, "Subtitle")
    for block in report.printed():
        if isinstance(block, Verdict):
            _verdict(document, block)
        elif isinstance(block, Plot):
            _plot(document, block, next(numbers), images[block.card], width)
        elif isinstance(block, Data):
            _table(document, block.table, width)
        else:
            _text(document, block)
    document.save(content := io.BytesIO())
    return content.getvalue()
