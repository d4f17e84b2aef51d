"""What one policy comes to, in the terms on which options are compared."""

from dataclasses import dataclass, replace

import numpy as np

from models.core.arrays import Array
from models.core.uncertainty.futures import ADVISED, Simulator, outlooks
from models.core.uncertainty.inputs import UncertainInputs


@dataclass(frozen=True)
class Outcome:
    """Over the horizon, with nothing uncertain but `chance`. `totals` are by [time, series].

    `back_in` is the years until the limits are kept for good, or None if they are not.
    `broken_at` is the first time that one breaks after all have held.
    """

    policy: str
    times: Array
    totals: Array
    back_in: float | None
    chance: float | None
    cost: float
    handled: float
    broken_at: float | None = None


def outcome(simulator: Simulator, inputs: UncertainInputs, policy: str) -> Outcome:
    """A policy that is lacking, such as a plan where none works, gives way to no action."""
    policy = policy if policy in simulator.policies else next(iter(simulator.policies))
    act, ledger, steps = simulator.policies[policy], simulator.ledger, simulator.steps
    before, controls, after, within = map(
        np.concatenate, zip(*simulator.exact_moves(act), strict=True)
    )
    cost, handled = np.sum(list(map(ledger.spent, before, controls, after)), axis=0).tolist()
    if any(ledger.building):
        cost += float(np.diff(controls, axis=0, prepend=0).clip(0).sum(axis=0) @ ledger.building)
    times = np.arange(steps + 1) / simulator.steps_a_year
    back_in = ledger.back_in
    if policy != ADVISED:
        broken = np.flatnonzero(~np.append(ledger.starts_inside, within))
        back_in = float(times[broken.max(initial=-1) + 1]) if within[-1] else None
    chance = outlooks(replace(simulator, policies={policy: act}), inputs)[policy].chance
    totals = simulator.totals(np.vstack([before[:1], after]))
    held = np.append(ledger.starts_inside, within)
    lapses = np.flatnonzero(np.maximum.accumulate(held) & ~held)
    broken_at = float(times[lapses[0]]) if len(lapses) and back_in is None else None
    return Outcome(policy, times, totals, back_in, chance, cost, handled, broken_at)
