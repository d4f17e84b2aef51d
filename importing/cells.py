"""Single cells: blanks, numbers in any common style, and years."""

import math
import re
import unicodedata
from datetime import date, timedelta

Cell = str | float

MISSING = {
    "",
    "na",
    "n/a",
    "#n/a",
    "n.a.",
    "nan",
    "null",
    "none",
    "nd",
    "n.d.",
    "-",
    "--",
    "–",
    "—",
    ".",
    "?",
}
GROUPED = {
    mark: re.compile(rf"[+-]?\d{{1,3}}({group}\d{{2,3}})*{group}\d{{3}}(\{mark}\d*)?")
    for mark, group in ((".", "[, ']"), (",", "[. ']"))
}
PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
LOOKALIKES = str.maketrans(
    {
        "\u00a0": " ",
        "\u202f": " ",
        "\u2009": " ",
        "\u2212": "-",
        "\u2019": "'",
        "\u200b": "",
        "\ufeff": "",
    }
) | str.maketrans("０１２３４５６７８９．", "0123456789.")


def cleaned(cell: Cell) -> Cell:
    """Return a cell with plain spaces, signs and digits, and without a wrapping ="..."."""
    if not isinstance(cell, str):
        return cell
    if cell.isascii() and cell.replace(".", "").isalnum():  # Most are, and this is far quicker.
        return cell
    text = " ".join(cell.translate(LOOKALIKES).split())
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def is_missing(cell: Cell) -> bool:
    """Return whether a cell is blank, or holds a sign for no value such as "NA" or "-"."""
    return isinstance(cell, str) and cell.lower() in MISSING


def as_text(cell: Cell) -> str:
    """Return a cell as text, with a number written to 12 significant digits."""
    return cell if isinstance(cell, str) else f"{cell:.12g}"


def key(cell: Cell) -> str:
    """Return a cell's words in lower case and without punctuation, for comparing names."""
    return " ".join(re.findall(r"[^\W_]+|[%+]", as_text(cell).casefold()))


def folded(cell: Cell) -> str:
    """Return a cell's `key` without accents and with camelCase parted, for matching words."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", as_text(cell)[:300])
    if not text.isascii():
        text = text.replace("♀", " female ").replace("♂", " male ").replace("ø", "o")
        text = text.replace("œ", "oe").replace("Œ", "oe")
        text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    return key(text)


def number(cell: Cell, mark: str) -> float | None:
    """Return a cell's number with `mark` as the decimal mark, or None. "5%" gives 0.05."""
    if not isinstance(cell, str):
        return cell
    text = cell.removeprefix("'").removesuffix("%").strip()
    if GROUPED[mark].fullmatch(text) and not text.lstrip("+-").startswith("0"):
        text = re.sub(r"[ ',]" if mark == "." else r"[ '.]", "", text)
    elif ("," if mark == "." else ".") in text:
        return None
    if not PLAIN.fullmatch(text := text.replace(",", ".")) or not math.isfinite(
        value := float(text)
    ):
        return None
    return float(f"{value / 100:.14g}") if cell.endswith("%") else value


def marks_of(cell: Cell) -> set[str]:
    """Return the decimal marks, of "." and ",", under which a cell is a number. Text has none."""
    if cell == "":
        return set()
    if isinstance(cell, str) and len(cell) < 20 and cell.isascii() and cell.isdigit():
        return {".", ","}  # Most are, and this is far quicker.
    return {mark for mark in ".," if number(cell, mark) is not None}


def year(cell: Cell) -> int | None:
    """Return the year in a cell, or None.

    The cell may hold a year, a date with a four-digit year, a season such as 2006/07, which gives
    its first year, or a spreadsheet's day number.
    """
    text = as_text(cell).removeprefix("'")
    if len(text) == 4 and text.isascii() and text.isdigit():  # Most are, and this is far quicker.
        return int(text) if int(text) <= 2200 else None
    if whole := re.fullmatch(r"(\d{1,5}|[12][,. ']\d{3})([.,]0{1,2})?", text):
        value = int(re.sub(r"\D", "", whole[1]))
        return (
            value
            if value <= 2200
            else (date(1899, 12, 30) + timedelta(value)).year
            if value > 10_000
            else None
        )
    if compact := re.fullmatch(r"((?:19|20)\d\d)(0[1-9]|1[0-2])[0-3]\d", text):
        return int(compact[1])
    years = [int(digits) for digits in re.findall(r"(?<![\d])(?:1[6-9]|2[01])\d\d(?!\d)", text)]
    dated = len(text) <= 32 and len(re.findall(r"[^\W\d]{3,}", text)) <= 2
    return years[0] if dated and years and years[1:] in ([], [years[0] + 1]) else None


def letters(column: int) -> str:
    """Return a spreadsheet's name for the column at this index: "A" for 0, and "AA" for 26."""
    rest, last = divmod(column, 26)
    return (letters(rest - 1) if rest else "") + chr(65 + last)
