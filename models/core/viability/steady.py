"""Where steady efforts settle, and the one that settles deepest inside the band."""

from dataclasses import dataclass

import numpy as np

from models.core.arrays import Array
from models.core.viability.slsqp import slsqp
from models.core.viability.system import System

SETTLING_TIMES = 60


@dataclass(frozen=True)
class Steady:
    """`margin` is negative if `state` lies outside the band."""

    effort: Array
    state: Array
    margin: float


def settled_states(system: System, start: Array, efforts: Array, patience: float = 1) -> Array:
    """One state for each row of `efforts`."""
    times = np.array([0.0, round(patience * SETTLING_TIMES * system.settling_years)])
    plans = np.ascontiguousarray(efforts[:, None], dtype=float)
    return system.rollout(start, times, np.zeros(2, dtype=np.int64), plans)[:, -1]


def deepest_steady(system: System, start: Array, guesses: Array) -> Steady:
    """Improves on the best of `guesses`. Settling must not depend on `start`."""

    def margins(efforts: Array) -> Array:
        return system.margins(settled_states(system, start, efforts))

    def slopes(variables: Array) -> Array:
        effort = variables[:-1]
        nudged = margins(np.vstack([effort, effort + 1e-7 * np.eye(len(effort))]))
        return np.column_stack([(nudged[1:] - nudged[0]).T / 1e-7, -np.ones(nudged.shape[1])])

    worst = margins(guesses).min(axis=1)
    guess, downhill = guesses[worst.argmax()], -np.eye(guesses.shape[1] + 1)[-1]
    solution = slsqp(
        lambda variables: (-variables[-1], downhill),
        np.append(guess, worst.max()),
        jac=True,
        bounds=[*((0, limit) for limit in system.limits), (None, 0.45)],
        constraints={
            "type": "ineq",
            "fun": lambda v: margins(v[None, :-1])[0] - v[-1],
            "jac": slopes,
        },
        options={"maxiter": 25, "ftol": 1e-4},
    )
    efforts = np.array([guess, np.clip(np.nan_to_num(solution.x[:-1]), 0, system.limits)])
    states = settled_states(system, start, efforts, patience=5)
    worst = system.margins(states).min(axis=1)
    return Steady(efforts[worst.argmax()], states[worst.argmax()], float(worst.max()))
