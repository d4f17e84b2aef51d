"""The smallest change of one limit that opens a way back where there is none."""

import math
from collections.abc import Iterator

from models.core.assessment import Remedy
from models.core.inputs import InputError
from models.pigeons.effort import breeding_factor, eggs_for, food_for
from models.pigeons.equilibrium import factor_to_settle_at, settled_total
from models.pigeons.inputs import PigeonInputs
from models.pigeons.recovery import way_back
from models.pigeons.site import Site

STEP = 0.001


def _thresholds(site: Site) -> Iterator[tuple[str, float]]:
    """Yield each input that could make the kernel non-empty, with the nearest value that does.

    The kernel is empty exactly when no allowed steady effort settles inside the band.
    """

    def above(value: float) -> float:
        return round((math.floor(value / STEP) + 1) * STEP, 6)

    smallest = settled_total(breeding_factor(site.limits), site.rates)
    largest = settled_total(1.0, site.rates)
    if smallest >= site.band.ceiling - STEP:
        needed = factor_to_settle_at(site.band.ceiling, site.rates)
        yield "ceiling", above(smallest)
        yield "max_egg_removal", above(eggs_for(needed, site.limits.food))
        yield "max_food_limit", above(food_for(needed, site.limits.eggs))
    if largest <= site.band.floor + STEP:
        yield "floor", max(round((math.ceil(largest / STEP) - 1) * STEP, 6), 0.0)


def remedies(inputs: PigeonInputs) -> list[Remedy]:
    """Return the changes of one input that open a way back, each checked by solving it."""
    working = []
    for name, value in _thresholds(Site.of(inputs)):
        try:
            site = Site.of(inputs.changed(**{name: value}))
        except InputError:  # Beyond what the input allows.
            continue
        if site.viable:
            working.append(Remedy(name, value, 0.0))
        elif way := way_back(site.juveniles, site.adults, site.band, site.limits, site.rates):
            working.append(Remedy(name, value, way.years))
    return working
