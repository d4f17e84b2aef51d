"""Numbers with something written beside them: "c. 300", "480*", "300–350" or "<5"."""

import re
from dataclasses import dataclass

from importing import cells, units, words

FIGURE = r"[-+]?(?:[0-9][0-9 ,.']*[0-9]|[0-9])%?"
SIGNS = r"[*†‡§#°?!~≈±⁰¹²³⁴-⁹ᵃ-ᶻ⁽⁾()\[\]., ]"
BOUND = r"[<>≤≥]|\+$|\b(at least|at most|over|under|more than|(less|fewer) than|up to|min|max)\b"
ERROR = re.compile(r"#[^\W\d][\w/¡¿ ]*[!?]|#[¡¿].*|#{2,}|Err:\d+|[+-]?inf(inity)?", re.IGNORECASE)


@dataclass(frozen=True)
class Marked:
    """The figures in a cell with marks: one, the two ends of a range, or none for no amount."""

    figures: tuple[str, ...]


def is_error(cell: cells.Cell) -> bool:
    """Return whether a cell holds a spreadsheet's error, such as #DIV/0!, or an infinity."""
    return isinstance(cell, str) and bool(ERROR.fullmatch(cell))


def _is_harmless(before: str, after: str) -> bool:
    """Return whether the text before and after a figure leaves its size alone."""
    if words.without(re.sub(SIGNS, " ", before), words.ABOUT):
        return False
    if units.multipliers(after) or units.weights(after) or words.says(after, words.PAIRS):
        return False
    remark = re.sub(rf"\([^()]*\)|\[[^\[\]]*\]|(±|\+/-) ?{FIGURE}|{SIGNS}", " ", after).strip()
    lettered = re.fullmatch(r"[a-h]|[pr]| .+", after) and re.fullmatch(r"[^\W\d]*", remark)
    return bool(lettered or not words.without(remark, words.ABOUT))


def marked(text: str) -> Marked | None:
    """Return the figures in a text with marks, or None for an error or a likely typing slip."""
    if is_error(text) or len(text) > 80:
        return None
    if not re.search("[0-9]", text):
        return Marked(())
    if re.search(BOUND, text, re.IGNORECASE):
        return Marked(())
    if ends := re.fullmatch(rf"({FIGURE}) ?(?:[-–—]|to) ?({FIGURE})", text):
        return Marked(ends.groups()) if all(map(cells.marks_of, ends.groups())) else None
    parts = re.fullmatch(rf"([^0-9]*?)({FIGURE})(.*)", text)
    if parts and cells.marks_of(parts[2]) and _is_harmless(parts[1], parts[3]):
        return None if re.search(r"[-−=]", parts[1]) else Marked((parts[2],))
    return None


def figures(cell: cells.Cell) -> tuple[cells.Cell, ...]:
    """Return the numbers in a cell, still as they were written."""
    if cells.marks_of(cell):
        return (cell,)
    found = None if cells.is_missing(cell) else marked(str(cell))
    return found.figures if found else ()
