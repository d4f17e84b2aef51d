"""Questions about the advice: what simpler splits of the budget do, and what neighbours feel."""

from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from models.core.advice.choice import needed
from models.core.arrays import Array
from models.core.uncertainty.futures import (
    ADVISED,
    FUTURES,
    Outlook,
    as_printed,
    draws_for,
    following,
    outlook_in,
)
from models.districts import dynamics
from models.districts.model import Districts, DistrictsAssessment
from models.districts.planning import leanest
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


def sure_ceilings(assessment: DistrictsAssessment) -> dict[int, float]:
    """Return a ceiling that can be kept as surely as required, by the place of each that needs it.

    It is the most birds in that share of the futures: under the advice, or else with all the money
    that it takes. With no plan, only the districts that no budget serves are listed.
    """
    inputs, outlook, risk = assessment.inputs, assessment.details.prospect, assessment.risk
    assert risk
    town, simulator, short = outlook.town, risk.simulator.judged, assessment.details.shortfall
    if risk.advised and risk.advised.places:
        policy, sure = simulator.policies[ADVISED], risk.advised.places.chances >= inputs.confidence
        places = np.flatnonzero(~sure).tolist()
    elif short and (places := [p for p, n in short.stuck.items() if n > town.ceilings[p]]):
        amounts = leanest(town, outlook.years, outlook.due).amounts
        policy = as_printed(amounts.reshape(len(amounts), -1), 12)
    else:
        return {}
    lowest = np.array([short.stuck.get(p, 0) if short else 0 for p in range(len(town))])
    if inputs.confidence:
        assert simulator.places
        moves, most = simulator.moves(policy, *draws_for(simulator, inputs, FUTURES)), np.zeros(1)
        for _, _, after, _ in islice(moves, max(simulator.since - 1, 0), None):
            most = np.maximum(most, simulator.places.totals(after))
        lowest = np.maximum(lowest, np.quantile(most, min(needed(inputs.confidence), 1), axis=0))
    return {p: 1.01 * lowest[p] for p in places if lowest[p] > town.ceilings[p]}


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
