"""Weighted least squares with intervals, and a test on held-out years."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats
from scipy.optimize import least_squares

from models.arrays import Array, Mask
from models.inputs import InputError, Inputs
from models.messages import N_

FEWEST_YEARS = 6


class CannotFit(Exception):
    """Why the data allow no fit."""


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


@dataclass(frozen=True)
class FittedSeries:
    """`errors` are relative, on the `held_out` last years: the model's, then last year's."""

    years: Array
    observed: Array
    fitted: Array
    held_out: int
    errors: tuple[float, float] | None

    @property
    def skilful(self) -> bool:
        """Whether it predicts clearly better than "same as last year"."""
        return self.errors is not None and self.errors[0] < 0.95 * self.errors[1]

    @property
    def scatter(self) -> float:
        """The data's typical relative distance from the fit. A median, since counts have strays."""
        known = (self.observed > 0) & (self.fitted > 0)
        misses = np.abs(np.log(self.observed[known] / self.fitted[known]))
        return float(np.median(misses) / stats.norm.ppf(0.75)) if known.any() else 0.0


@dataclass(frozen=True)
class Fit:
    """`changes` applies it to the scenario."""

    estimates: Sequence[ParameterEstimate]
    series: Sequence[FittedSeries]
    converged: bool
    changes: Mapping[str, Any]

    def applied(self, inputs: Inputs) -> bool:
        return all(
            getattr(inputs, estimate.name) == self.changes[estimate.name]
            for estimate in self.estimates
        )

    def summary(self) -> dict[str, Any]:
        checks = [
            {
                "held_out_years": part.held_out,
                "model_error": part.errors[0],
                "last_year_error": part.errors[1],
            }
            if part.errors
            else None
            for part in self.series
        ]
        return {
            "converged": self.converged,
            "estimates": [asdict(part) for part in self.estimates],
            "checks": checks,
            "changes": dict(self.changes),
        }


def _solve(
    parameters: Sequence[Parameter], residuals: Callable[[Array], Array]
) -> tuple[list[ParameterEstimate], bool]:
    logs = np.array([parameter.logarithmic for parameter in parameters])

    def inward(values: Any) -> Array:
        return np.where(logs, np.log(np.maximum(values, 1e-300)), values)

    def outward(point: Array) -> Array:
        return np.where(logs, np.exp(np.minimum(point, 700)), point)

    low, high = (
        inward([getattr(parameter, end) for parameter in parameters]) for end in ("low", "high")
    )
    starts = (
        inward(start).clip(low, high)
        for start in zip(*(parameter.starts for parameter in parameters), strict=True)
    )
    scale = np.where(logs, 1, high - low)
    tries = (
        least_squares(
            lambda x: residuals(outward(x * scale)),
            start / scale,
            bounds=(low / scale, high / scale),
            xtol=1e-12,
            ftol=1e-12,
            gtol=1e-12,
            max_nfev=300,
        )
        for start in starts
    )
    best = min(tries, key=lambda solution: solution.cost)
    freedom, squares = len(best.fun) - len(parameters), float(best.fun @ best.fun)
    # Errors that run in streaks carry less information than their number suggests.
    streaks = float(np.clip(best.fun[1:] @ best.fun[:-1] / max(squares, 1e-300), 0, 0.9))
    _, singular, directions = np.linalg.svd(best.jac, full_matrices=False)
    variances = (
        ((directions / np.maximum(singular, 1e-14)[:, None]) ** 2).sum(axis=0)
        * squares
        / freedom
        * (1 + streaks)
        / (1 - streaks)
    )
    point, reach = best.x * scale, stats.t.ppf(0.975, freedom) * np.sqrt(variances) * scale
    bounded = np.minimum(point - low, high - point) < 1e-6 * (high - low)
    columns = (
        outward(parameter.clip(low, high)).tolist()
        for parameter in (point, point - reach, point + reach)
    )
    rows = zip(parameters, *columns, bounded.tolist(), strict=True)
    return [ParameterEstimate(parameter.name, *rest) for parameter, *rest in rows], bool(
        best.success
    )


def fit_series(
    parameters: Sequence[Parameter],
    years: Array,
    observed: Array,
    predict: Callable[[Array], Array],
    residuals: Callable[[Array], Array],
) -> tuple[list[ParameterEstimate], FittedSeries, bool]:
    """`predict` and `residuals` give one value a year from the parameters; NaN where data lack."""
    usable = np.isfinite(residuals(np.array([parameter.starts[0] for parameter in parameters])))
    if usable.sum() < FEWEST_YEARS:
        raise CannotFit(
            N_(
                "A fit needs {fewest_years} usable years or more, and the data have {sum}.",
                fewest_years=FEWEST_YEARS,
                sum=usable.sum(),
            )
        )

    def solved(used: Mask) -> tuple[list[ParameterEstimate], Array, bool]:
        estimates, converged = _solve(parameters, lambda values: residuals(values)[used])
        return estimates, predict(np.array([parameter.value for parameter in estimates])), converged

    estimates, fitted, converged = solved(usable)
    last_year = np.append(np.nan, np.where(np.diff(years) == 1, observed[:-1], np.nan))
    early = usable & (np.cumsum(usable) <= max(0.75 * usable.sum(), len(parameters) + 2))
    tested, errors = usable & ~early & (last_year > 0) & (observed > 0), None
    if tested.sum() >= 2:
        misses = (
            np.log(np.maximum(guess[tested] / observed[tested], 0.01))
            for guess in (solved(early)[1], last_year)
        )
        model, naive = (float(np.expm1(np.sqrt(np.mean(miss**2)))) for miss in misses)
        errors = model, naive
    return estimates, FittedSeries(years, observed, fitted, int(tested.sum()), errors), converged


def fit_counts(
    history: pd.DataFrame | Array,
    scale: Parameter,
    rate: Parameter,
    trajectory: Callable[[float, float, float, Array], Array],
) -> tuple[list[ParameterEstimate], FittedSeries, bool, Array]:
    """One curve through all the counts; also the ages at the last count.

    `history` has years, counts, and then any number of measures. `trajectory` takes the scale, the
    rate, the first year's number and each year's efforts, and gives the ages in each year. Errors
    are relative, so each count is weighted by one over its size.
    """
    history = np.asarray(history, dtype=float)
    counted = history[np.isfinite(history[:, 1])]
    if len(counted) < FEWEST_YEARS or not counted[:, 1].any():
        raise CannotFit(
            N_(
                "A fit needs counts for {fewest_years} years or more, not all zero.",
                fewest_years=FEWEST_YEARS,
            )
        )
    years, counts = counted[:, 0], counted[:, 1]
    at = (years - years[0]).astype(int)
    efforts = np.zeros((at[-1] + 1, history.shape[1] - 2))
    during = history[(history[:, 0] >= years[0]) & (history[:, 0] <= years[-1])]
    efforts[(during[:, 0] - years[0]).astype(int)] = np.nan_to_num(during[:, 2:])
    first = Parameter(
        "first_count", [max(counts[:3].mean(), 0.5)] * len(rate.starts), 0.01, 10 * counts.max()
    )

    def predict(values: Array) -> Array:
        return trajectory(values[0], values[1], values[2], efforts)[at].sum(axis=1)

    fitted = fit_series(
        [scale, rate, first],
        years,
        counts,
        predict,
        lambda values: np.log((predict(values) + 0.5) / (counts + 0.5)),
    )
    values = [estimate.value for estimate in fitted[0]]
    ages = trajectory(values[0], values[1], values[2], efforts)[-1]
    return (
        fitted[0][:2],
        fitted[1],
        fitted[2],
        (ages * counts[-1] / max(ages.sum(), 1e-300)).round(1),
    )


def rescaled(inputs: Inputs, changes: dict[str, Any], scale: str) -> dict[str, Any]:
    """Limits that are shares of `scale` keep their numbers, as far as they can."""
    ratio = getattr(inputs, scale) / changes[scale]
    kept = changes | {
        name: min(float(f"{getattr(inputs, name) * ratio:.6g}"), inputs.about(name).high)
        for name in type(inputs).model_fields
        if inputs.about(name).share_of == scale
    }
    try:
        inputs.changed(**kept)
    except InputError:
        return changes
    return kept
