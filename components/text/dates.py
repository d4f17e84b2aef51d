"""Durations and dates as people say them."""

import math
import re
from dataclasses import dataclass
from datetime import date

from babel.dates import format_date

from components.text.language import _, current, ngettext, say
from models.core.messages import Nc_


def dated(day: date, style: str) -> str:
    """`style` is "long", or a skeleton such as "MMMMd", whose order and links the locale gives."""
    locale = current.get().locale
    text = format_date(day, style if style == "long" else locale.datetime_skeletons[style], locale)
    return re.sub(r"^1(?=\s)", say(Nc_("the first day of a month", "1")), text)


def whole_years(years: float) -> str:
    return ngettext("{n} year", "{n} years", round(years))


def duration(years: float) -> str:
    if years < 1 / 12:
        return ngettext("{n} day", "{n} days", max(round(years * 365), 1))
    if years < 3:
        return ngettext("{n} month", "{n} months", round(years * 12))
    return ngettext("{n} year", "{n} years", round(years, 1 if years < 10 else 0))


@dataclass(frozen=True)
class Calendar:
    """Dates, to the nearest month, counted from the month of today's count."""

    first_month: int

    @classmethod
    def starting(cls, month: str) -> "Calendar":
        """From `YYYY-MM`, or from the current month if that is empty."""
        first = date.fromisoformat(f"{month}-01") if month else date.today()
        return cls(12 * first.year + first.month - 1)

    def month(self, years: float) -> str:
        year, month = divmod(self.first_month + round(years * 12), 12)
        # Only English shortens a month in running text.
        return dated(date(year, month + 1, 1), "yMMM" if current.get().code == "en" else "yMMMM")

    def span(self, begin: float, end: float) -> str:
        first, last = self.month(begin), self.month(end - 1 / 12)
        return first if first == last else _("{first} to {last}", first=first, last=last)

    def when(self, years: float) -> str:
        if years < 1 / 730:
            return _("at once")
        return _("in {duration} ({month})", duration=duration(years), month=self.month(years))

    def length(self, years: float) -> str:
        return duration(years)

    def axis_title(self) -> str:
        return _("Years from {month}", month=self.month(0))


@dataclass(frozen=True)
class YearlyCounts:
    """The same wording for a model that knows its numbers only once a year.

    Its years are counted from now, unless today's count has a `first` calendar year.
    """

    first: int = 0

    def year(self, years: int) -> str:
        return str(self.first + years) if self.first else _("year {year}", year=years)

    def when(self, years: float) -> str:
        """At the first count after `years`."""
        year = math.floor(years) + 1
        if self.first:
            return _("in {year}", year=self.year(year))
        return _("in year {year:g}", year=year)

    def length(self, years: float) -> str:
        return whole_years(years)

    def axis_title(self) -> str:
        return _("Years from now")


Clock = Calendar | YearlyCounts


def clock(start_month: str | None, start_year: int = 0) -> Clock:
    return YearlyCounts(start_year) if start_month is None else Calendar.starting(start_month)
