"""The figures on which policies are compared: cost, time to recover and chance."""

from dataclasses import dataclass, replace

import numpy as np

from models.core.arrays import Array
from models.core.uncertainty.futures import ADVISED, Simulator, outlooks
from models.core.uncertainty.inputs import UncertainInputs


@dataclass(frozen=True)
class Outcome:
    """One policy's results over the horizon. All but `chance` take the rates to be exact.

    Attributes:
        policy: The key of the policy that was followed.
        times: The years from now, of shape (times,).
        totals: Each quantity in its own unit, of shape (times, quantities).
        back_in: The years after which the limits hold to the horizon; None if they do not.
        chance: The share of futures that keep the limits; None if the limits never fall due.
        cost: The total cost, in the scenario's currency.
        handled: The total of what `Accounting.handled` names, such as birds killed.
        broken_at: The years until a limit first breaks after all have held, if `back_in` is None.
        broken: The input that sets that limit, or else a limit that is broken at the end; or "".
    """

    policy: str
    times: Array
    totals: Array
    back_in: float | None
    chance: float | None
    cost: float
    handled: float
    broken_at: float | None = None
    broken: str = ""


def outcome(simulator: Simulator, inputs: UncertainInputs, policy: str) -> Outcome:
    """Work out a policy's outcome. If the simulator lacks that policy, no action is taken."""
    policy = policy if policy in simulator.policies else next(iter(simulator.policies))
    act, ledger, steps = simulator.policies[policy], simulator.ledger, simulator.steps
    moves = simulator.exact_moves(act)
    before, controls, after, within = map(np.concatenate, zip(*moves, strict=True))
    earlier = np.vstack([0 * controls[:1] + ledger.built, controls[:-1]])
    cost, handled = ledger.of_steps(before, controls, after, earlier).sum(axis=1).tolist()
    times = np.arange(steps + 1) / simulator.steps_a_year
    held, back_in = np.append(ledger.starts_inside, within), ledger.back_in
    if policy != ADVISED:
        back_in = float(times[np.flatnonzero(~held).max(initial=-1) + 1]) if held[-1] else None
    chance = outlooks(replace(simulator, policies={policy: act}), inputs)[policy].chance
    totals = simulator.totals(np.vstack([before[:1], after]))
    lapses = np.flatnonzero(np.maximum.accumulate(held) & ~held)
    result = Outcome(policy, times, totals, back_in, chance, cost, handled)
    if back_in is not None:
        return result
    step = [lapses[0] - 1 if len(lapses) else -1]
    broken = (each.name for each in simulator.limits if each.broken(after[step], controls[step]))
    broken_at = float(times[lapses[0]]) if len(lapses) else None
    return replace(result, broken_at=broken_at, broken=next(broken, ""))
