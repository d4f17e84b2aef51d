"""Warnings about what a city's programme rests on, which its reader may not know."""

from collections.abc import Iterator
from dataclasses import dataclass

from models.city.dynamics import DOVECOTES, FOOD_CUT
from models.city.history import by_year
from models.city.inputs import CityInputs
from models.city.shared_inputs import MEASURES, ProgrammeInputs
from models.core.arrays import Array
from models.core.warnings import InputWarning

MOST_DOVECOTES_SEEN = 12


class PlaceholderCampaign(InputWarning):
    """The programme cuts food, and the campaign's price is still the placeholder."""


class PricesInEuros(InputWarning):
    """Another currency is chosen, but some prices in use are still the defaults, in euros."""


@dataclass(frozen=True)
class ManyDovecotes(InputWarning):
    """The programme opens more dovecotes than any city is known to have run."""

    number: int


@dataclass(frozen=True)
class DovecotesKept(InputWarning):
    """More dovecotes are open than the inputs allow. The `number` stay open, and none is added."""

    number: int


class NoneToReturn(InputWarning):
    """No birds were counted and the number with no management is blank, so none come back."""


@dataclass(frozen=True)
class StrayCount(InputWarning):
    """The count of `year` is far from what the others and the measures explain.

    If it `is_today`, it is still taken as today's number. An earlier one is given little weight.
    """

    year: int
    is_today: bool


class HistoryNotExplained(InputWarning):
    """The model cannot explain the counts, so the advice rests on the entered values alone."""


@dataclass(frozen=True)
class CountsLeftOut(InputWarning):
    """The counts up to `year` are not learned from, since they or their measures are in doubt."""

    year: int


@dataclass(frozen=True)
class NoisyCounts(InputWarning):
    """The counts scatter by the share `error`, which is much more than the entered one."""

    error: float


@dataclass(frozen=True)
class LaterCount(InputWarning):
    """The history's last `count` is of `year`, which is today's or later, but is not today's."""

    year: int
    count: float


def about_history(inputs: CityInputs) -> Iterator[InputWarning]:
    """Yield the reasons to doubt what was learned from the history, or why some of it was not."""
    if not (inputs.learn and inputs.history):
        return
    record, fitted = inputs.record, inputs.fitted
    today = record.last_year
    if fitted and not fitted.credible:
        yield HistoryNotExplained()
    elif fitted:
        yield from (StrayCount(year, year == today) for year in fitted.suspect_years[::-1])
        if fitted.noisier:
            yield NoisyCounts(round(fitted.noise[0], 2))
    counts = [(year, row[1]) for year, row in by_year(inputs.history).items() if row[1] is not None]
    if counts and counts[-1][0] >= today and counts[-1] != (today, inputs.birds):
        yield LaterCount(*counts[-1])
    if record.unexplained is not None:
        yield CountsLeftOut(record.unexplained)


def about_prices(inputs: ProgrammeInputs, amounts: Array) -> Iterator[InputWarning]:
    """Yield the warnings on the prices of a programme's `amounts`, by [..., measure]."""
    if inputs.food_cost is None and amounts[..., FOOD_CUT].any():
        yield PlaceholderCampaign()
    in_use = {price for switch, own in MEASURES.items() if getattr(inputs, switch) for price in own}
    if not inputs.is_default("currency") and any(map(inputs.is_default, in_use - {"food_cost"})):
        yield PricesInEuros()


def about_programme(inputs: CityInputs, amounts: Array) -> Iterator[InputWarning]:
    """Yield the warnings that apply to a programme's `amounts`, by [year, measure]."""
    yield from about_prices(inputs, amounts)
    number, built = int(amounts[-1, DOVECOTES]), inputs.open_dovecotes
    if number > max(MOST_DOVECOTES_SEEN, built) and inputs.is_default("max_dovecotes"):
        yield ManyDovecotes(number)
    sites = inputs.max_dovecotes if inputs.allow_dovecotes else 0
    if sites is not None and built > sites:
        yield DovecotesKept(built)
    if not inputs.birds and inputs.unmanaged is None and inputs.room <= 1:
        yield NoneToReturn()
