"""Released names of the city model that the product no longer uses."""

import math
from dataclasses import dataclass

import numpy as np

from models.city.dynamics import follow
from models.city.inputs import CityInputs
from models.city.model import CityPigeons
from models.core.arrays import Array

ONE_IN_TEN = 1.2816  # Standard deviations.


@dataclass(frozen=True)
class Swing:
    """The change in birds if a rate turns out as low, or as high, as it does one time in ten."""

    doubt: str
    label: str
    lower: float
    higher: float


def swings(inputs: CityInputs, programme: Array, year: int) -> list[Swing]:
    """List how each doubted rate moves the birds at the end of that `year`, largest first."""
    terms, found = inputs.terms, []

    def birds(place: int, factor: float) -> float:
        rates = terms.numbers * np.where(np.arange(len(terms.numbers)) == place, factor, 1)
        return float(follow(terms.start, programme[:year], rates, 12)[-1, :2].sum())

    for place, rate in enumerate(CityPigeons.rates):
        label = rate.label or inputs.about(rate.key).label
        if doubt := rate.doubt:
            spread = math.sqrt(math.log1p(getattr(inputs, doubt) ** 2))
            ends = (math.exp(z * spread - spread**2 / 2) for z in (-ONE_IN_TEN, ONE_IN_TEN))
            lower, higher = (birds(place, end) - birds(place, 1) for end in ends)
            found.append(Swing(doubt, label, lower, higher))
    return sorted(found, key=lambda swing: -abs(swing.higher - swing.lower))
