"""A managed population as the planner sees it, and its future under a schedule of efforts.

The *band* is the set of states whose totals all lie between their floors and their ceilings.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np
from scipy.integrate import solve_ivp

from models.core.arrays import Array, Indices
from models.core.pacing import pause_if_needed

ON_THE_EDGE = 1e-7  # As a share of the band's width: rounding error, not a breach.
ACCURATELY = {"method": "LSODA", "rtol": 1e-10, "atol": 1e-13, "dense_output": True}


@dataclass(frozen=True)
class Schedule:
    """Efforts by [phase, measure]. Phase i begins in `starts[i]` years; the last never ends."""

    starts: Array
    efforts: Array

    @classmethod
    def steady(cls, effort: Any) -> "Schedule":
        """Build the schedule that keeps one effort for ever."""
        return cls(np.zeros(1), np.array([effort], dtype=float))

    def followed_by(self, start: float, effort: Any) -> "Schedule":
        """Return this schedule with a last phase of `effort`, which begins in `start` years."""
        return Schedule(np.append(self.starts, start), np.vstack([self.efforts, effort]))

    def phases_at(self, times: Array) -> Indices:
        """Return the index of the phase in force at each of `times`, in years."""
        return np.searchsorted(self.starts, times + 1e-9, side="right") - 1

    def effort_at(self, times: Array) -> Array:
        """Return the efforts in force at `times`, by [time, measure]."""
        return self.efforts[self.phases_at(times)]

    def without_repeats(self, tolerance: float = 0.0) -> "Schedule":
        """Drop each phase whose efforts are all within `tolerance` of the phase before."""
        changes = np.abs(np.diff(self.efforts, axis=0)).max(axis=1, initial=0) > tolerance
        kept = np.append(True, changes)
        return Schedule(self.starts[kept], self.efforts[kept])

    def durations(self, until: float) -> Array:
        """Return the years that each phase lasts within the first `until` years."""
        return np.diff(np.minimum(np.append(self.starts, np.inf), until))


@dataclass(frozen=True)
class System:
    """A population's dynamics in continuous time, with its band and its allowed efforts.

    Attributes:
        velocity: Takes a state and an effort, and gives the state's rate of change a year.
        rollout: Takes a start, times, the phase in force at each time, and efforts by
            [plan, phase, measure]. Gives states by [plan, time, state].
        counted: Weights by [total, state], which add states up into totals.
        floors: The least that each total may be.
        ceilings: The most that each total may be.
        limits: The most effort of each measure. The least is 0.
        settling_years: The time scale on which the population returns to rest.
        tallies: How many of the last states are running sums, such as birds shot. If there are
            any, prices apply to them instead of to the efforts.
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
        """Say whether `state` is in the band. Given several states, say whether all are."""
        return bool(self.margins(state).min() >= -ON_THE_EDGE)

    def margins(self, states: Array) -> Array:
        """Return the room above each floor, then below each ceiling, in widths of the band."""
        position = (states @ self.counted.T - self.floors) / (self.ceilings - self.floors)
        return np.concatenate([position, 1 - position], axis=-1)

    def only(self, site: int) -> "System":
        """Return the same dynamics with one total's floor and ceiling as the whole band."""
        floors, ceilings = self.floors[[site]], self.ceilings[[site]]
        return replace(self, counted=self.counted[[site]], floors=floors, ceilings=ceilings)

    def simulate(self, start: Array, schedule: Schedule, times: Array) -> Array:
        """Return states by [time, state], quickly. `times` must hold the schedule's switches."""
        return self.rollout(start, times, schedule.phases_at(times), schedule.efforts[None])[0]

    def replay(self, start: Array, schedule: Schedule, times: Array) -> Array:
        """Return states by [time, state], from an accurate integrator that no search uses."""

        def slope(_: float, state: Array, effort: Array) -> Any:
            return self.velocity(state, effort)

        states, phases = np.empty((len(times), len(start))), schedule.phases_at(times)
        spans = zip(schedule.starts, schedule.durations(times[-1]), schedule.efforts, strict=True)
        for phase, (begin, years, effort) in enumerate(spans):
            pause_if_needed()
            wanted = phases == phase
            if years <= 0:
                states[wanted] = start
                continue
            solution = solve_ivp(slope, (begin, begin + years), start, args=(effort,), **ACCURATELY)
            if not solution.success:
                raise ArithmeticError(f"The simulation did not converge: {solution.message}")
            if wanted.any():
                states[wanted] = solution.sol(times[wanted]).T
            start = solution.y[:, -1]
        return states


class YearlySystem(System):
    """A `System` that moves in whole years. Its `velocity` gives next year's state, accurately."""

    yearly = True

    def replay(self, start: Array, schedule: Schedule, times: Array) -> Array:
        """Return accurate states by [year, state]. A settled state is repeated to the end."""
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
    """The moment at which the total of one `site` passes its `edge`: "floor" or "ceiling"."""

    years: float
    edge: str
    site: int


@dataclass(frozen=True)
class Trajectory:
    """States through time, with the first entry into the band (in years) and the first exit."""

    times: Array
    states: Array
    starts_inside: bool
    enters: float | None
    leaves: Crossing | None

    def summary(self) -> dict[str, Any]:
        """Return when the trajectory enters and leaves the band, as JSON values."""
        return {
            "starts_inside": self.starts_inside,
            "enters_years": self.enters,
            "leaves_years": self.leaves.years if self.leaves else None,
            "leaves_through": self.leaves.edge if self.leaves else None,
        }

    @classmethod
    def judged(cls, system: System, times: Array, states: Array) -> "Trajectory":
        """Build a trajectory, and find where it crosses the edges of the band of `system`."""
        return cls.with_margins(times, states, system.margins(states))

    @classmethod
    def with_margins(cls, times: Array, states: Array, margins: Array) -> "Trajectory":
        """Build a trajectory from its `margins`, by [time, each floor and then each ceiling]."""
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
    """Simulate `schedule` for `years`, sampled eight times a month and at every switch."""
    regular = np.arange(round(years * 96) + 1) / 96
    times = np.unique(np.concatenate([regular, schedule.starts, [years]]).round(12))
    times = times[times <= years + 1e-9]
    return Trajectory.judged(system, times, system.simulate(start, schedule, times))
