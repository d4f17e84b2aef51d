"""The fonts of PDF and PNG files, and the characters that none of them has."""

import unicodedata
from contextlib import suppress
from functools import cache
from pathlib import Path

import typst
from fontTools.ttLib import TTFont, TTLibError

from components.text.language import _

OWN = Path(__file__).parents[1] / "assets" / "fonts"
STAND_IN = "?"


@cache
def fonts() -> typst.Fonts:
    """Return the fonts for typst: the bundled Inter, and the system's for scripts that it lacks."""
    return typst.Fonts(font_paths=[OWN])


def _characters(path: str, index: int) -> set[int]:
    with suppress(OSError, TTLibError, KeyError), TTFont(path, fontNumber=index, lazy=True) as font:
        return set(font.getBestCmap() or ())
    return set()


@cache
def _covered(system: bool) -> frozenset[int]:
    families = {font.family: font for font in fonts().fonts() if font.path}
    chosen = families.values() if system else [families["Inter"]]
    return frozenset().union(*(_characters(str(font.path), font.index) for font in chosen))


def lacking(text: str) -> set[str]:
    """Return the characters of a text that no font has, and that would print as blank space."""
    found = {each for each in set(text) if unicodedata.category(each)[0] in "LNPS"}
    for system in (False, True):  # Reading all the system's fonts takes seconds.
        found = {each for each in found if ord(each) not in _covered(system)}
    return found


def with_stand_ins(text: str) -> tuple[str, str]:
    """Replace the characters that no font has by "?". Return the text, and a remark on it or ""."""
    if not (missing := lacking(text)):
        return text, ""
    remark = _(
        "Some characters print as “?”, since the computer that made this has no font for them. "
        "Install the Noto fonts there, or use Word for a report and SVG for a plot."
    )
    return text.translate(dict.fromkeys(map(ord, missing), STAND_IN)), remark
