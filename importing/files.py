"""Turning a file's bytes into sheets of cells. The content tells the format, and not the name."""

import codecs
import csv
import io
import json
import re
import subprocess
import sys
import zipfile
from itertools import islice
from typing import Any

from importing import workbook
from importing.cells import Cell, cleaned, letters
from importing.dialogue import Unreadable
from importing.preview import ImportSession
from importing.reader import Rows
from models.core.messages import N_

MOST_BYTES, MOST_UNZIPPED_BYTES, MOST_CELLS = 20_000_000, 100_000_000, 500_000
SAMPLED_LINES = 300
DIGIT, LETTER = re.compile(r"\d"), re.compile(r"[^\W\d]")
TOO_MANY_CELLS = N_(
    "The file has more than {most_cells:,} cells. Copy the table that you need into a new one.",
    most_cells=MOST_CELLS,
)
DAMAGED = N_("The workbook is damaged, locked with a password, or not a spreadsheet.")
CODE_PAGES = {
    "cp1252": N_("Western"),
    "cp1250": N_("Central European"),
    "cp1251": N_("Cyrillic"),
    "cp1253": N_("Greek"),
    "mac-roman": N_("Old Mac"),
    "cp850": N_("DOS"),
    "cp932": N_("Japanese"),
    "gbk": N_("Chinese"),
}


def _cell(value: Any) -> Cell:
    return (
        float(value)
        if isinstance(value, int | float) and not isinstance(value, bool)
        else cleaned(str(value))
    )


def _sheet_rows(sheet: dict[str, Any], merged: list[str]) -> Rows:
    """Return a sheet's cells with errors restored and merges filled; list those in `merged`."""
    rows: Rows = [[_cell(value) for value in row] for row in sheet["rows"]]
    height = max([len(rows), *(i + 1 for i, _j, _text in sheet["errors"])])
    width = max([0, *map(len, rows), *(j + 1 for _i, j, _text in sheet["errors"])])
    if height * width > MOST_CELLS:
        raise Unreadable(TOO_MANY_CELLS)
    rows = [row + [""] * (width - len(row)) for row in [*rows, *[[]] * (height - len(rows))]]
    for i, j, text in sheet["errors"]:
        rows[i][j] = text
    left = MOST_CELLS
    for (top, first), (bottom, last) in sorted(sheet["merged"]):
        value = rows[top][first] if top < height and first < width else ""
        last = min(last, width - 1) if isinstance(value, float) else first  # Not a title.
        bottom = min(bottom, height - 1)
        if value == "" or (top, first) == (bottom, last):
            continue
        if (left := left - (bottom - top + 1) * (last - first + 1)) < 0:
            raise Unreadable(DAMAGED)  # They overlap.
        for row in rows[top : bottom + 1]:
            row[first : last + 1] = [value] * (last - first + 1)
        merged.append(f"{letters(first)}{top + 1}:{letters(last)}{bottom + 1}")
    return rows


def _workbook(content: bytes, reading: ImportSession) -> dict[str, Rows]:
    if content.startswith(b"PK"):
        try:
            unzipped = sum(
                part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist()
            )
        except (zipfile.BadZipFile, ValueError, NotImplementedError):
            raise Unreadable(DAMAGED) from None
        if unzipped > MOST_UNZIPPED_BYTES:
            raise Unreadable(TOO_MANY_CELLS)
    try:
        command = [sys.executable, "-P", workbook.__file__, str(MOST_CELLS)]
        done = subprocess.run(command, input=content, capture_output=True, timeout=20)
    except subprocess.TimeoutExpired:
        raise Unreadable(TOO_MANY_CELLS) from None
    if done.returncode:
        raise Unreadable(
            TOO_MANY_CELLS
            if done.returncode == workbook.TOO_LARGE or b"memory" in done.stderr.lower()
            else DAMAGED
        )
    return {
        name: _sheet_rows(sheet, reading.merged.setdefault(name, []))
        for name, sheet in json.loads(done.stdout).items()
    }


def _decoded(content: bytes, reading: ImportSession) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32", "replace")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    even, odd = content[:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) > len(content[:400]) / 4:
        return content.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:  # Only names can be misread, and the preview shows them.
        page = reading.choose("encoding", N_("Alphabet"), CODE_PAGES, "cp1252")
        if "encoding" not in reading.answers:
            reading.notes.append(N_("It is not UTF-8: if names look garbled, choose its alphabet."))
        return content.decode(page, "replace")


def _delimiter(lines: list[str]) -> str:
    """Return the character between cells. A comma is tried last, as it may be a decimal mark."""
    numbered = [line[:5000] for line in lines if re.search(r"\d", line)]
    # Notes above a table may hold digits too, but seldom more of them than letters.
    tabular = (line for line in numbered if len(DIGIT.findall(line)) > len(LETTER.findall(line)))
    for some in (numbered, tabular):
        sample = [re.sub(r'"[^"]*"', "", line) for line in islice(some, SAMPLED_LINES)]
        for mark in "\t;|,":
            if 2 * sum(mark in line for line in sample) > len(sample):
                return mark
    return " "


def _without_console_marks(text: str) -> str:
    """Strip the brackets and prompts from a matrix as R or NumPy prints it."""
    if re.search(r"\[\d+,\]|\[,\d+\]", text[:5000]):
        text = re.sub(r"(?m)^(#>|##) ?", "", text)
        return re.sub(r"\[,(\d+)\]", r"V\1", re.sub(r"\[(\d+),\]", r"V\1", text))
    if re.match(r"\s*(\w+\()?\[\s*\[\s*[-\d.]", text):
        return re.sub(r"^\s*\w+\(|[\[\]),]", " ", re.sub(r"\], *\[", "\n", text))
    return text


def _comment_as_title(row: list[Cell]) -> list[Cell]:
    """Turn a "# comment" row into one cell, since it may state a unit. Drop a "sep=" row."""
    first = str(row[0]) if row else ""
    if first.lower().startswith("sep="):
        return []
    return [" ".join(map(str, row)).strip()] if first.startswith("# ") else row


def _text_rows(content: bytes, reading: ImportSession) -> Rows:
    text = _decoded(content, reading).rstrip("\x00\x1a")
    if "\x00" in text or text.lstrip().startswith(("%PDF", "<", "{")):
        raise Unreadable(N_("It is not a CSV, TSV, XLSX, XLS or ODS file."))
    line_count = max(text.count("\n"), text.count("\r"))
    if line_count > MOST_CELLS:
        raise Unreadable(TOO_MANY_CELLS)
    text = _without_console_marks(text)
    lines = text.splitlines()
    stated = re.match(r'\ufeff?"?sep=(.)"?[\r\n]', text, re.IGNORECASE)
    delimiter = stated[1] if stated else _delimiter(lines)
    if text.count(delimiter) + line_count > MOST_CELLS:
        raise Unreadable(TOO_MANY_CELLS)
    reading.usual_mark = "." if delimiter == "," else None
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=delimiter != "\t"
    )
    try:
        rows = [[cleaned(cell) for cell in row] for row in reader]
    except (csv.Error, ValueError) as error:
        raise Unreadable(
            N_(
                "Row {line_num}: it cannot be split into cells ({error}).",
                line_num=reader.line_num,
                error=error,
            )
        ) from None
    if len(rows) * max(map(len, rows), default=0) > MOST_CELLS:
        raise Unreadable(TOO_MANY_CELLS)
    return list(map(_comment_as_title, rows))


def read_sheets(content: bytes, reading: ImportSession) -> dict[str, Rows]:
    """Return the rows of each sheet of a file, by name. A text file has one sheet, named ""."""
    if len(content) > MOST_BYTES:
        raise Unreadable(
            N_("The file is larger than {most_bytes:g} MB.", most_bytes=MOST_BYTES / 1000000.0)
        )
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return _workbook(content, reading)
    return {"": _text_rows(content, reading)}
