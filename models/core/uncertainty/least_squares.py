"""Bounded least squares, with intervals and with joint draws of the parameters."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import stats
from scipy.optimize import least_squares

from models.core.arrays import Array
from models.core.pacing import pause_if_needed

REFITS = 100


@dataclass(frozen=True)
class Parameter:
    name: str
    starts: Sequence[float]
    low: float
    high: float
    logarithmic: bool = True


@dataclass(frozen=True)
class ParameterEstimate:
    """With its 95% interval, cut at the bounds."""

    name: str
    value: float
    low: float
    high: float
    on_bound: bool


class FitProblem:
    """The solver works on points: logs, or else shares of each parameter's range."""

    def __init__(
        self, parameters: Sequence[Parameter], residuals: Callable[[Array], Array]
    ) -> None:
        self.parameters, self.residuals = parameters, residuals
        self.logs = np.array([parameter.logarithmic for parameter in parameters])
        ends = np.array([(parameter.low, parameter.high) for parameter in parameters]).T
        self.scale = np.where(self.logs, 1, ends[1] - ends[0])
        self.low, self.high = map(self.point, ends)

    def point(self, values: Any) -> Array:
        return np.where(self.logs, np.log(np.maximum(values, 1e-300)), values) / self.scale

    def values(self, point: Array) -> Array:
        point = point.clip(self.low, self.high) * self.scale
        return np.where(self.logs, np.exp(np.minimum(point, 700)), point)

    def descend(self, start: Array, offsets: Any, tolerance: float, steps: int) -> Any:
        pause_if_needed()
        return least_squares(
            lambda point: self.residuals(self.values(point)) + offsets,
            start.clip(self.low, self.high),
            bounds=(self.low, self.high),
            max_nfev=steps,
            **dict.fromkeys(("xtol", "ftol", "gtol"), tolerance),
        )

    def solve(self) -> "FitSolution":
        starts = zip(*(parameter.starts for parameter in self.parameters), strict=True)
        tries = (self.descend(self.point(start), 0, 1e-12, 300) for start in starts)
        best = min(tries, key=lambda attempt: attempt.cost)
        return FitSolution(self, best.x, best.fun, best.jac, bool(best.success))


@dataclass(frozen=True)
class FitSolution:
    problem: FitProblem
    point: Array
    misses: Array
    jacobian: Array
    converged: bool

    @property
    def freedom(self) -> int:
        return len(self.misses) - len(self.point)

    @property
    def variance(self) -> float:
        """Of a residual. Errors that run in streaks tell less than their number suggests."""
        squares = float(self.misses @ self.misses)
        streaks = float(np.clip(self.misses[1:] @ self.misses[:-1] / max(squares, 1e-300), 0, 0.9))
        return squares / self.freedom * (1 + streaks) / (1 - streaks)

    @property
    def estimates(self) -> list[ParameterEstimate]:
        problem, point = self.problem, self.point
        _, singular, directions = np.linalg.svd(self.jacobian, full_matrices=False)
        leverage = ((directions / np.maximum(singular, 1e-14)[:, None]) ** 2).sum(axis=0)
        reach = stats.t.ppf(0.975, self.freedom) * np.sqrt(leverage * self.variance)
        room = np.minimum(point - problem.low, problem.high - point)
        bounded = room < 1e-6 * (problem.high - problem.low)
        columns = (problem.values(at).tolist() for at in (point, point - reach, point + reach))
        rows = zip(problem.parameters, *columns, bounded.tolist(), strict=True)
        return [ParameterEstimate(parameter.name, *rest) for parameter, *rest in rows]

    def refits(self) -> dict[str, Array]:
        """To data made of this fit and fresh errors. Unlike the Jacobian, they follow a ridge."""
        random, problem = np.random.default_rng(0), self.problem
        chi_squares = random.chisquare(self.freedom, (REFITS, 1))
        errors = random.normal(size=(REFITS, len(self.misses)))
        offsets = errors * np.sqrt(self.variance * self.freedom / chi_squares) - self.misses
        values = [problem.values(problem.descend(self.point, o, 1e-5, 25).x) for o in offsets]
        names = (parameter.name for parameter in problem.parameters)
        return dict(zip(names, np.transpose(values), strict=True))
