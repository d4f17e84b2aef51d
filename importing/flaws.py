"""Finding what the workbook reader reports as blank: errors, and formulas with no value.

The process of `workbook.py` imports this module, so it imports nothing from the package.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from lxml import etree

NO_VALUE = "#FORMULA!"
MOST_REPEATS = 1000


@dataclass
class Flaws:
    """One sheet's error texts by (row, column), and the first and last cell of each merge."""

    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    merged: list[tuple[tuple[int, int], tuple[int, int]]] = field(default_factory=list)


def _elements(archive: zipfile.ZipFile, part: str, *names: str) -> Iterator[Any]:
    with archive.open(part) as stream:
        tags = [f"{{*}}{name}" for name in names]
        for _event, element in etree.iterparse(stream, tag=tags, resolve_entities=False):
            yield element
            element.clear()


def _attributes(element: Any) -> dict[str, str]:
    """Return an element's attributes without namespaces. If two share a name, "error" wins."""
    pairs = sorted(element.attrib.items(), key=lambda pair: pair[1] == "error")
    return {name.rpartition("}")[2]: value for name, value in pairs}


def _column(address: str) -> int:
    letters = re.sub("[^A-Z]", "", address)
    return sum(26**at * (ord(letter) - 64) for at, letter in enumerate(letters[::-1])) - 1


def _xlsx_sheet(archive: zipfile.ZipFile, part: str) -> Flaws:
    found, i = Flaws(), -1
    for row in _elements(archive, part, "row"):
        i, j = int(row.get("r", i + 2)) - 1, -1
        for cell in row.iterfind("{*}c"):
            j = _column(cell.get("r")) if cell.get("r") else j + 1
            if cell.get("t") == "e":
                found.errors[i, j] = cell.findtext("{*}v") or NO_VALUE
            elif cell.get("t") not in ("str", "inlineStr") and cell.find("{*}f") is not None:
                found.errors |= {} if cell.findtext("{*}v") else {(i, j): NO_VALUE}
    return found


def _xlsx(archive: zipfile.ZipFile) -> Iterator[tuple[str, Flaws]]:
    links = _elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    parts = {link.get("Id"): posixpath.join("/xl", link.get("Target"))[1:] for link in links}
    for sheet in [_attributes(each) for each in _elements(archive, "xl/workbook.xml", "sheet")]:
        yield sheet["name"], _xlsx_sheet(archive, posixpath.normpath(parts[sheet["id"]]))


def _ods(archive: zipfile.ZipFile) -> Iterator[tuple[str, Flaws]]:
    found, i = Flaws(), 0
    for element in _elements(archive, "content.xml", "table", "table-row"):
        if etree.QName(element).localname == "table":
            yield _attributes(element).get("name", ""), found
            found, i = Flaws(), 0
            continue
        height, j = int(_attributes(element).get("number-rows-repeated", 1)), 0
        for cell in element.iterchildren("{*}table-cell", "{*}covered-table-cell"):
            own = _attributes(cell)
            width = int(own.get("number-columns-repeated", 1))
            if own.get("value-type") == "error" or ("formula" in own and "value-type" not in own):
                text = "".join(cell.itertext()).strip() or NO_VALUE
                rows, columns = (range(min(n, MOST_REPEATS)) for n in (height, width))
                found.errors |= {(i + a, j + b): text for a in rows for b in columns}
            down, across = (int(own.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
            if down * across > 1:
                found.merged.append(((i, j), (i + down - 1, j + across - 1)))
            j += width
        i += height


def _xls(content: bytes) -> Iterator[tuple[str, Flaws]]:
    import xlrd

    for sheet in xlrd.open_workbook(file_contents=content, logfile=io.StringIO()).sheets():
        errors = {
            (i, j): xlrd.error_text_from_code.get(cell.value, NO_VALUE)
            for i, row in enumerate(sheet.get_rows())
            for j, cell in enumerate(row)
            if cell.ctype == xlrd.XL_CELL_ERROR
        }
        yield sheet.name, Flaws(errors)


def flaws_of(content: bytes) -> dict[str, Flaws]:
    """Return each sheet's flaws, by name. Raises for a format whose errors cannot be seen."""
    if not content.startswith(b"PK"):
        return dict(_xls(content))
    archive = zipfile.ZipFile(io.BytesIO(content))
    return dict(_ods(archive) if "content.xml" in archive.namelist() else _xlsx(archive))
