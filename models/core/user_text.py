"""Users' names and notes, without the characters that cannot be seen.

Such characters come with pasted text, and one that sets a direction reverses the numbers after it.
They are dropped, not refused, since nobody could find them and released files may hold them.
"""

import re
from collections.abc import Sequence
from typing import Any

# Marks of direction, spaces of no width, fillers and tags. The two joiners stay, since Persian
# and Indic words are spelt with them.
INVISIBLE = re.compile(
    r"[\x80-\x84\x86-\x9f\xad\u061c\u115f\u1160\u180e\u200b\u200e\u200f\u202a-\u202e"
    r"\u2060-\u206f\u3164\ufeff\uffa0\ufff9-\ufffb\U000e0000-\U000e007f]"
)
LINE_BREAKS = re.compile(r"[\t\n\r\x85\u2028\u2029]")
BLANKS = " \u200c\u200d"


def visible(text: str) -> str:
    """Return text without its invisible characters. Line breaks stay."""
    return text if text.isascii() else INVISIBLE.sub("", text)


def visible_name(name: str) -> str:
    """Return a name on one line, without its invisible characters."""
    line = LINE_BREAKS.sub(" ", visible(name))
    return line if line.strip(BLANKS) or line.isascii() else ""


def distinct_names(names: Sequence[str], longest: int) -> list[str]:
    """Clean names that must differ, numbering any that cleaning leaves blank or like another."""
    cleaned = [visible_name(name) for name in names]
    pairs = list(zip(names, cleaned, strict=True))
    taken = {"", *(new.strip().lower() for old, new in pairs if old == new)}
    for i, (old, new) in enumerate(pairs):
        if old != new:
            number = 1
            while cleaned[i].strip().lower() in taken:
                number += 1
                cleaned[i] = f"{new[: longest - 5]} ({number})".strip()
            taken.add(cleaned[i].strip().lower())
    return cleaned


def visible_cells(table: Any) -> Any:
    """Drop the invisible characters from each text in a list, or in a list of rows."""
    if isinstance(table, list | tuple):
        return [visible_cells(part) for part in table]
    return visible_name(table) if isinstance(table, str) else table
