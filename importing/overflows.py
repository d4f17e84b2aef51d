"""Reading a sheet in which a number is too large for its date or duration format.

The workbook reader fails on the whole sheet for one such cell. Like `flaws.py`, this module is
imported by the process of `workbook.py`, so it stands apart from the rest of the package.
"""

import io
import zipfile
from contextlib import suppress
from typing import Any

from lxml import etree
from python_calamine import CalamineWorkbook

LAST_DAY = 2_958_465  # The day number of 31 December 9999.


def _without_huge_formats(sheet_xml: bytes) -> bytes:
    root = etree.fromstring(sheet_xml, etree.XMLParser(resolve_entities=False))
    for cell in root.iter("{*}c"):
        with suppress(ValueError):
            if not 0 <= float(cell.findtext("{*}v") or 0) <= LAST_DAY:
                cell.attrib.pop("s", None)
    return bytes(etree.tostring(root))


def _xlsx_rows(content: bytes, name: str) -> list[list[Any]]:
    given, copy = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    with zipfile.ZipFile(copy, "w") as mended:
        for part in given.namelist():
            data = given.read(part)
            is_sheet = part.endswith(".xml") and b"sheetData" in data
            mended.writestr(part, _without_huge_formats(data) if is_sheet else data)
    book = CalamineWorkbook.from_filelike(io.BytesIO(copy.getvalue()))
    return book.get_sheet_by_name(name).to_python(skip_empty_area=False)


def _xls_rows(content: bytes, name: str) -> list[list[Any]]:
    import xlrd

    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO())

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value <= LAST_DAY:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    return [list(map(value, row)) for row in book.sheet_by_name(name).get_rows()]


def plain_rows(content: bytes, name: str) -> list[list[Any]]:
    """Read the sheet `name`, giving each number that no date can hold as a plain number."""
    return _xlsx_rows(content, name) if content.startswith(b"PK") else _xls_rows(content, name)
