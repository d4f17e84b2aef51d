"""Questions about the advice: what simpler splits of the budget do, and what neighbours feel."""

from dataclasses import dataclass, replace

import numpy as np

from models.core.arrays import Array
from models.core.uncertainty.futures import FUTURES, Outlook, draws_for, following, outlook_in
from models.districts import dynamics
from models.districts.model import Districts, DistrictsAssessment
from models.districts.replay import Replay
from models.districts.rule import rule
from models.districts.town import Town
from models.districts.whole import whole


@dataclass(frozen=True)
class Split:
    """The best that the districts do with their own shares of the budget.

    `outlook` is under each district's rule, within its share; None if there is no advice to match.
    """

    replay: Replay
    outlook: Outlook | None


def purses(town: Town, weights: Array) -> tuple[float, ...]:
    """Split the budget by `weights`, once the dovecotes that are open have been paid for."""
    upkeep, weights = town.each("upkeep"), (weights + 1e-9) * town.served
    shares = weights / (weights.sum() or 1)
    return tuple((upkeep + max(town.budget - upkeep.sum(), 0) * shares).tolist())


def split(assessment: DistrictsAssessment, weights: Array) -> Split:
    """Give each district a share of the budget by `weights`, and the advice's own aims."""
    inputs, caution = assessment.inputs, assessment.caution
    districts = Districts(inputs)
    town, margins = districts.town, districts.margins(caution)
    own = purses(town, weights)
    found = whole(town, replace(districts.prospect.goal(margins), purses=own))
    if not (assessment.plan and assessment.risk):
        return Split(found, None)
    aims, simulator = town.aims(np.array(margins)).tolist(), assessment.risk.simulator
    revised = rule(town, found.amounts, aims, caution.gain, inputs.counted_share, own)
    draws = draws_for(simulator.judged, inputs, FUTURES)
    return Split(found, outlook_in(simulator, following(revised, 12), draws, inputs.band_level))


def effects(town: Town, amounts: Array, year: int) -> Array:
    """Return the birds that each district's measures add by a `year`, by [its own place, place].

    Each row sets the programme against one in which that district alone does nothing.
    """
    size, lanes = len(town), np.repeat(amounts[..., None], len(town) + 1, axis=-1)
    lanes[:, range(size), :, range(1, size + 1)] = town.standing[:, None]
    times = np.arange(4 * year + 1) / 4
    path = dynamics.follow(town.start, lanes, town.rates, town.borders, times, False)
    birds = path[-1, :, :2].sum(axis=1)
    return (birds[:, :1] - birds[:, 1:]).T
