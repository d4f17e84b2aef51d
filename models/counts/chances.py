"""The chance that a course keeps the limits. It is compiled, since it must follow a slider."""

import math

import numpy as np

from models.core.arrays import Array
from models.core.compiled import compiled
from models.core.uncertainty.noise import Draws
from models.counts.course import Course
from models.counts.herd import TOO_MANY


@compiled
def _futures_kept(
    plan: Array, herd: Array, trust: float, since: int, rates: Array, luck: Array, errors: Array
) -> int:
    """`plan` has a row for each year: its size, the number to leave, its removal and `far`.
    The draws are by [rate or year, future]."""
    growth, crowding, floor, ceiling, most = herd
    true, kept = plan[0, 0] / errors[0], np.ones(errors.shape[1], dtype=np.bool_)
    # A year at a time, so that the processor can overlap the futures.
    for year in range(len(plan)):
        expected, leave, removal, far = plan[year]
        for i in range(len(true)):
            if year:
                counted = min(true[i] * errors[year, i], far)
                estimate = expected + trust * (counted - expected)
                removal = min(max(estimate - leave, 0.0), most * counted)
            true[i] = max(true[i] - removal, 0.0)
        for i in range(len(true)):
            factor = math.exp(growth - rates[1, i] * crowding * true[i])
            true[i] = min(true[i] * (rates[0, i] * luck[year, i]) * factor, TOO_MANY)
        for i in range(len(true) if year + 1 >= since else 0):
            kept[i] &= (floor <= true[i]) & (true[i] <= ceiling)
    return int(kept.sum())


def chance_kept(
    course: Course, trust: float, draws: Draws, since: int = 0, slack: float = 0.0
) -> Array:
    """For each start of `course`, return the share of futures in which `Course.removal` keeps the
    limits from the year `since` to the draws' last. A breach of up to `slack` animals is none."""
    herd, years = course.herd, draws.shocks.shape[1]
    limits = herd.floor - slack, herd.ceiling + slack
    numbers = np.array([herd.growth, herd.crowding, *limits, herd.most])
    far = np.array([course.far(year) for year in range(years)])
    columns = course.sizes[:years], course.leaves[:years], course.removals[:years], far
    plans = np.ascontiguousarray(np.transpose(columns, (2, 1, 0)))
    futures = [np.ascontiguousarray(a.T) for a in (draws.rates, draws.shocks[..., 0], draws.errors)]
    kept = [_futures_kept(plan, numbers, float(trust), since, *futures) for plan in plans]
    return np.array(kept) / len(draws.rates)
