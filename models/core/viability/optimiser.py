"""The cheapest efforts for given switch times, by sequential quadratic programming."""

from dataclasses import dataclass

import numpy as np

from models.core.arrays import Array
from models.core.pacing import pause_if_needed
from models.core.viability.slsqp import slsqp
from models.core.viability.system import Schedule, System

SAMPLES_PER_CHUNK, NUDGE = 4, 1e-7
CUSHION = 1e-4  # The solver may stop just short of a constraint, which must not be a breach.
# Weights beside a mean yearly cost of at most 1: the band comes first, then the safety margin.
BREACH_PENALTY, MARGIN_REWARD, JUMP_PENALTY = 300.0, 3.0, 0.01
# Weights of the strain of a path that is off its even steps, or slow to reach its margin.
EVEN_PULL, PROMPT_PULL = 40.0, 6.0
BEYOND_THE_HORIZON = 0.1  # The weight of later costs: enough to choose a cheap last effort.


@dataclass(frozen=True)
class Goal:
    """What the optimiser must achieve: to be inside the band from `deadline` on, at least cost.

    Times are in years from today.

    Attributes:
        system: The dynamics, the band and the allowed efforts.
        start: Today's state.
        prices: The cost of a year of each measure at an effort of 1, or of a unit of each tally.
        safety_margin: The share of the band to keep clear at each edge, where that is possible.
        deadline: The time from which the state must stay in the band.
        span: The time until which costs count.
        end: The time until which the band is checked. The last effort must have settled by then.
        horizon: The time after which costs weigh only `BEYOND_THE_HORIZON`.
        even: Whether to reach the safety margin in a straight line, by the deadline.
        prompt: Whether to make for the safety margin at once, rather than when it is cheapest.
    """

    system: System
    start: Array
    prices: Array
    safety_margin: float
    deadline: float
    span: float
    end: float
    horizon: float = np.inf
    even: bool = False
    prompt: bool = False


@dataclass(frozen=True)
class Candidate:
    """A schedule, and how well it meets a `Goal`.

    `breach` is its furthest step outside the band and `margin` the safety margin that it keeps,
    both as shares of the band's width. `cost` is a yearly mean, scaled to the order of 1. `strain`
    is the penalty for straying from an even or a prompt path.
    """

    schedule: Schedule
    breach: float
    cost: float
    margin: float
    strain: float = 0.0

    @property
    def feasible(self) -> bool:
        """Whether the schedule stays in the band from the deadline on."""
        return self.breach < 1e-7

    @property
    def score(self) -> float:
        """The schedule's cost with its penalties and its reward for margin. Lower is better."""
        return self.cost + self.strain - MARGIN_REWARD * self.margin + BREACH_PENALTY * self.breach


def sample_times(goal: Goal, starts: Array, per_chunk: int) -> Array:
    """Return the times, from 0 to `goal.end` years, at which to check the band.

    A yearly system is checked every year. Any other has `per_chunk` times in each of a series of
    chunks, which are short just after one of the switches in `starts`, and then lengthen.
    """
    if goal.system.yearly:
        return np.arange(np.ceil(goal.end) + 1)
    knots = np.unique(np.round([*starts, goal.deadline, goal.end], 12))
    edges = [0.0]
    for begin, end in zip(knots[:-1], knots[1:], strict=True):
        first = min(goal.system.settling_years / 24, 1 / 6)
        count = max(int(np.ceil(np.log1p(0.3 * (end - begin) / first) / np.log(1.3))), 1)
        lengths = np.cumsum(1.3 ** np.arange(count))
        edges.extend(begin + (end - begin) * lengths / lengths[-1])
    chunks = np.arange((len(edges) - 1) * per_chunk + 1) / per_chunk
    return np.interp(chunks, np.arange(len(edges)), edges)


def _strain_terms(goal: Goal, times: Array) -> tuple[Array | float, Array, Array | float]:
    """Return the margin wanted at `times`, and the weights on being behind it and ahead of it.

    Each of the three broadcasts to [time, limit].
    """
    today, early = goal.system.margins(goal.start), (times < goal.deadline - 1e-9)[:, None]
    weights = np.gradient(times)[:, None] / goal.span
    if not goal.even:
        return goal.safety_margin, PROMPT_PULL * goal.prompt * weights * ~early, 0.0
    progress = np.minimum(times / max(goal.deadline, 1e-9), 1)[:, None]
    wanted = goal.safety_margin + (1 - progress) * np.minimum(today - goal.safety_margin, 0)
    # No effort is spent on holding back a population that is under its floor.
    too_many = (today < 0) & (np.arange(len(today)) >= len(today) // 2)
    return wanted, EVEN_PULL * weights, EVEN_PULL * weights * early * too_many


class _EffortProblem:
    """The nonlinear programme for one goal and one set of switch times.

    Its variables are the efforts, then three more: the breach allowed, and the safety margins kept
    early and late. `slack` says how those three enter each constraint.
    """

    def __init__(self, goal: Goal, guess: Schedule) -> None:
        """Lay out the sample times and the constraints for the switch times of `guess`."""
        self.goal, self.starts, self.shape = goal, guess.starts, guess.efforts.shape
        self.chunk = 1 if goal.system.yearly else SAMPLES_PER_CHUNK
        self.times = sample_times(goal, guess.starts, self.chunk)
        self.phases = guess.phases_at(self.times)
        self.first = int(np.searchsorted(self.times, goal.deadline - 1e-9))
        self.prices = goal.prices / max(goal.prices.max(), 1e-300) + 1e-4  # Nothing is quite free.
        # The margin is earned gradually, since today's state may be on the band's edge.
        since = self.times[self.first :: self.chunk] - goal.deadline
        at_first = goal.system.margins(goal.start).min() / max(goal.safety_margin, 1e-9)
        pace, opening = (3.0, 0.02) if goal.deadline else (1.5, max(at_first, 0.0))
        ramp = np.clip(opening + pace * since / goal.system.settling_years, 0, 1)
        late = since > goal.system.settling_years
        slack = np.column_stack([np.ones_like(ramp), -ramp * ~late, -1.0 * late])
        self.slack = np.repeat(slack, 2 * len(goal.system.floors), axis=0)
        self.exempt = 0 if goal.deadline else 2 * len(goal.system.floors)  # Today is as it is.
        self.marks = np.flatnonzero(self.times <= goal.span)[:: self.chunk]
        self.wanted, self.behind, self.ahead = _strain_terms(goal, self.times[self.marks])
        self._last: tuple[bytes, tuple[Array, Array, Array]] | None = None

    def _costs(self, plans: Array, states: Array) -> Array:
        """Return each plan's mean yearly cost, scaled to the order of 1."""
        goal, ends = self.goal, (min(self.goal.horizon, self.goal.span), self.goal.span)
        if tallies := goal.system.tallies:
            spent = [states[:, int(end), -tallies:] / goal.system.ceilings.sum() for end in ends]
        else:
            spent = [Schedule(self.starts, plans[0]).durations(end) @ plans for end in ends]
        weights = np.array([1 - BEYOND_THE_HORIZON, BEYOND_THE_HORIZON])
        return weights @ (np.array(spent) @ self.prices) / (weights @ ends)

    def measure(self, efforts: Array) -> tuple[Array, Array, Array]:
        """Return the costs, the strains and the margins of the plans in the rows of `efforts`.

        A plan's margins are those at the deadline, and then the worst in each later chunk.
        """
        pause_if_needed()
        system, plans = self.goal.system, efforts.reshape(-1, *self.shape)
        states = system.rollout(self.goal.start, self.times, self.phases, plans)
        whole = system.margins(states)
        lag, due = self.wanted - whole[:, self.marks], whole[:, self.first :]
        chunks = [due[:, 1 + i :: self.chunk] for i in range(self.chunk)]
        worst = np.concatenate([due[:, :1], np.minimum.reduce(chunks)], axis=1)
        strains = (np.where(lag > 0, self.behind, self.ahead) * lag**2).sum(axis=(1, 2))
        return self._costs(plans, states), strains, worst.reshape(len(plans), -1)

    def _measured_near(self, variables: Array) -> tuple[Array, Array, Array]:
        """Measure the efforts in `variables`, and then each of them nudged, for slopes.

        The last answer is kept, since the solver asks for several things at each point.
        """
        efforts = variables[:-3]
        if self._last is None or self._last[0] != efforts.tobytes():
            nudged = np.vstack([efforts, efforts + NUDGE * np.eye(len(efforts))])
            self._last = efforts.tobytes(), self.measure(nudged)
        return self._last[1]

    def objective(self, variables: Array) -> tuple[float, Array]:
        """Return the value to minimise, and its gradient."""
        jumps = np.diff(variables[:-3].reshape(self.shape), axis=0)
        pull = -np.diff(jumps, axis=0, prepend=0, append=0).ravel()
        costs = np.add(*self._measured_near(variables)[:2])
        penalties = np.array([BREACH_PENALTY, -MARGIN_REWARD / 2, -MARGIN_REWARD / 2])
        value = costs[0] + penalties @ variables[-3:] + JUMP_PENALTY * np.sum(jumps**2)
        slopes = (costs[1:] - costs[0]) / NUDGE + 2 * JUMP_PENALTY * pull
        return float(value), np.append(slopes, penalties)

    def constraints(self, variables: Array) -> Array:
        """Return the room left at each limit and time. None of it may be negative."""
        room: Array = self._measured_near(variables)[2][0] + self.slack @ variables[-3:]
        return room - CUSHION * (np.arange(len(room)) >= self.exempt)

    def jacobian(self, variables: Array) -> Array:
        """Return the slopes of `constraints`, by [constraint, variable]."""
        margins = self._measured_near(variables)[2]
        return np.hstack([(margins[1:] - margins[0]).T / NUDGE, self.slack])

    def judge(self, efforts: Array) -> Candidate:
        """Rate one plan's flattened efforts by the breach, cost and margin that they give."""
        cost, strain, margins = (values[0] for values in self.measure(efforts))
        most, needs = self.goal.safety_margin, -self.slack.T[1:]
        kept = [np.min(margins[need > 0] / need[need > 0], initial=most) for need in needs]
        breach, margin = max(-float(margins.min()), 0.0), float(np.mean(np.maximum(kept, 0)))
        schedule = Schedule(self.starts, efforts.reshape(self.shape))
        return Candidate(schedule, breach, float(cost), margin, float(strain))


def optimise(goal: Goal, guess: Schedule) -> Candidate:
    """Find the best efforts for the switch times of `guess`: a local optimum, and no worse."""
    problem = _EffortProblem(goal, guess)
    limits = np.tile(goal.system.limits, len(guess.starts))
    initial = problem.judge(np.clip(guess.efforts.ravel(), 0, limits))
    ceilings = [*limits, None, goal.safety_margin, goal.safety_margin]
    solution = slsqp(
        problem.objective,
        np.append(initial.schedule.efforts, [initial.breach + CUSHION, 0.0, 0.0]),
        jac=True,
        bounds=[(0.0, ceiling) for ceiling in ceilings],
        constraints={"type": "ineq", "fun": problem.constraints, "jac": problem.jacobian},
        options={"maxiter": 50, "ftol": 1e-6},
    )
    solved = problem.judge(np.clip(np.nan_to_num(solution.x[:-3]), 0, limits))
    return min(solved, initial, key=lambda candidate: candidate.score)
