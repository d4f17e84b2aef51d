"""A city's past counts, and the measures that followed each, as the input `history` holds them."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import special

from models.core.uncertainty.inputs import History

COLUMNS = ("year", "count", "dovecotes", "dosed", "trapped", "food_cut")
# A city's food and buildings change, so older counts say little about today's flock.
MOST_YEARS_USED, MOST_BLANK_YEARS = 12, 5
HELD_DOWN = 1.15  # An unmanaged number this many times the counts implies some management.
UNLIKELY, LEAP = 0.01, 3
Row = list[float | None]
Measures = tuple[float, ...]


def by_year(history: History) -> dict[int, Row]:
    """Return each row by its year, with a blank for each column that it leaves out."""
    return {int(row[0] or 0): [*row, *[None] * (len(COLUMNS) - len(row))] for row in history}


@dataclass(frozen=True)
class CountRecord:
    """An unbroken run of years that starts with a count, in `first_year`, and ends with today's.

    `counts` has None for a year with no count. `done` has the measures of the year after each count
    but today's, or None if all were left blank. Counts up to the year `unexplained` were left out,
    since they or the measures after them are in doubt; it is None if none were.
    """

    first_year: int
    counts: tuple[float | None, ...]
    done: tuple[Measures | None, ...]
    unexplained: int | None = None

    @property
    def last_year(self) -> int:
        """The calendar year of today's count."""
        return self.first_year + len(self.done)

    @property
    def blank_years(self) -> int:
        """The number of years before the first whose measures were entered."""
        return next((i for i, each in enumerate(self.done) if each is not None), len(self.done))

    @property
    def before_measures(self) -> float:
        """The last count before any measure was taken; 0 if none was taken."""
        first = next((i for i, each in enumerate(self.done) if each and any(each)), -1)
        return next((n for n in self.counts[: first + 1][::-1] if n is not None), 0)

    def after(self, years: int, in_doubt: bool = False) -> "CountRecord":
        """Return the record from its first count that is at least `years` years in."""
        start = next(i for i, count in enumerate(self.counts) if i >= years and count is not None)
        dropped = [i for i in range(start) if in_doubt and self.counts[i] is not None]
        unexplained = self.first_year + dropped[-1] if dropped else self.unexplained
        first = self.first_year + start
        return CountRecord(first, self.counts[start:], self.done[start:], unexplained)


def _measures(row: Row | None) -> Measures | None:
    if row is None or all(cell is None for cell in row[2:]):
        return None
    return tuple(cell or 0.0 for cell in row[2:])


@lru_cache(maxsize=64)
def record_of(history: History, birds: float, year: int, has_dovecotes: bool) -> CountRecord:
    """Return the recent years that lead up to the count of `birds` in `year`.

    The run starts after any year whose measures are unknown: one that follows a managed year, and
    has no row, or a blank row although dovecotes were open before it and still are.
    """
    rows = by_year(history)
    last = max((when for when, row in rows.items() if row[1] is not None), default=year)
    # An import makes its last count today's, which must not pass for a second count.
    if last in rows and rows[last][1] == birds and _measures(rows[last]) is None:
        year = last
    years = range(year - MOST_YEARS_USED, year)
    counts = (*(rows[when][1] if when in rows else None for when in years), birds)
    record = CountRecord(years[0], counts, tuple(_measures(rows.get(when)) for when in years))
    unknown = [
        i
        for i, when in enumerate(years)
        if record.done[i] is None
        and any(before := _measures(rows.get(when - 1)) or ())
        and (when not in rows or (before[0] and has_dovecotes))
    ]
    return record.after(unknown[-1] + 1, in_doubt=True) if unknown else record.after(0)


def trusted(
    record: CountRecord, unmanaged: float, scatter: float, has_dovecotes: bool
) -> CountRecord:
    """Drop the record's first years, whose measures are blank, unless the flock looks left alone.

    Such a flock's counts are level but for the relative `scatter`, and are near any `unmanaged`
    count that was entered. Today's count is not judged, so editing it changes nothing here.
    """
    record = record.after(max(record.blank_years - MOST_BLANK_YEARS, 0))
    first, *later = np.log1p([count for count in record.counts if count is not None])
    # Nothing before the first count can show it to be a stray, so it is judged here.
    if later[1:] and min(abs(first - later[0]), abs(first - np.log1p(unmanaged))) > np.log(LEAP):
        record = record.after(1, in_doubt=True)
    if not (blank := record.blank_years):
        return record
    logs = np.log1p([count for count in record.counts[:-1][: blank + 1] if count is not None])
    spread = ((logs - logs.mean()) ** 2).sum() / scatter**2
    uneven = len(logs) > 1 and special.chdtrc(len(logs) - 1, spread) < UNLIKELY
    managed = unmanaged > HELD_DOWN * np.exp(logs.mean())
    unlisted = has_dovecotes and blank == len(record.done)
    return record.after(blank, in_doubt=True) if uneven or managed or unlisted else record
