"""A stage population's quotas as a rule: from the number expected after the births, what to do."""

from collections.abc import Sequence

import numpy as np

from models.core.arrays import Array, without_dust
from models.core.frames import Column
from models.core.messages import N_
from models.core.stages.herd import StageHerd
from models.core.stages.quotas import Quotas
from models.core.stages.spectrum import growth_rate
from models.core.uncertainty.rule import Forecast, Rule, RuleTable

TAKEN, RELEASED = Column("taken", N_("Animals to take")), Column("released", N_("To restock"))
FORESIGHTS, YEARS_FORESEEN = (0.0, 0.4, 1.0), 6
PROTECTED_CUSHION = 1.5  # Times their limit: no more of the protected classes need be left.


def _weights(herd: StageHerd, plan: Quotas, foresight: float) -> Array:
    """Return what one counted animal of each class adds to the count that the rule answers.

    At a `foresight` of 0 that is the animals that it leaves after the births; at 1, their worth
    over later years. Where the young cannot be taken, taking the old instead sets off swings.
    """
    matrix = herd.matrix
    steadied = matrix / max(growth_rate(matrix), 1e-3)
    worth = sum(np.linalg.matrix_power(steadied, n).sum(axis=0) for n in range(1, YEARS_FORESEEN))
    taken = plan.taken.sum(axis=0) + 1e-3 * herd.caps * plan.states.sum(axis=0)
    if not taken @ worth:
        return matrix.sum(axis=0)
    weights = (1 - foresight + foresight * worth * taken.sum() / (taken @ worth)) @ matrix
    return np.array([float(f"{weight:.3g}") for weight in weights])  # As they are printed.


def _totals(herd: StageHerd, plan: Quotas, gain: float, weights: Array, label: str) -> RuleTable:
    """Tabulate the totals to take and release: `gain` more for each animal more than planned."""
    matrix, taken, released = herd.matrix, plan.taken.sum(axis=1), plan.released.sum(axis=1)
    grown = plan.states[:-1] @ matrix.T
    expected = plan.states[:-1] @ weights
    cap = grown @ herd.caps / np.maximum(expected, 1e-12)
    none, far = expected - taken / gain, 2 * np.maximum(expected, herd.ceiling)
    full = np.minimum(expected + (cap * expected - taken) / np.maximum(gain - cap, 1e-12), far)
    rows = [none - (herd.most_released - released) / gain, none, expected, full, far]
    levels = np.maximum.accumulate(np.column_stack(rows), axis=1)
    line = taken[:, None] + gain * (levels - expected[:, None])
    orders = {TAKEN: np.minimum(line, cap[:, None] * levels).clip(0)}
    if herd.most_released:
        orders[RELEASED] = released[:, None] - line.clip(None, 0)
    count, amounts = Column("animals", N_("Animals counted")), np.dstack(list(orders.values()))
    forecast = Forecast(Column("weighted_count", label), lambda x: x @ weights)
    return RuleTable(count, herd.counted[0], list(orders), levels, without_dust(amounts), forecast)


def _spread(base: Array, most: Array, total: Array) -> Array:
    """Scale each row of `base` down to `total`, or raise it to that by its room under `most`."""
    excess = total - base.sum(axis=1, keepdims=True)
    room = np.where(excess > 0, most - base, base)
    return base + room * (excess / (room.sum(axis=1, keepdims=True) + 1e-12)).clip(-1, 1)


def quota_rule(
    herd: StageHerd, plan: Quotas, gain: float, foresight: float, names: Sequence[str]
) -> Rule:
    """Build the rule that revises a plan at each count. It orders net removals from each class."""
    matrix, protected = herd.matrix, herd.counted[1] * bool(herd.fewest_protected)
    left = plan.states[1:] - plan.released
    kept = np.minimum(left @ protected, PROTECTED_CUSHION * herd.fewest_protected)

    def share_out(year: int, counted: Array, amounts: Array) -> Array:
        """Split the totals to take and release among the classes, by [future, class]."""
        grown = counted @ matrix.T
        most = herd.caps * grown
        spare = (grown @ protected - kept[year]).clip(0) / np.maximum(most @ protected, 1e-12)
        most *= np.where(protected, spare.clip(0, 1)[:, None], 1)
        taken = _spread((grown - left[year]).clip(0, most), most, amounts[:, :1])
        more = amounts[:, 1:].sum(axis=1, keepdims=True) - plan.released[year].sum()
        mix = plan.states[year + 1] / max(plan.states[year + 1].sum(), 1e-12)
        return without_dust(taken - plan.released[year] - more * mix)

    weights = _weights(herd, plan, foresight)
    label = N_("Weighted count") if foresight else N_("Expected after the births")
    terms = {"weights": weights.tolist(), "leave": left.tolist(), "leave_protected": kept.tolist()}
    classes = [Column(f"class_{i}", name) for i, name in enumerate(names, 1)]
    guide = _totals(herd, plan, gain, weights, label)
    return Rule([guide], plan.states[:-1], 1, share_out, classes, terms)
