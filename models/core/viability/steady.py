"""The states at which steady efforts settle, and the effort that settles deepest in the band."""

from dataclasses import dataclass

import numpy as np

from models.core.arrays import Array
from models.core.viability.slsqp import slsqp
from models.core.viability.system import System

SETTLING_TIMES = 60


@dataclass(frozen=True)
class Steady:
    """A steady effort, the state at which it settles, and that state's smallest margin.

    `margin` is a share of the band's width, and is negative outside the band.
    """

    effort: Array
    state: Array
    margin: float


def settled_states(system: System, start: Array, efforts: Array, patience: float = 1) -> Array:
    """Return the state at which each row of `efforts` settles, by [effort, state].

    Each effort is simulated from `start` for `patience` times `SETTLING_TIMES` settling times.
    """
    times = np.array([0.0, round(patience * SETTLING_TIMES * system.settling_years)])
    plans = np.ascontiguousarray(efforts[:, None], dtype=float)
    return system.rollout(start, times, np.zeros(2, dtype=np.int64), plans)[:, -1]


def deepest_steady(system: System, start: Array, guesses: Array) -> Steady:
    """Find the steady effort that settles furthest inside the band, from the best of `guesses`.

    The state at which an effort settles must not depend on `start`.
    """

    def margins(efforts: Array) -> Array:
        return system.margins(settled_states(system, start, efforts))

    # The solver's variables are the effort, then the margin that is to be raised.
    def slopes(variables: Array) -> Array:
        effort = variables[:-1]
        nudged = margins(np.vstack([effort, effort + 1e-7 * np.eye(len(effort))]))
        return np.column_stack([(nudged[1:] - nudged[0]).T / 1e-7, -np.ones(nudged.shape[1])])

    worst = margins(guesses).min(axis=1)
    guess, downhill = guesses[worst.argmax()], -np.eye(guesses.shape[1] + 1)[-1]
    kept = {"type": "ineq", "fun": lambda v: margins(v[None, :-1])[0] - v[-1], "jac": slopes}
    solution = slsqp(
        lambda variables: (-variables[-1], downhill),
        np.append(guess, worst.max()),
        jac=True,
        bounds=[*((0, limit) for limit in system.limits), (None, 0.45)],
        constraints=kept,
        options={"maxiter": 25, "ftol": 1e-4},
    )
    efforts = np.array([guess, np.clip(np.nan_to_num(solution.x[:-1]), 0, system.limits)])
    states = settled_states(system, start, efforts, patience=5)
    worst = system.margins(states).min(axis=1)
    return Steady(efforts[worst.argmax()], states[worst.argmax()], float(worst.max()))
