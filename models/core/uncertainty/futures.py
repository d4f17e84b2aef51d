"""Monte Carlo futures under uncertain rates, varying years and counting error."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from models.core.arrays import Array, Mask
from models.core.messages import N_
from models.core.pacing import pause_if_needed
from models.core.uncertainty.inputs import UncertainInputs
from models.core.uncertainty.limits import Limit, last_judged_step
from models.core.uncertainty.noise import DataNoise, Draws, Sampling, entered
from models.core.uncertainty.rule import Rule

FUTURES = 1000
# Others, on which the advice is chosen: more of them where a future is quick to simulate.
CHOOSING_FUTURES, MANY_FUTURES, QUICK_FUTURE = 2000, 6000, 100
# The policies that every model may have: the advice as revised at each count, and as printed.
ADVISED, UNREVISED = "advised", "unrevised"
BEST_EFFORT = "best_effort"  # What comes nearest, where no plan keeps the limits.
OWN_THEN_ADVISED = "own_then_advised"
SIDES = ("below", "above")
# From a step, the states as counted and the true states, to the controls: one row for each future.
Policy = Callable[[int, Array, Array], Array]


@dataclass(frozen=True)
class Accounting:
    """What a comparison needs of a model.

    `spent` takes a state, its controls and the next state, and gives that step's cost and the
    amount `handled`. `series` names the plotted totals. `back_in` is the advised plan's years back.
    """

    spent: Callable[[Array, Array, Array], tuple[float, float]]
    handled: str
    series: Sequence[str]
    starts_inside: bool
    back_in: float | None
    building: Sequence[float] = ()


@dataclass(frozen=True)
class Simulator:
    """A model in batches, with a factor on each of its `rates`.

    `rates` maps a label to the yearly shock that it shares, or None. `advance` takes states,
    controls and factors, and gives the next states and whether that step kept the limits. `totals`
    gives the plotted series. Limits are judged from step `since`. `ends` has the last year of
    each policy that stops early. `limits` say which was broken, and `rule` is the advised policy.
    With `noise`, the futures draw from that, and not from the spreads that were entered.
    A rate in `doubts` has that spread instead of the usual one.
    """

    start: Array
    steps: int
    rates: Mapping[str, int | None]
    advance: Callable[[Array, Array, Array], tuple[Array, Mask]]
    totals: Callable[[Array], Array]
    policies: Mapping[str, Policy]
    ranked: tuple[str, Policy]
    ledger: Accounting
    since: int = 0
    steps_a_year: int = 1
    steps_a_count: int = 1
    ends: Mapping[str, int] = field(default_factory=dict)
    limits: Sequence[Limit] = ()
    rule: Rule | None = None
    noise: DataNoise | None = None
    doubts: Mapping[str, float] = field(default_factory=dict)

    @property
    def judged(self) -> "Simulator":
        """Long enough for the limits to fall due."""
        return replace(self, steps=last_judged_step(self.steps, self.since, self.steps_a_year))

    def moves(
        self,
        policy: Policy,
        rates: Array,
        shocks: Array,
        errors: Array,
        scales: Array | None = None,
        pushes: Array | None = None,
    ) -> Iterator[tuple[Array, Array, Array, Mask]]:
        """For each step: the states, the controls, the next states, and which kept the limits."""
        states = self.start / errors[:, :1]  # Today's count has its error too.
        shared = [-1 if shock is None else shock for shock in self.rates.values()]
        for step in range(self.steps):
            pause_if_needed()
            if step % self.steps_a_count == 0:
                counted = states * errors[:, step // self.steps_a_count, None]
                controls = policy(step, counted, states)
            if step % self.steps_a_year == 0:
                factors = rates * shocks[:, step // self.steps_a_year][:, shared]
            if scales is None or pushes is None:
                moved, within = self.advance(states, controls, factors)
            else:
                moved = self.advance(states / scales, controls, factors)[0] * scales
                moved *= pushes[:, step // self.steps_a_year]
                within = ~np.any([limit.broken(moved, controls) for limit in self.limits], axis=0)
            yield states, controls, moved, within
            states = moved

    def exact_moves(self, policy: Policy) -> Iterator[tuple[Array, Array, Array, Mask]]:
        """In one future, with nothing uncertain."""
        rates, shocks = np.ones((1, len(self.rates))), np.ones((1, self.steps, 3))
        return self.moves(policy, rates, shocks, np.ones((1, self.steps)))

    def run(self, policy: Policy, rates: Array, shocks: Array, errors: Array) -> tuple[Array, Mask]:
        """Totals by [future, step, series], and which futures kept the limits throughout."""
        totals, kept = [self.totals(self.start / errors[:, :1])], np.ones(len(rates), dtype=bool)
        for step, (_, _, states, within) in enumerate(self.moves(policy, rates, shocks, errors), 1):
            kept &= within | (step < self.since)
            totals.append(self.totals(states))
        return np.stack(totals, axis=1), kept


@dataclass(frozen=True)
class Outlook:
    """`low` and `high` are by [step, series]. `chance` is None if no limit was due yet.

    `by_side` and `by_limit` have the share of futures with a breach in each year from 1. Until the
    limits are due, only a year's end counts.
    """

    chance: float | None
    low: Array
    high: Array
    by_side: Mapping[str, Array] = field(default_factory=dict)
    by_limit: Mapping[str, Array] = field(default_factory=dict)


def _draws(
    simulator: Simulator, inputs: UncertainInputs, futures: int, choosing: bool = False
) -> Draws:
    years = -(-simulator.steps // simulator.steps_a_year)
    counts = -(-simulator.steps // simulator.steps_a_count)
    sampling = Sampling(inputs.seed, choosing, futures, years, counts)
    if simulator.noise:
        return simulator.noise.draw(sampling)
    doubts = [simulator.doubts.get(label, inputs.rate_uncertainty) for label in simulator.rates]
    return entered(inputs, doubts, sampling)


def _outlook(simulator: Simulator, policy: Policy, draws: Draws, level: float) -> Outlook:
    judged, limits, futures = simulator.judged, simulator.limits, len(draws.rates)
    totals, kept = [judged.totals(judged.start / draws.errors[:, :1])], np.ones(futures, dtype=bool)
    broken = np.zeros((len(limits), -(-judged.steps // judged.steps_a_year), futures), dtype=bool)
    for step, (_, controls, states, within) in enumerate(judged.moves(policy, *draws), 1):
        kept &= within | (step < judged.since)
        totals.append(judged.totals(states))
        if step >= judged.since or step % judged.steps_a_year == 0:
            for years, limit in zip(broken, limits, strict=True):
                years[(step - 1) // judged.steps_a_year] |= limit.broken(states, controls)
    tails = (1 - level) / 2, (1 + level) / 2
    low, high = np.quantile(np.stack(totals[: simulator.steps + 1], axis=1), tails, axis=0)
    sides = np.array([limit.side for limit in limits], dtype=str)
    return Outlook(
        float(kept.mean()) if judged.since <= judged.steps else None,
        low,
        high,
        {side: broken[sides == side].any(axis=0).mean(axis=1) for side in SIDES if limits},
        {limit.name: years.mean(axis=1) for limit, years in zip(limits, broken, strict=True)},
    )


def outlooks(
    simulator: Simulator, inputs: UncertainInputs, futures: int = FUTURES
) -> dict[str, Outlook]:
    draws = _draws(simulator.judged, inputs, futures)
    return {
        name: _outlook(simulator, policy, draws, inputs.band_level)
        for name, policy in simulator.policies.items()
    }


def counted_futures(simulator: Simulator, inputs: UncertainInputs) -> Array:
    """What yearly counts would find under the advice, by [future, year from 0, series]."""
    longer = replace(simulator, steps=simulator.steps + simulator.steps_a_year)
    draws = _draws(longer, inputs, FUTURES)  # For the error of the last count.
    moves = simulator.moves(simulator.policies[ADVISED], *draws)
    counts = [np.tile(simulator.totals(simulator.start[None]), (FUTURES, 1))]
    for step, (_, _, states, _) in enumerate(moves, 1):
        if step % simulator.steps_a_year == 0:
            errors = draws.errors[:, step // simulator.steps_a_count, None]
            counts.append(simulator.totals(states * errors))
    return np.stack(counts, axis=1)


def choosing_futures(size: int) -> int:
    """Return how many futures advice is chosen on, if each has `size` numbers to work out."""
    return MANY_FUTURES if size <= QUICK_FUTURE else CHOOSING_FUTURES


def trial(simulator: Simulator, inputs: UncertainInputs) -> float | None:
    """The advice's chance, on other futures than those that `outlooks` reports from."""
    judged = simulator.judged
    if ADVISED not in judged.policies or judged.since > judged.steps:
        return None
    futures = choosing_futures(judged.steps * len(judged.start))
    draws, kept = _draws(judged, inputs, futures, True), np.ones(futures, dtype=bool)
    for step, (*_, within) in enumerate(judged.moves(judged.policies[ADVISED], *draws), 1):
        kept &= within | (step < judged.since)
        if not kept.any():
            break
    return float(kept.mean())


NUDGE = 0.1


@dataclass(frozen=True)
class Influence:
    """The relative change of the outcome when an assumption is `NUDGE` lower, and higher."""

    label: str
    lower: float
    higher: float


def influences(simulator: Simulator) -> Sequence[Influence]:
    """On the first series' mean over the horizon, largest first."""
    labels = [*simulator.rates, N_("Today's count")]
    factors = 1 + NUDGE * np.vstack(
        [np.zeros(len(labels)), -np.eye(len(labels)), np.eye(len(labels))]
    )
    errors = np.ones((len(factors), simulator.steps))
    errors[:, 0] = 1 / factors[:, -1]
    totals, _ = simulator.run(
        simulator.ranked[1], factors[:, :-1], np.ones((len(factors), simulator.steps, 3)), errors
    )
    outcomes = totals[:, 1:, 0].mean(axis=1)
    changes = ((outcomes[1:] - outcomes[0]) / max(outcomes[0], 1e-12)).reshape(2, -1).T.tolist()
    effects = [Influence(label, *pair) for label, pair in zip(labels, changes, strict=True)]
    return sorted(effects, key=lambda each: -max(abs(each.lower), abs(each.higher)))


@dataclass(frozen=True)
class Risk:
    """Each policy's outlook, and what matters most."""

    simulator: Simulator
    outlooks: Mapping[str, Outlook]
    influences: Sequence[Influence]

    @property
    def advised(self) -> Outlook | None:
        return self.outlooks.get(ADVISED)

    def summary(self) -> dict[str, Any]:
        by_year = self.advised and {
            **{side: shares.tolist() for side, shares in self.advised.by_side.items()},
            "limits": {name: shares.tolist() for name, shares in self.advised.by_limit.items()},
        }
        simulator = self.simulator.judged
        return {
            "chance": {name: outlook.chance for name, outlook in self.outlooks.items()},
            "judged_from_years": simulator.since / simulator.steps_a_year,
            "judged_to_years": simulator.steps / simulator.steps_a_year,
            "by_year": by_year,
            "influences": [vars(influence) for influence in self.influences[:10]],
        }


def risk(simulator: Simulator, inputs: UncertainInputs) -> Risk:
    return Risk(simulator, outlooks(simulator, inputs), influences(simulator))


def summary(simulator: Simulator, inputs: UncertainInputs) -> dict[str, Any]:
    return risk(simulator, inputs).summary()


def following(rule: Rule, steps_a_count: int = 1) -> Policy:
    return lambda step, counted, _: rule.follow(step // steps_a_count, counted)


def as_printed(orders: Array, steps_a_count: int = 1) -> Policy:
    """Make the policy that gives a row of `orders` in each period, whatever is counted."""

    def policy(step: int, counted: Array, _: Array) -> Array:
        return np.tile(orders[min(step // steps_a_count, len(orders) - 1)], (len(counted), 1))

    return policy


def steady(controls: Any) -> Policy:
    return as_printed(np.array([controls], dtype=float))


def with_own_first_year(simulator: Simulator, own: Policy) -> Simulator:
    """With one more policy: `own` for a year, and then the advice's rule."""
    if (advised := simulator.policies.get(ADVISED)) is None:
        return simulator

    def both(step: int, counted: Array, states: Array) -> Array:
        return (own if step < simulator.steps_a_year else advised)(step, counted, states)

    return replace(simulator, policies={**simulator.policies, OWN_THEN_ADVISED: both})
