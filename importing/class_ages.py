"""How many years a class lasts, from names such as "Calves", "Adults 2-9" and "10+"."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from importing import words

AGE = r"(?<![\d.,])(\d{1,3}(?:[.,]\d+)?)(?!\d)"
RANGE = re.compile(
    rf"{AGE} ?(?:y\w* ?)?(?:[-‐‑–—_~]|\.{{2,3}}|[aà]|to|through|bis|tot|t/m|till?|al) ?(< ?)?{AGE}",
    re.IGNORECASE,
)
NO_YEARS = f"{words.SHORT_STEP}|" + words.any_of(r"\d{0,4}(mo|mths?|[cm]m|kg|g|lbs?|inch*)")


class Ages(NamedTuple):
    """The first age of a class and, if its name is a range, the last. "<1" starts from 0."""

    first: float
    last: float | None = None
    excludes_last: bool = False


def _ages(label: str) -> Ages | None:
    if words.says(label, NO_YEARS):
        return None
    if found := RANGE.search(label):
        first, last = (float(found[at].replace(",", ".")) for at in (1, 3))
        if first <= last:
            return Ages(first, last, bool(found[2]))
    if found := re.search(rf"(< ?)?{AGE}", label):
        age = float(found[2].replace(",", "."))
        return Ages(0, age, True) if found[1] else Ages(age)
    return None


def spans(labels: Sequence[str]) -> list[float | None]:
    """Return the years of each class that is named by a range of ages, and None for the others."""
    ages = list(map(_ages, labels))
    # In "1-2, 2-9, 9+", a class ends on the birthday at which the next one starts.
    meets = {
        at: own.last == after.first
        for at, (own, after) in enumerate(zip(ages, ages[1:], strict=False))
        if own and after and own.last is not None and not own.excludes_last
    }
    usual = list(meets.values())[-1:] == [True]
    return [
        max(own.last - own.first + (not (own.excludes_last or meets.get(at, usual))), 1)
        if own and own.last is not None
        else None
        for at, own in enumerate(ages)
    ]


def years_in_classes(labels: Sequence[str]) -> list[float | None]:
    """Return the years of each class: up to the next one's first age, by its range, or else 1.

    None marks a class with no ages that must last longer, as "Adults" does before "Old (10+)".
    """
    ages, years, reached = list(map(_ages, labels)), list[float | None](), 0.0
    firsts = [own.first for own in ages if own]
    rising = all(later - age >= 1 for age, later in zip(firsts, firsts[1:], strict=False))
    for own, after, span in zip(ages, [*ages[1:], None], spans(labels), strict=True):
        reached = own.first if own else reached
        if own and after and rising:
            years.append(after.first - own.first if span or not own.first % 1 else 1.0)
        elif after and not own and after.first > reached + 2:
            years.append(None)
        else:
            years.append(span or 1.0)
        reached += years[-1] or 1
    return [round(each, 6) if each else None for each in years]
