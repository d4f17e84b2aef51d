"""The rule that revises a schedule of efforts at each count."""

from collections.abc import Callable, Sequence

import numpy as np

from models.core.arrays import Array
from models.core.frames import Column
from models.core.uncertainty.rule import Rule, RuleTable
from models.core.viability.system import Schedule, System

LEAST_GAP = 1e-3  # The least gap between two rows, as a share of the room between the limits.


def _effort_rows(planned: Array, limits: Array) -> Array:
    """Return the efforts in each table's four rows, of shape (reviews, 4, measures).

    The rows are no effort, the planned effort, the plan's measures in full, and all in full.
    """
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
    """Build a rule with a table for each site's total, around the path that `schedule` gives.

    An effort that would leave n fewer animals a year later is due at a count of n / `gain` above
    the plan's. `a_year_on` takes states and efforts, and returns the states a year later. `counts`
    has a column for each site, and `scale` is the number of animals in one unit of the state.
    """
    times = np.arange(reviews) / reviews_a_year
    path, planned = system.simulate(start, schedule, times), schedule.effort_at(times)
    guides = []
    for site, own in enumerate(np.split(np.arange(len(system.limits)), len(counts))):
        rows, counted = _effort_rows(planned[:, own], system.limits[own]), system.counted[site]
        efforts = np.repeat(planned[:, None], rows.shape[1], axis=1)
        efforts[..., own] = rows
        later = np.column_stack([a_year_on(path, e) @ counted for e in efforts.swapaxes(0, 1)])
        least = LEAST_GAP * (system.ceilings[site] - system.floors[site])
        gaps = np.maximum(-np.diff(later) / gain, least) * np.diff(rows, axis=1).any(axis=2)
        offsets = np.pad(gaps.cumsum(axis=1), ((0, 0), (1, 0))) - gaps[:, :1]
        levels = scale * ((path @ counted)[:, None] + offsets)
        site_measures = [measures[i] for i in own]
        guides.append(RuleTable(counts[site], scale * counted, site_measures, levels, rows))
    return Rule(guides, path, reviews_a_year)
