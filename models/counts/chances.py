"""The chance that a course keeps the limits, in compiled code so that it can follow a slider."""

import numpy as np

from models.core.arrays import Array
from models.core.compiled import compiled
from models.core.uncertainty.noise import Draws
from models.counts.course import Course, by_rule
from models.counts.herd import a_year_on


@compiled
def _futures_kept(
    plan: Array, herd: Array, trust: float, since: int, rates: Array, luck: Array, errors: Array
) -> int:
    """Count the futures that keep the limits from the year `since`.

    `plan` has a row for each year: a `Course`'s size, number to leave, removal and `far`. The draws
    are by [rate or year, future].
    """
    growth, crowding, floor, ceiling, most = herd
    true, kept = plan[0, 0] / errors[0], np.ones(errors.shape[1], dtype=np.bool_)
    # A year at a time, so that the processor can overlap the futures.
    for year in range(len(plan)):
        planned, leave, removal, far = plan[year]
        for i in range(len(true)):
            if year:
                removal = by_rule(true[i] * errors[year, i], planned, leave, far, trust, most)
            true[i] -= removal
        for i in range(len(true)):
            own_crowding, own_luck = rates[1, i] * crowding, rates[0, i] * luck[year, i]
            true[i] = a_year_on(true[i], growth, own_crowding, own_luck)
        for i in range(len(true) if year + 1 >= since else 0):
            kept[i] &= (floor <= true[i]) & (true[i] <= ceiling)
    return int(kept.sum())


def chance_kept(
    course: Course, trust: float, draws: Draws, since: int = 0, slack: float = 0.0
) -> Array:
    """Return, for each start of `course`, the share of futures in which its rule keeps the limits.

    The limits count from the year `since` to the draws' last, and may be missed by `slack` animals.
    """
    herd, years = course.herd, draws.shocks.shape[1]
    limits = herd.floor - slack, herd.ceiling + slack
    numbers = np.array([herd.growth, herd.crowding, *limits, herd.most])
    far = np.array([course.far(year) for year in range(years)])
    columns = course.sizes[:years], course.leaves[:years], course.removals[:years], far
    plans = np.ascontiguousarray(np.transpose(columns, (2, 1, 0)))
    futures = [np.ascontiguousarray(a.T) for a in (draws.rates, draws.shocks[..., 0], draws.errors)]
    kept = [_futures_kept(plan, numbers, float(trust), since, *futures) for plan in plans]
    return np.array(kept) / len(draws.rates)
