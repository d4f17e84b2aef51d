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
# Takes the values of the parameters, and gives one number for each year of data.
YearlyValues = Callable[[Array], Array]


@dataclass(frozen=True)
class Parameter:
    """An input to fit: its name, the value from which each attempt starts, and its bounds.

    A `logarithmic` parameter is searched on a log scale.
    """

    name: str
    starts: Sequence[float]
    low: float
    high: float
    logarithmic: bool = True


@dataclass(frozen=True)
class ParameterEstimate:
    """A parameter's fitted value with its 95% interval, which is cut at the parameter's bounds."""

    name: str
    value: float
    low: float
    high: float
    on_bound: bool


class FitProblem:
    """A search for the values of `parameters` with the least sum of squared `residuals`.

    The solver works on *points*: each value's log, or else the value over the width of its range.
    """

    def __init__(self, parameters: Sequence[Parameter], residuals: YearlyValues) -> None:
        """Take the parameters, and the function that gives each year's error from their values."""
        self.parameters, self.residuals = parameters, residuals
        self.logs = np.array([parameter.logarithmic for parameter in parameters])
        ends = np.array([(parameter.low, parameter.high) for parameter in parameters]).T
        self.scale = np.where(self.logs, 1, ends[1] - ends[0])
        self.low, self.high = map(self.point, ends)

    def point(self, values: Any) -> Array:
        """Convert the parameters' values to the solver's point."""
        return np.where(self.logs, np.log(np.maximum(values, 1e-300)), values) / self.scale

    def values(self, point: Array) -> Array:
        """Convert the solver's point to the parameters' values, within their bounds."""
        point = point.clip(self.low, self.high) * self.scale
        return np.where(self.logs, np.exp(np.minimum(point, 700)), point)

    def descend(self, start: Array, offsets: Any, tolerance: float, steps: int) -> Any:
        """Run SciPy's solver from the point `start`, with `offsets` added to the residuals."""
        pause_if_needed()
        return least_squares(
            lambda point: self.residuals(self.values(point)) + offsets,
            start.clip(self.low, self.high),
            bounds=(self.low, self.high),
            max_nfev=steps,
            **dict.fromkeys(("xtol", "ftol", "gtol"), tolerance),
        )

    def solve(self) -> "FitSolution":
        """Run the solver from each of the parameters' starts, and return the best solution."""
        starts = zip(*(parameter.starts for parameter in self.parameters), strict=True)
        tries = (self.descend(self.point(start), 0, 1e-12, 300) for start in starts)
        best = min(tries, key=lambda attempt: attempt.cost)
        return FitSolution(self, best.x, best.fun, best.jac, bool(best.success))


@dataclass(frozen=True)
class FitSolution:
    """The best point of a `FitProblem`, with its residuals (`misses`) and their Jacobian."""

    problem: FitProblem
    point: Array
    misses: Array
    jacobian: Array
    converged: bool

    @property
    def freedom(self) -> int:
        """The degrees of freedom: the number of residuals less the number of parameters."""
        return len(self.misses) - len(self.point)

    @property
    def variance(self) -> float:
        """The variance of a residual, raised where errors run in streaks and so tell less."""
        squares = float(self.misses @ self.misses)
        streaks = float(np.clip(self.misses[1:] @ self.misses[:-1] / max(squares, 1e-300), 0, 0.9))
        return squares / self.freedom * (1 + streaks) / (1 - streaks)

    @property
    def estimates(self) -> list[ParameterEstimate]:
        """Each parameter's value, with a 95% interval from the Jacobian."""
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
        """Refit to `REFITS` data sets made of this fit and fresh errors; return values by name.

        Unlike intervals from the Jacobian, these draws follow a curved ridge of good fits.
        """
        random, problem = np.random.default_rng(0), self.problem
        chi_squares = random.chisquare(self.freedom, (REFITS, 1))
        errors = random.normal(size=(REFITS, len(self.misses)))
        offsets = errors * np.sqrt(self.variance * self.freedom / chi_squares) - self.misses
        values = [problem.values(problem.descend(self.point, o, 1e-5, 25).x) for o in offsets]
        names = (parameter.name for parameter in problem.parameters)
        return dict(zip(names, np.transpose(values), strict=True))
