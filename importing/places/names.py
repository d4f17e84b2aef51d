"""Places' names: comparing them, and making them fit a table."""

import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Sequence

from importing import cells
from importing.dialogue import Dialogue, listing
from models.core.messages import N_, quoted
from models.core.user_text import visible_name

LONGEST = 40
_CONTROLS = re.compile(r"[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
# Letters whose stroke is not an accent in Unicode.
_PLAIN_LETTERS = str.maketrans({"ł": "l", "đ": "d", "ı": "i", "ø": "o", "æ": "ae"})


def as_name(value: cells.Cell | None) -> str:
    """Return a cell or an attribute's value as one line of visible text; "" for None."""
    text = "" if value is None else cells.as_text(value)
    return " ".join(_CONTROLS.sub(" ", visible_name(text)).split())


def name_key(name: str) -> str:
    """Return a name without case, accents, punctuation or leading zeros, for comparing."""
    words = cells.folded(name).translate(_PLAIN_LETTERS)
    words = re.sub(r"(?<!\d)0+(?=\d)", "", words)
    # A gap between digits stays, since "1.11" is not "11.1".
    return re.sub(r"(?<!\d) | (?!\d)", "", words) or name.casefold()


def grouped(names: Sequence[str]) -> list[list[int]]:
    """Return the indexes of each distinct name, in order of first appearance."""
    groups = defaultdict(list)
    for i, name in enumerate(names):
        groups[name_key(name)].append(i)
    return list(groups.values())


def fitted(names: Sequence[str]) -> list[str]:
    """Return distinct names cut to the length that a table allows, and still distinct."""
    cut = [name if len(name) <= LONGEST else f"{name[:26]}…{name[-13:]}" for name in names]
    uses = Counter(map(name_key, cut))
    # The mark comes from the name and not from its row, so that another file gives the same.
    return [
        f"{name[:30]}… {zlib.crc32(name_key(name).encode()):08x}"
        if short != name and uses[name_key(short)] > 1
        else short
        for name, short in zip(names, cut, strict=True)
    ]


def shortened(reading: Dialogue, names: Sequence[str]) -> list[str]:
    """Return the `fitted` names, and note those that were cut."""
    short = fitted(names)
    if cut := [new for old, new in zip(names, short, strict=True) if old != new]:
        reading.note(N_("Shortened to {n} characters: {names}.", n=LONGEST, names=listing(cut)))
    return short


def named(names: Sequence[str]) -> str:
    """List the first few names in quotes, for a message."""
    return listing(map(quoted, names))
