"""Fits of a model's inputs to yearly data, with a test on held-out years."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from models.core.arrays import Array, Mask
from models.core.inputs import InputError, Inputs
from models.core.messages import N_
from models.core.uncertainty.least_squares import (
    FitProblem,
    FitSolution,
    Parameter,
    ParameterEstimate,
    YearlyValues,
)

FEWEST_YEARS = 6
# Takes a scale, a rate, the first year's number of animals, and efforts by [year, measure].
# Gives the animals by [year, age].
AgesByYear = Callable[[float, float, float, Array], Array]


class CannotFit(Exception):
    """Raised when the data allow no fit, with the reason as its message."""


@dataclass(frozen=True)
class FittedSeries:
    """One yearly series of data, beside the values that a fit gives for it.

    `errors` are the typical relative errors on the `held_out` last years: first the model's, then
    those of guessing "same as last year". They are None if too few years could be held out.
    `refits` returns other values of the parameters that the data allow as well, by name.
    """

    years: Array
    observed: Array
    fitted: Array
    held_out: int
    errors: tuple[float, float] | None
    refits: Callable[[], Mapping[str, Array]] = dict

    @property
    def skilful(self) -> bool:
        """Whether the fit predicts the held-out years clearly better than "same as last year"."""
        return self.errors is not None and self.errors[0] < 0.95 * self.errors[1]

    @property
    def misses(self) -> Array:
        """The log of the observed over the fitted value, for each year that has both."""
        known = (self.observed > 0) & np.isfinite(self.fitted)
        return -np.log((self.fitted[known] / self.observed[known]).clip(0.1))

    def summary(self) -> dict[str, float] | None:
        """Return the test on the held-out years as JSON values, or None if there was no test."""
        if self.errors is None:
            return None
        model, naive = self.errors
        return {"held_out_years": self.held_out, "model_error": model, "last_year_error": naive}


# The estimates from one series, that series, and whether the solver converged.
SeriesFit = tuple[list[ParameterEstimate], FittedSeries, bool]


@dataclass(frozen=True)
class Fit:
    """Estimates of a model's inputs from data, and the `changes` of inputs that apply them."""

    estimates: Sequence[ParameterEstimate]
    series: Sequence[FittedSeries]
    converged: bool
    changes: Mapping[str, Any]

    @classmethod
    def of(cls, *parts: SeriesFit) -> "Fit":
        """Join results of `fit_series` into a fit that sets each input to six digits."""
        groups, series, converged = zip(*parts, strict=True)
        estimates = [estimate for group in groups for estimate in group]
        changes = {estimate.name: float(f"{estimate.value:.6g}") for estimate in estimates}
        return cls(estimates, list(series), all(converged), changes)

    def applied(self, inputs: Inputs) -> bool:
        """Say whether `inputs` hold every estimate of this fit."""
        return all(getattr(inputs, each.name) == self.changes[each.name] for each in self.estimates)

    def summary(self) -> dict[str, Any]:
        """Return the estimates, the tests on held-out years and the changes, as JSON values."""
        return {
            "converged": self.converged,
            "estimates": [asdict(estimate) for estimate in self.estimates],
            "checks": [series.summary() for series in self.series],
            "changes": dict(self.changes),
        }


def _typical_error(guesses: Array, observed: Array) -> float:
    """Return the relative error of `guesses`, from the root mean square of the log ratios."""
    misses = np.log(np.maximum(guesses / observed, 0.01))
    return float(np.expm1(np.sqrt(np.mean(misses**2))))


def fit_series(
    parameters: Sequence[Parameter],
    years: Array,
    observed: Array,
    predict: YearlyValues,
    residuals: YearlyValues,
) -> SeriesFit:
    """Fit `parameters` to one series. Return the estimates, the series, and whether it converged.

    `predict` and `residuals` take the parameters' values, and give one number for each of `years`,
    or NaN where data are missing. Raises `CannotFit` if too few years are usable.
    """
    usable = np.isfinite(residuals(np.array([parameter.starts[0] for parameter in parameters])))
    if usable.sum() < FEWEST_YEARS:
        sizes = {"fewest_years": FEWEST_YEARS, "sum": usable.sum()}
        few = N_(
            "A fit needs {fewest_years} usable years or more, and the data have {sum}.", **sizes
        )
        raise CannotFit(few)

    def solved(used: Mask) -> tuple[FitSolution, Array]:
        solution = FitProblem(parameters, lambda values: residuals(values)[used]).solve()
        return solution, predict(np.array([estimate.value for estimate in solution.estimates]))

    solution, fitted = solved(usable)
    last_year = np.append(np.nan, np.where(np.diff(years) == 1, observed[:-1], np.nan))
    early = usable & (np.cumsum(usable) <= max(0.75 * usable.sum(), len(parameters) + 2))
    tested = usable & ~early & (last_year > 0) & (observed > 0)
    held_out, errors = int(tested.sum()), None
    if held_out >= 2:
        model, naive, actual = solved(early)[1][tested], last_year[tested], observed[tested]
        errors = _typical_error(model, actual), _typical_error(naive, actual)
    series = FittedSeries(years, observed, fitted, held_out, errors, cache(solution.refits))
    return solution.estimates, series, solution.converged


def fit_counts(
    history: pd.DataFrame | Array, scale: Parameter, rate: Parameter, trajectory: AgesByYear
) -> tuple[list[ParameterEstimate], FittedSeries, bool, Array]:
    """Fit a model's scale and one of its rates, as one curve through all the counts.

    `history` has columns of years, counts, and then the effort of each measure. Errors are
    relative, so each count is weighted by one over its size. Returns what `fit_series` does, and
    then the last count split into ages.
    """
    history = np.asarray(history, dtype=float)
    years, counts = history[np.isfinite(history[:, 1]), :2].T
    if len(counts) < FEWEST_YEARS or not counts.any():
        few = N_("A fit needs counts for {n} years or more, not all zero.", n=FEWEST_YEARS)
        raise CannotFit(few)
    counted = (years - years[0]).astype(int)
    efforts = np.zeros((counted[-1] + 1, history.shape[1] - 2))
    during = history[(history[:, 0] >= years[0]) & (history[:, 0] <= years[-1])]
    efforts[(during[:, 0] - years[0]).astype(int)] = np.nan_to_num(during[:, 2:])
    starts = [max(counts[:3].mean(), 0.5)] * len(rate.starts)
    parameters = [scale, rate, Parameter("first_count", starts, 0.01, 10 * counts.max())]

    def predict(values: Array) -> Array:
        return trajectory(values[0], values[1], values[2], efforts)[counted].sum(axis=1)

    def residuals(values: Array) -> Array:
        return np.log((predict(values) + 0.5) / (counts + 0.5))

    estimates, series, converged = fit_series(parameters, years, counts, predict, residuals)
    ages = trajectory(estimates[0].value, estimates[1].value, estimates[2].value, efforts)[-1]
    return estimates[:2], series, converged, (ages * counts[-1] / max(ages.sum(), 1e-300)).round(1)


def fit_with_ages(
    history: Array, scale: Parameter, rate: Parameter, trajectory: AgesByYear, ages: Sequence[str]
) -> Fit:
    """Run `fit_counts`, and build a fit that also sets the inputs named in `ages` to today's."""
    estimates, series, converged, today = fit_counts(history, scale, rate, trajectory)
    fit = Fit.of((estimates, series, converged))
    return replace(fit, changes={**fit.changes, **dict(zip(ages, today.tolist(), strict=True))})


def rescaled(inputs: Inputs, changes: dict[str, Any], scale: str) -> dict[str, Any]:
    """Add to `changes` the shares of the input `scale` that keep each limit's number of animals.

    `changes` must set `scale`. They are returned as they are if the new shares would be refused.
    """
    ratio, kept = getattr(inputs, scale) / changes[scale], dict(changes)
    for name in type(inputs).model_fields:
        if inputs.about(name).share_of == scale:
            kept[name] = min(float(f"{getattr(inputs, name) * ratio:.6g}"), inputs.about(name).high)
    try:
        inputs.changed(**kept)
    except InputError:
        return changes
    return kept


def keeping_limits(fit: Fit, inputs: Inputs, scale: str) -> Fit:
    """Return `fit` with changes that keep each limit's number of animals as `scale` changes."""
    return replace(fit, changes=rescaled(inputs, dict(fit.changes), scale))
