"""Numbers as people say them."""

import math
import re
from collections.abc import Callable
from typing import Any

from babel.numbers import format_currency

from components.text.dates import duration
from components.text.language import _, current, digits, ngettext, say
from models.core.arrays import rounded_estimate
from models.core.frames import Column, Format
from models.core.messages import Message


def count(value: float) -> str:
    return digits(round(value), ",") if abs(value) < 1e13 else _("over 10 trillion")


def about(estimate: float) -> str:
    return count(rounded_estimate(estimate))


def amount(value: float, unit: Message) -> str:
    """Such as "3 birds". Only what is under one keeps its fraction."""
    shown = significant(value) if 0 < value < 1 else count(value)
    return ngettext(unit.template, unit.plural, 2 if 0 < value < 1 else round(value), n=shown)


def money(value: float, currency: str, roughly: bool = False) -> str:
    """In whole units; with no `currency`, a bare number."""
    whole = round(float(f"{value:.3g}") if roughly else value)
    if not currency:
        return count(whole)
    locale = current.get().locale
    pattern = locale.currency_formats["standard"].pattern.replace(".00", "")
    text = format_currency(whole, currency, pattern, locale, currency_digits=False)
    return re.sub(r"(?<=[A-Z])(?=\d)", "\N{NO-BREAK SPACE}", text)


def percent(share: float, decimals: int = 1) -> str:
    return _("{number}%", number=digits(round(100 * share, decimals) + 0.0, ",.15g"))


def exact_percent(effort: float) -> str:
    """With every digit that the replayed plan has."""
    return percent(effort, 4)


def significant(value: float) -> str:
    return count(float(f"{value:.4g}")) if abs(value) >= 1000 else digits(value + 0.0, ".3g")


def plain(value: float) -> str:
    return digits(value, ",.6g") if abs(value) < 1e5 else count(value)


def in_100(chance: float) -> str:
    """Never 100 or 0 unless every future, or none, kept the limits."""
    futures = min(max(round(100 * chance), int(chance > 0)), 100 - int(chance < 1))
    return _("{futures} of 100", futures=futures)


def rounded_up(share: float) -> float:
    """To a tenth of a percent: an effort that is said to be enough must be enough."""
    return math.ceil(share * 1000 - 1e-6) / 1000


FORMATS: dict[Format, Callable[[float], str]] = {
    "text": plain,
    "number": plain,
    "count": count,
    "significant": significant,
    "share": percent,
    "exact_share": exact_percent,
    "chance": in_100,
    "years": lambda years: duration(years) if years else _("Not needed"),
    "year": lambda year: f"{year:.0f}",
}


def is_missing(value: Any) -> bool:
    return value is None or value != value


def cell(value: Any, column: Column) -> str:
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if isinstance(value, str):
        return say(value)
    return say(column.missing) if is_missing(value) else FORMATS[column.format](value)
