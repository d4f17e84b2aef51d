"""The card on where a fixed effort settles, for linked sites."""

from functools import lru_cache

import numpy as np

from components import regions
from components.view import Panel
from components.wording import count
from models.arrays import Array
from models.pigeons.dynamics import NO_EFFORT, Effort
from models.pigeons.linked.analysis import Analysis, settled_totals
from models.pigeons.linked.sites import Sites
from pages.pigeons.equilibrium import effort_map, settling

SHARES = np.linspace(0, 1, 26)


@lru_cache(maxsize=16)
def _totals(sites: Sites, theirs: Effort) -> Array:
    efforts = np.stack(np.meshgrid(SHARES, SHARES), axis=-1).reshape(-1, 2)
    return settled_totals(sites, theirs, efforts).reshape(len(SHARES), -1)


def equilibrium_panel(analysis: Analysis) -> Panel:
    inputs, two = analysis.inputs, analysis.sites.managed == 2
    theirs = Effort(inputs.second_egg_removal, inputs.second_food_limit) if two else NO_EFFORT
    totals, percents = _totals(analysis.sites, theirs), 100 * SHARES
    inside = regions.outline(percents, percents, totals, inputs.floor, inputs.ceiling)
    extinct = regions.outline(percents, percents, inputs.capacity * totals, -1, 0.5)
    other = (
        f"The other site settles at {count(inputs.capacity * analysis.equilibrium[2:].sum())} birds"
    )
    other += ", under its own fixed effort." if two else "."
    summary = settling(inputs, analysis.equilibrium[:2], analysis.slowest_rate, other)
    return Panel(summary, effort_map(inputs, totals, inside, extinct))
