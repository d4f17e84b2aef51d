"""An effort plan as printed, and as a rule that revises it at each count."""

from collections.abc import Callable, Sequence

import numpy as np

from models.core.arrays import Array
from models.core.frames import Column
from models.core.uncertainty.rule import Guide, Rule
from models.core.viability.system import Schedule, System

LEAST_GAP = 1e-3  # Between two rows that differ, as a share of the band.


def _ladder(planned: Array, limits: Array) -> Array:
    """By [review, rung, measure]: none, as planned, the plan's own measures in full, then all."""
    usual = planned.any(axis=0) if planned.any() else np.arange(len(limits)) == limits.argmax()
    own = np.where(planned.any(axis=1, keepdims=True), planned > 0, usual)
    full = np.broadcast_to(limits, planned.shape)
    return np.stack([0 * planned, planned, own * full, full], axis=1)


def effort_rule(
    system: System,
    schedule: Schedule,
    start: Array,
    reviews: int,
    reviews_a_year: int,
    a_year_on: Callable[[Array, Array], Array],
    gain: float,
    counts: Sequence[Column],
    measures: Sequence[Column],
    scale: float = 1.0,
) -> Rule:
    """A table for each site's total, in `scale` animals to a unit of the state.

    An effort that would leave n fewer a year later is due at a count of n / gain above the plan's.
    """
    times = np.arange(reviews) / reviews_a_year
    path, planned = system.simulate(start, schedule, times), schedule.effort_at(times)
    guides = []
    for site, own in enumerate(np.split(np.arange(len(system.limits)), len(counts))):
        ladder, counted = _ladder(planned[:, own], system.limits[own]), system.counted[site]
        efforts = np.repeat(planned[:, None], ladder.shape[1], axis=1)
        efforts[..., own] = ladder
        later = np.column_stack([a_year_on(path, e) @ counted for e in efforts.swapaxes(0, 1)])
        least = LEAST_GAP * (system.ceilings[site] - system.floors[site])
        gaps = np.maximum(-np.diff(later) / gain, least) * np.diff(ladder, axis=1).any(axis=2)
        offsets = np.pad(gaps.cumsum(axis=1), ((0, 0), (1, 0))) - gaps[:, :1]
        levels = scale * ((path @ counted)[:, None] + offsets)
        guides.append(
            Guide(counts[site], scale * counted, [measures[i] for i in own], levels, ladder)
        )
    return Rule(guides, path, reviews_a_year)
