"""A managed population as the planner sees it, and its future under a schedule of efforts."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np
from scipy.integrate import solve_ivp

from models.core.arrays import Array, Indices
from models.core.pacing import pause_if_needed

ON_THE_EDGE = 1e-7  # As a share of the band's width: rounding error, not a breach.


@dataclass(frozen=True)
class Schedule:
    """`efforts[i]` applies from `starts[i]` years; the last one applies for ever."""

    starts: Array
    efforts: Array

    @classmethod
    def steady(cls, effort: Any) -> "Schedule":
        return cls(np.zeros(1), np.array([effort], dtype=float))

    def phases_at(self, times: Array) -> Indices:
        return np.searchsorted(self.starts, times + 1e-9, side="right") - 1

    def effort_at(self, times: Array) -> Array:
        return self.efforts[self.phases_at(times)]

    def without_repeats(self, tolerance: float = 0.0) -> "Schedule":
        changes = np.abs(np.diff(self.efforts, axis=0)).max(axis=1, initial=0) > tolerance
        kept = np.append(True, changes)
        return Schedule(self.starts[kept], self.efforts[kept])

    def durations(self, until: float) -> Array:
        return np.diff(np.minimum(np.append(self.starts, np.inf), until))


@dataclass(frozen=True)
class System:
    """Each row of `counted` adds up states into a total with its own floor and ceiling.

    With `tallies`, that many last states are running totals, and prices apply to them instead of
    to the efforts.
    """

    yearly: ClassVar[bool] = False

    velocity: Callable[[Array, Array], Any]
    rollout: Callable[[Array, Array, Indices, Array], Array]
    counted: Array
    floors: Array
    ceilings: Array
    limits: Array
    settling_years: float
    tallies: int = 0

    def contains(self, state: Array) -> bool:
        return bool(self.margins(state).min() >= -ON_THE_EDGE)

    def margins(self, states: Array) -> Array:
        """Room above each floor, then below each ceiling, as shares of the band's width."""
        position = (states @ self.counted.T - self.floors) / (self.ceilings - self.floors)
        return np.concatenate([position, 1 - position], axis=-1)

    def only(self, site: int) -> "System":
        """The same dynamics, judged by one total alone."""
        kept = [site]
        return replace(
            self, counted=self.counted[kept], floors=self.floors[kept], ceilings=self.ceilings[kept]
        )

    def simulate(self, start: Array, schedule: Schedule, times: Array) -> Array:
        """Quick Runge-Kutta states at `times`, which include the schedule's switches."""
        return self.rollout(start, times, schedule.phases_at(times), schedule.efforts[None])[0]

    def replay(self, start: Array, schedule: Schedule, times: Array) -> Array:
        """Accurate states at `times`, from an integrator that the optimiser does not use."""
        states, phases = np.empty((len(times), len(start))), schedule.phases_at(times)
        spans = zip(schedule.starts, schedule.durations(times[-1]), schedule.efforts, strict=True)
        for phase, (begin, years, effort) in enumerate(spans):
            pause_if_needed()
            wanted = phases == phase
            if years <= 0:
                states[wanted] = start
                continue
            solution = solve_ivp(
                lambda _, state, effort=effort: self.velocity(state, effort),
                (begin, begin + years),
                start,
                method="LSODA",
                rtol=1e-10,
                atol=1e-13,
                dense_output=True,
            )
            if not solution.success:
                raise ArithmeticError(f"The simulation did not converge: {solution.message}")
            if wanted.any():
                states[wanted] = solution.sol(times[wanted]).T
            start = solution.y[:, -1]
        return states


class YearlySystem(System):
    """Its times are whole years, and its `velocity` gives next year's state, accurately."""

    yearly = True

    def replay(self, start: Array, schedule: Schedule, times: Array) -> Array:
        """Once the last effort has settled, the later years repeat."""
        states = np.tile(start, (len(times), 1))
        for i, effort in enumerate(schedule.effort_at(times[:-1])):
            pause_if_needed()
            states[i + 1 :] = self.velocity(states[i], effort)
            change = np.abs(states[i + 1] - states[i])[: len(start) - self.tallies].max()
            if times[i] >= schedule.starts[-1] and change < 1e-8:
                break
        return states


@dataclass(frozen=True)
class Crossing:
    """A total passing through its floor or ceiling."""

    years: float
    edge: str
    site: int


@dataclass(frozen=True)
class Trajectory:
    """A trajectory, and what it does about the band."""

    times: Array
    states: Array
    starts_inside: bool
    enters: float | None
    leaves: Crossing | None

    def summary(self) -> dict[str, Any]:
        return {
            "starts_inside": self.starts_inside,
            "enters_years": self.enters,
            "leaves_years": self.leaves.years if self.leaves else None,
            "leaves_through": self.leaves.edge if self.leaves else None,
        }

    @classmethod
    def judged(cls, system: System, times: Array, states: Array) -> "Trajectory":
        return cls.with_margins(times, states, system.margins(states))

    @classmethod
    def with_margins(cls, times: Array, states: Array, margins: Array) -> "Trajectory":
        """`margins` are by [time, each floor and then each ceiling]."""
        worst = margins.min(axis=1) + ON_THE_EDGE
        inside = worst >= 0
        changes = np.flatnonzero(inside[:-1] != inside[1:])
        when = times[changes] + np.diff(times)[changes] * worst[changes] / -np.diff(worst)[changes]
        entries, exits = when[~inside[changes]], when[inside[changes]]
        leaves = None
        if len(exits):
            breach = int(margins[changes[inside[changes]][0] + 1].argmin())
            side, site = divmod(breach, margins.shape[1] // 2)
            leaves = Crossing(float(exits[0]), ("floor", "ceiling")[side], site)
        enters = float(entries[0]) if len(entries) else None
        return cls(times, states, bool(inside[0]), enters, leaves)


def future(system: System, start: Array, schedule: Schedule, years: float) -> Trajectory:
    """Sampled about twice a week, on a grid that holds the start of every month."""
    regular = np.arange(round(years * 96) + 1) / 96
    times = np.unique(np.concatenate([regular, schedule.starts, [years]]).round(12))
    times = times[times <= years + 1e-9]
    return Trajectory.judged(system, times, system.simulate(start, schedule, times))
