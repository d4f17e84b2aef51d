"""Warnings about what a city's programme rests on, which its reader may not know."""

from collections.abc import Iterator
from dataclasses import dataclass

from models.city.dynamics import DOVECOTES, FOOD_CUT
from models.city.inputs import MEASURES, CityInputs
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


def about_programme(inputs: CityInputs, amounts: Array) -> Iterator[InputWarning]:
    """Yield the warnings that apply to a programme's `amounts`, by [year, measure]."""
    if inputs.food_cost is None and amounts[:, FOOD_CUT].any():
        yield PlaceholderCampaign()
    in_use = {price for switch, own in MEASURES.items() if getattr(inputs, switch) for price in own}
    if not inputs.is_default("currency") and any(map(inputs.is_default, in_use - {"food_cost"})):
        yield PricesInEuros()
    number, built = int(amounts[-1, DOVECOTES]), inputs.open_dovecotes
    if number > max(MOST_DOVECOTES_SEEN, built) and inputs.is_default("max_dovecotes"):
        yield ManyDovecotes(number)
    sites = inputs.max_dovecotes if inputs.allow_dovecotes else 0
    if sites is not None and built > sites:
        yield DovecotesKept(built)
    if not inputs.birds and inputs.unmanaged is None:
        yield NoneToReturn()
