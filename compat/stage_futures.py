"""The released simulator of a stage population, for a herd that has no declaration."""

from collections.abc import Mapping, Sequence

import numpy as np

from models.core.arrays import Array, Mask
from models.core.messages import N_, joined, labelled
from models.core.stages.herd import StageHerd
from models.core.stages.matrix import TOO_MANY
from models.core.stages.model import USUAL_GAIN, net_removals
from models.core.stages.quotas import Quotas
from models.core.stages.rule import quota_rule
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.futures import (
    Accounting,
    Policy,
    Simulator,
    as_printed,
    following,
    steady,
)
from models.core.uncertainty.limits import Limit, band, first_judged_step


def as_planned(quotas: Quotas) -> Policy:
    """Make the policy that takes and releases as `quotas` say, and then does nothing."""
    return as_printed(net_removals(quotas))


def simulator(
    herd: StageHerd,
    births: Array,
    start: Array,
    names: Sequence[str],
    years: int,
    plan: Quotas | None,
    others: Mapping[str, Policy],
    prices: tuple[float, float],
    caution: Caution = PLAIN,
    deadline: float = 0.0,
) -> Simulator:
    """Build the simulator of a herd under `plan`, under no action, and under the `others`.

    Each class has a random factor on its births, and one on its survival, which stops at 1.
    """
    survival, (lows, highs) = herd.matrix - births, herd.bounds()
    most = np.maximum(1 / np.maximum(survival.sum(axis=0), 1e-12), 1)

    def advance(states: Array, removals: Array, factors: Array) -> tuple[Array, Mask]:
        fertile, hardy = np.hsplit(factors, 2)
        grown = (states * fertile) @ births.T + (states * np.minimum(hardy, most)) @ survival.T
        states = (grown - removals).clip(0, TOO_MANY)
        sums = states @ herd.counted.T
        return states, ((sums >= lows - 1e-6) & (sums <= highs + 1e-6)).all(axis=1)

    def spent(before: Array, _: Array, after: Array) -> tuple[float, float]:
        year = Quotas.of_states(herd.matrix, np.array([before, after]))
        moved = np.array([year.taken.sum(), year.released.sum()]) * (after.max() < TOO_MANY)
        return float(moved @ prices), float(moved.sum())

    ledger = Accounting(
        spent,
        N_("Animals handled"),
        [N_("Animals")],
        herd.within(start),
        plan.since if plan else None,
    )
    policies = {"do_nothing": steady(0 * start), **others}
    ranked = N_("no action"), policies["do_nothing"]
    rule = (
        quota_rule(herd, plan, USUAL_GAIN * caution.gain, caution.foresight, names)
        if plan
        else None
    )
    if plan and rule:
        ranked = N_("the plan, unrevised"), as_planned(plan)
        policies |= {"unrevised": ranked[1], "advised": following(rule)}
    limits = band(("floor", "ceiling"), herd.counted[0], herd.floor, herd.ceiling)
    if herd.fewest_protected:
        fewest, protected = herd.fewest_protected - 1e-6, herd.counted[1]
        limits.append(Limit("min_mature_males", "below", lambda x, _: x @ protected < fewest))
    rates: dict[str, int | None] = {}
    for shock, label in enumerate((N_("Births"), N_("Survival"))):
        for i, name in enumerate(names, 1):
            which = name if len(set(names)) == len(names) else joined([f"{i}.", name])
            rates[labelled(label, which)] = shock
    return Simulator(
        start,
        years,
        rates,
        advance,
        lambda states: states.sum(axis=1, keepdims=True),
        policies,
        ranked,
        ledger,
        first_judged_step(deadline, plan.since if plan else None),
        limits=limits,
        rule=rule,
    )
