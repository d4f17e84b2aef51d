"""Fits to yearly data, with a test on held-out years."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from models.core.arrays import Array, Mask
from models.core.inputs import InputError, Inputs
from models.core.messages import N_
from models.core.uncertainty.least_squares import (
    FitProblem,
    FitSolution,
    Parameter,
    ParameterEstimate,
)

FEWEST_YEARS = 6


class CannotFit(Exception):
    """Why the data allow no fit."""


@dataclass(frozen=True)
class FittedSeries:
    """`errors` are relative, on the `held_out` last years: the model's, then last year's.

    `refits` gives other values of the parameters that the data allow as well, by name.
    """

    years: Array
    observed: Array
    fitted: Array
    held_out: int
    errors: tuple[float, float] | None
    refits: Callable[[], Mapping[str, Array]] = dict

    @property
    def skilful(self) -> bool:
        """Whether it predicts clearly better than "same as last year"."""
        return self.errors is not None and self.errors[0] < 0.95 * self.errors[1]

    @property
    def misses(self) -> Array:
        """The logs of the data over the fit."""
        known = self.observed > 0
        known[known] = np.isfinite(self.fitted[known])
        return -np.log((self.fitted[known] / self.observed[known]).clip(0.1))

    @property
    def scatter(self) -> float:
        """The data's typical relative distance from the fit. A median, since counts have strays."""
        misses = np.abs(self.misses)
        return float(np.median(misses) / stats.norm.ppf(0.75)) if len(misses) else 0.0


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

    def solved(used: Mask) -> tuple[FitSolution, Array]:
        solution = FitProblem(parameters, lambda values: residuals(values)[used]).solve()
        return solution, predict(np.array([estimate.value for estimate in solution.estimates]))

    solution, fitted = solved(usable)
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
    series = FittedSeries(
        years, observed, fitted, int(tested.sum()), errors, cache(solution.refits)
    )
    return solution.estimates, series, solution.converged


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


def keeping_limits(fit: Fit, inputs: Inputs, scale: str) -> Fit:
    return replace(fit, changes=rescaled(inputs, dict(fit.changes), scale))
