"""What a city's advice rests on that its reader may not know."""

from collections.abc import Iterator
from dataclasses import dataclass

from models.city.dynamics import DOVECOTES, FOOD_CUT
from models.city.inputs import MEASURES, CityInputs
from models.core.arrays import Array
from models.core.warnings import InputWarning

MOST_DOVECOTES_SEEN = 12


class PlaceholderCampaign(InputWarning):
    pass


class PricesInEuros(InputWarning):
    """Another currency is chosen, but some prices in use are still the usual ones."""


@dataclass(frozen=True)
class ManyDovecotes(InputWarning):
    number: int


def about_programme(inputs: CityInputs, amounts: Array) -> Iterator[InputWarning]:
    if inputs.food_cost is None and amounts[:, FOOD_CUT].any():
        yield PlaceholderCampaign()
    prices = (
        price for allowed, own in MEASURES.items() if getattr(inputs, allowed) for price in own
    )
    if not inputs.is_default("currency") and any(
        inputs.is_default(p) for p in prices if p != "food_cost"
    ):
        yield PricesInEuros()
    if amounts[-1, DOVECOTES] > MOST_DOVECOTES_SEEN and inputs.is_default("max_dovecotes"):
        yield ManyDovecotes(int(amounts[-1, DOVECOTES]))
