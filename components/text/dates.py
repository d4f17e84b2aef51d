"""Durations and dates as people say them."""

import math
import re
from dataclasses import dataclass
from datetime import date
from typing import Any

from babel.dates import format_date

from components.text.language import _, current, ngettext, say
from models.core.assessment import Assessment
from models.core.messages import Nc_


def dated(day: date, style: str) -> str:
    """Write a date in the current language. `style` is "long", or a skeleton such as "MMMMd"."""
    locale = current.get().locale
    text = format_date(day, style if style == "long" else locale.datetime_skeletons[style], locale)
    return re.sub(r"^1(?=\s)", say(Nc_("the first day of a month", "1")), text)


def whole_years(years: float) -> str:
    """Write a number of years rounded to a whole one, such as "5 years"."""
    return ngettext("{n} year", "{n} years", round(years))


def _rounded_up(periods: float) -> int:
    """Round a number of months or years up to a whole one, ignoring a solver's rounding error."""
    return math.ceil(periods - 1e-3)


def duration(years: float) -> str:
    """Write a time given in years as days, months (rounded up) or years, to suit its length."""
    if years < 1 / 12:
        return ngettext("{n} day", "{n} days", max(round(years * 365), 1))
    if years < 3:
        return ngettext("{n} month", "{n} months", _rounded_up(years * 12))
    return ngettext("{n} year", "{n} years", round(years, 1 if years < 10 else 0))


@dataclass(frozen=True)
class Calendar:
    """Dates rounded up to the month, for times given in years since today's count.

    `first_month` is the month of that count, as 12 × year + month - 1.
    """

    first_month: int

    @classmethod
    def starting(cls, month: str) -> "Calendar":
        """Start a calendar in the month `YYYY-MM`, or in the current month if that is empty."""
        first = date.fromisoformat(f"{month}-01") if month else date.today()
        return cls(12 * first.year + first.month - 1)

    @property
    def origin(self) -> float:
        """The place of today's count on an axis of calendar years: 2027.25 for April 2027."""
        return self.first_month / 12

    @property
    def month_name(self) -> str:
        """The name of the month of the count, such as "March"."""
        return format_date(date(2000, self.first_month % 12 + 1, 1), "LLLL", current.get().locale)

    def date(self, years: float) -> str:
        """Name the first month that is at least `years` after the count, such as "Mar 2027"."""
        year, month = divmod(self.first_month + _rounded_up(years * 12), 12)
        # Only English shortens a month in running text.
        return dated(date(year, month + 1, 1), "yMMM" if current.get().code == "en" else "yMMMM")

    month = date

    def span(self, begin: float, end: float) -> str:
        """Name the months from `begin` up to, but not including, `end`. Both are in years."""
        first, last = self.month(begin), self.month(end - 1 / 12)
        return first if first == last else _("{first} to {last}", first=first, last=last)

    def nearest(self, years: float) -> str:
        """Name the month nearest to a time, for an event that must not be dated late."""
        return self.date(round(years * 12) / 12)

    def when(self, years: float) -> str:
        """Say when a time in years falls, to the nearest month: "in 5 months (Mar 2027)"."""
        if years < 1 / 730:
            return _("at once")
        length = duration(years if years < 1 / 12 else round(years * 12) / 12)
        return _("in {duration} ({month})", duration=length, month=self.nearest(years))

    def by(self, years: float) -> str:
        """Say by when a time in years has come: as `when`, but rounded up to the month."""
        return self.when(_rounded_up(years * 12) / 12)

    def length(self, years: float) -> str:
        """Write a time given in years as days, months or years."""
        return duration(years)

    def axis_title(self) -> str:
        """Return the title of a time axis, which names the month of the count."""
        return _("Years from {month}", month=self.month(0))


@dataclass(frozen=True)
class YearlyCounts:
    """The counterpart of `Calendar` for a model that knows its numbers only once a year.

    `first` is the calendar year of today's count. If it is 0, years are counted from now.
    """

    first: int = 0

    @property
    def origin(self) -> float:
        """The place of today's count on an axis of calendar years; 0 if there is no calendar."""
        return self.first

    def span(self, begin: float, end: float) -> str:
        """Name the years of the counts from `begin` up to, but not including, `end`."""
        first, last = self.date(begin), self.date(end - 1)
        return first if first == last else _("{first} to {last}", first=first, last=last)

    def year(self, years: int) -> str:
        """Name the year that is `years` after today's count, such as "2029" or "year 3"."""
        return str(self.first + years) if self.first else _("year {year}", year=years)

    def date(self, years: float) -> str:
        """Name the first count that is at least `years` after today's, such as "2031"."""
        return self.year(_rounded_up(years))

    def when(self, years: float) -> str:
        """Say when the first count after `years` falls, such as "in 2029" or "in year 3"."""
        year = math.floor(years) + 1
        if self.first:
            return _("in {year}", year=self.year(year))
        return _("in year {year:g}", year=year)

    def by(self, years: float) -> str:
        """Say by which count a time in years has come: as `when`, but that time itself counts."""
        return self.when(max(_rounded_up(years), 1) - 1)

    def length(self, years: float) -> str:
        """Write a time given in years as whole years."""
        return whole_years(years)

    def axis_title(self) -> str:
        """Return the title of a time axis."""
        return _("Years from now")


Clock = Calendar | YearlyCounts


def clock(start_month: str | None, start_year: int = 0) -> Clock:
    """Choose how to word times: by month, or by yearly count if `start_month` is None."""
    return YearlyCounts(start_year) if start_month is None else Calendar.starting(start_month)


def clock_of(assessment: Assessment[Any, Any]) -> Clock:
    """Return the clock that dates an assessment's times from its count."""
    return clock(assessment.start_month, assessment.start_year)
