"""Reads numbers and dates as people type or paste them, for every box, cell and dialog."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime

from babel.dates import get_month_names
from dateutil import parser

from components.text.language import _, current, digits, say
from importing import cells, decimals
from models.core.inputs import InputError

ENGLISH_MONTHS = get_month_names(locale="en")
LONGEST_NUMBER = 60  # Characters.
LARGEST = 1e100  # So that no sum or ratio of typed numbers overflows.
# What may follow a number. A small m is refused, since it can be a thousand or a million.
MULTIPLES = {r"[kK]|thousand|mille": 1e3, r"M|millions?|mill[oó]n|millones": 1e6}
SPANISH_MULTIPLES = {"mil": 1e3}


def _bare(text: str) -> str:
    """Return the text without a currency's sign or "t" for tonnes, with plain spaces and digits."""
    return re.sub(r" (de )?t$|(?<=\d)t$", "", str(cells.cleaned(text)).strip(" €$£"))


def _figures_and_multiple(text: str) -> tuple[str, float]:
    """Return the figures of a text, and the multiple that a word after them stands for."""
    multiples = MULTIPLES | (SPANISH_MULTIPLES if current.get().code == "es" else {})
    for words, multiple in multiples.items() if text[-1:].isalpha() else ():
        if found := re.fullmatch(rf"(.*\d) ?({words})", text):
            return found[1], multiple
    return text, 1.0


def spellings(text: str) -> list[float]:
    """Return every number that the text means in some country, smallest first: two for 1.500."""
    if len(text) > LONGEST_NUMBER:
        return []
    bare, multiple = _figures_and_multiple(_bare(text))
    values = {value for mark in ".," if (value := cells.number(bare, mark)) is not None}
    scaled = (value if multiple == 1 else float(f"{value * multiple:.14g}") for value in values)
    return sorted((value for value in scaled if abs(value) < LARGEST), key=abs)


def decimal_mark_of(texts: Iterable[str]) -> str:
    """Return the decimal mark that numbers pasted together show, or "" for none or both."""
    marks = decimals.shown_by([_bare(text) for text in texts])
    return marks.pop() if len(marks) == 1 else ""


def readings(text: str, counted: bool, most: float = math.inf, mark: str = "") -> list[float]:
    """Return what the user may mean by the text: no number, one, or two to ask about.

    Animals and money are `counted`, and other numbers are rates. A text such as 1.500 is clear if
    the user's language and the kind of number agree, if one reading exceeds `most`, or if the
    decimal `mark` of the numbers pasted with it settles the doubt.
    """
    found = [] if counted and "%" in text else spellings(text)
    if len(found) < 2:
        return found
    decimal, thousands = found
    separator = "," if "," in text else "."
    votes = {decimal if separator == mark else thousands} if mark else set()
    if thousands > most:
        return [decimal]
    if separator != (current.get().decimal if counted else current.get().group):
        votes.add(thousands if counted else decimal)
    return list(votes) if len(votes) == 1 else found


def typed_number(text: str, counted: bool) -> float | None:
    """Return the one number that the text clearly means, or None."""
    found = readings(text, counted)
    return found[0] if len(found) == 1 else None


def unmistakably(number: float) -> str:
    """Write a number so that it has one reading in every language: 1.5, 1.2340 or 1500."""
    text = digits(number, ".12g")
    return f"{text}0" if len(spellings(text)) > 1 else text


def choices_for(text: str) -> list[float]:
    """Return the two numbers that a text may mean, or [] if choosing would not settle it."""
    found = spellings(text)
    return found if len(found) == 2 and "%" not in text else []


def complaint(text: str) -> str:
    """Return why a typed text was not taken as a number, or the question that would settle it."""
    if not text:
        return _("Type a number first.")
    shown = text if len(text) <= 30 else f"{text[:29]}…"
    if found := choices_for(text):
        small, large = map(unmistakably, found)
        return _("Does “{text}” mean {small} or {large}?", text=shown, small=small, large=large)
    example = digits(12_500.5, ",")
    return _(
        "“{text}” is not a number here. Numbers look like {example}.", text=shown, example=example
    )


def _in_english_months(text: str) -> str:
    """Reduce a date such as "1er mars" or "marzo de 2027" to its digits and an English month."""
    names = {
        cells.folded(name): ENGLISH_MONTHS[month]
        for width in ("abbreviated", "wide")
        for month, name in get_month_names(width, locale=current.get().locale).items()
    }
    words = re.findall(r"\d+|[^\W\d]+", cells.folded(text))
    if not names.keys() & set(words):
        return text
    return " ".join(names.get(word, word) for word in words if word in names or word.isdigit())


def typed_month(text: str) -> str:
    """Return a date such as "March 2027" or 15/3/2027 as YYYY-MM, and unclear text unchanged."""
    english = _in_english_months(text[:40])
    with suppress(ValueError, OverflowError):
        # Read against two defaults, so that a month or year that was not typed shows.
        first, second = (
            f"{parser.parse(english, default=usual, dayfirst=not text[:4].isdigit()):%Y-%m}"
            for usual in (datetime(2000, 1, 1), datetime(2004, 3, 1))
        )
        return first if first == second else text
    return text


def typed_amount(text: str, label: str, is_share: bool = False) -> float:
    """Read a count, or a percentage as a share; or raise an `InputError` under the `label`."""
    number = typed_number(text.strip().removesuffix("%") if is_share else text, not is_share)
    if number is None and text.strip():
        raise InputError({say(label).replace(".", ""): complaint(text)})
    if number is None or not 0 <= number <= (100 if is_share else 1e12):
        wanted = _("a percentage from 0 to 100") if is_share else _("a number, 0 or more")
        raise InputError({say(label).replace(".", ""): _("It must be {wanted}.", wanted=wanted)})
    return number / 100 if is_share else number
