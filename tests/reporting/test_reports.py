import base64
import io
import json
import struct

import docx
import openpyxl
import pytest
from lxml import html
from pypdf import PdfReader

import cli
from app import server
from models.inputs import InputError
from models.registry import MODEL_NAMES
from pages import PAGES
from reporting import images

AWKWARD = '=1+1 #read("x") *é* <b>Plaça</b>'
SCENARIO = {
    "format": 1,
    "model": "pigeons",
    "inputs": {"juveniles": 697, "adults": 477},
    "pinned": [{"name": AWKWARD}, {"name": "2027", "inputs": {"floor": 0.6}}],
}


def svg(body="<text y='20'>Drawn here</text>", size='width="800" height="460"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{body}</svg>'


def asked(kind, plots=("plan", "time"), **cover):
    cover = {"title": AWKWARD, "author": "Zoë", "notes": f"{AWKWARD}\nMore\x0b", **cover}
    form = {card: (io.BytesIO(svg().encode()), card) for card in plots} | {
        "scenario": (io.BytesIO(json.dumps(SCENARIO).encode()), "scenario"),
        "cover": json.dumps(cover),
        "cards": ["time", "chance"],
    }
    return server.test_client().post(f"/_page/report.{kind}", data=form)


def in_order(text, *parts):
    places = [text.index(part) for part in parts]
    return places == sorted(places)


SECTIONS = (
    "1,174 birds is above",
    "The plan",
    "Birds over time",
    "Options compared",
    "Assumptions",
    "It leaves out",
    "Reproducing",
)


@pytest.mark.parametrize(("paper", "width"), [("a4", 595), ("letter", 612)])
def test_the_pdf_has_its_sections_in_order_and_users_text_as_text(paper, width):
    pages = PdfReader(io.BytesIO(asked("pdf", paper=paper).data)).pages
    text = " ".join(page.extract_text() for page in pages)
    assert round(pages[0].mediabox.width) == width and in_order(text, *SECTIONS)
    assert AWKWARD in text and "Drawn here" in text and "Least effort needed" not in text
    assert not any(page.images for page in pages)


def test_the_word_file_is_text_tables_and_pictures():
    document = docx.Document(io.BytesIO(asked("docx").data))
    text = " ".join(document.element.xpath("//w:t/text()"))
    assert in_order(text, AWKWARD, *SECTIONS) and len(document.inline_shapes) == 2
    assert document.tables[1].cell(0, 1).text == "Egg removal"


def test_the_workbook_holds_numbers_as_numbers_and_text_as_text():
    book = openpyxl.load_workbook(io.BytesIO(asked("xlsx").data))
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    assert ("Juveniles", 697, "birds", "Entered for this scenario") in book["Inputs"].values
    assert [cell.value for cell in book["Comparison"][1]] == ["Outcome", AWKWARD, "2027"]
    assert book["Plan"]["B2"].value == 1 and book["Plan"]["B2"].number_format.endswith("%")
    assert ("Today", 697, 477) in book["Fig 2 The safe zone"].values


@pytest.mark.parametrize(
    ("cover", "fault"),
    [
        ({"address": "javascript:alert(1)"}, "address"),
        ({"notes": "x" * 20_001}, "notes"),
        ({"paper": "a0"}, "paper"),
        ({"plots": []}, "image"),
    ],
)
def test_a_bad_request_names_its_fault(cover, fault):
    assert list(asked("pdf", **cover).json["problems"]) == [fault]


VAST = base64.b64encode(
    struct.pack(">16sII", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 9999, 9999)
).decode()


@pytest.mark.parametrize(
    "image",
    [
        svg('<image href="logo.svg"/>'),
        svg('<image href="https://example.invalid/a.png"/>'),
        svg('<image href="data:image/svg+xml;base64,PHN2Zy8+"/>'),
        svg(f'<image href="data:image/png;base64,{VAST}"/>'),
        svg('<rect style="fill: url(other.svg#a)"/>'),
        svg('<pattern id="a"><rect fill="url(#a)"/></pattern>'),
        svg("<style>@import 'a.css'</style>"),
        svg("<script/>"),
        svg("<g/>" * 31_000),
        svg(" " * 3_000_000),
        svg(size='width="90000" height="90000"'),
        '<!DOCTYPE svg [<!ENTITY a SYSTEM "notes.txt">]>' + svg("<text>&a;</text>"),
        "not SVG",
    ],
    ids=range(13),
)
def test_an_image_that_reaches_outside_or_is_too_large_is_refused(image):
    with pytest.raises(InputError, match="refused"):
        images.checked(image)


def saved(folder, name, model, **inputs):
    (path := folder / name).write_text(json.dumps({"format": 1, "model": model, "inputs": inputs}))
    return str(path)


def test_the_command_reports_on_every_model_and_compares_files_of_one(tmp_path):
    files = [saved(tmp_path, f"{model}.json", model) for model in MODEL_NAMES]
    files.append(
        saved(tmp_path, "wide.json", "fishery", prey_name="</script><b>'", min_anchovy=5e6)
    )
    for name in ("out.xlsx", "out.html"):
        assert cli.main(["report", *files, "-o", str(tmp_path / name), "--title", AWKWARD]) == 0
    book, page = openpyxl.load_workbook(tmp_path / "out.xlsx"), html.parse(tmp_path / "out.html")
    assert {
        "2 Comparison",
        *(f"{i} {part}" for i in range(1, 7) for part in ("Inputs", "Plan")),
    } <= set(book.sheetnames)
    assert page.findtext(".//h1") == AWKWARD and not page.xpath("//*[@src] | //link")
    figures = [json.loads(text) for text in page.xpath("//@data-figure")]
    assert len(figures) == sum(name.startswith("Fig ") for name in book.sheetnames) > 30


def test_the_command_writes_nothing_if_a_file_is_bad(tmp_path, capsys):
    files = saved(tmp_path, "good.json", "pigeons"), saved(tmp_path, "bad.json", "pigeons", floor=9)
    assert cli.main(["report", *files, "-o", str(tmp_path / "out.html")]) == 2
    assert "bad.json: floor" in capsys.readouterr().err and not (tmp_path / "out.html").exists()
    assert cli.main(["report", files[0], "-o", str(tmp_path / "out.pdf")]) == 2


@pytest.mark.parametrize("name", PAGES)
def test_every_page_states_its_limits(name):
    assert len(PAGES[name].explanation.partition("**What the model leaves out:**")[2]) > 100
