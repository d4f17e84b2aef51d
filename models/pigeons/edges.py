"""The parts of the floor and of the ceiling that a flock need not cross: Proposition 3."""

import math
from dataclasses import dataclass

from models.pigeons.dynamics import PigeonRates


def growing_stretch(total: float, factor: float, rates: PigeonRates) -> tuple[float, float] | None:
    """Return the least and most adults with which a flock of `total` grows; None if it never does.

    They are the roots of a quadratic that follows from equation (29), with h equal to `factor`.
    """
    births, young, old = factor * rates.birth, rates.juvenile_death, rates.adult_death
    root_sum = (births + young * (1 + 2 * total) - old) / (births + young + old)
    root_product = young * total * (1 + total) / (births + young + old)
    discriminant = root_sum**2 - 4 * root_product
    if discriminant <= 0:
        return None
    first, last = ((root_sum + sign * math.sqrt(discriminant)) / 2 for sign in (-1, 1))
    return (first, min(last, total)) if first < total and last > 0 else None


@dataclass(frozen=True)
class Stretch:
    """A piece of the "floor" or the "ceiling", from `first` to `last` adults.

    `can_hold` says whether some allowed effort keeps a flock there from crossing the edge.
    """

    edge: str
    total: float
    first: float
    last: float
    can_hold: bool


def edge_stretches(
    floor: float, ceiling: float, factor: float, rates: PigeonRates
) -> list[Stretch]:
    """Split the floor and the ceiling into stretches that can be held, and those that cannot.

    The floor holds where the flock grows with no effort. The ceiling holds where the flock shrinks
    under full effort, whose h is `factor`.
    """
    stretches = []
    for edge, total, tried in (("floor", floor, 1.0), ("ceiling", ceiling, factor)):
        first, last = growing_stretch(total, tried, rates) or (total, total)
        for low, high, grows in ((0.0, first, False), (first, last, True), (last, total, False)):
            stretches.append(Stretch(edge, total, low, high, grows == (edge == "floor")))
    return [stretch for stretch in stretches if stretch.last > stretch.first]
