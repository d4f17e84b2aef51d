"""Adapters that keep released names of `models` and `importing` working."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from models.core import model
from models.core.advice.levers import part_way
from models.core.frames import Column
from models.core.uncertainty import fitting, futures
from models.core.uncertainty.tracking import effort_rule
from models.core.viability.refinement import GridProblem, advance


def certain(self: Any) -> Any:
    """Return the inputs with the uncertainty reset: `without_uncertainty` under its old name."""
    return self.without_uncertainty()


def certain_results(self: Any, inputs: Any) -> Any:
    """Return the results without the simulated futures: `Model.summary` under its old name."""
    return self.summary(inputs)


def halfway(inputs: Any, name: str, low: float, high: float) -> float:
    """Return a round value of the input `name`, about halfway from `low` to `high`."""
    return part_way(inputs.changed(**{name: low}), name, high, 0.5)


def summary(simulator: futures.Simulator, inputs: Any) -> dict[str, Any]:
    """Simulate every policy's futures, and return the results as plain values."""
    return futures.risk(simulator, inputs).summary()


def run(
    self: futures.Simulator, policy: futures.Policy, rates: Any, shocks: Any, errors: Any
) -> tuple[Any, Any]:
    """Return totals of shape (futures, steps + 1, quantities), and which futures kept limits."""
    totals, kept = [self.totals(self.start / errors[:, :1])], np.ones(len(rates), dtype=bool)
    for step, (_, _, states, within) in enumerate(self.moves(policy, rates, shocks, errors), 1):
        kept &= within | (step < self.since)
        totals.append(self.totals(states))
    return np.stack(totals, axis=1), kept


@dataclass(frozen=True)
class Model:
    """The first release's model: a record of functions, where there is now a class."""

    name: str
    inputs: Any
    certain_results: Callable[[Any], dict[str, Any]]
    simulator: Callable[[Any], Any]
    fit: Callable[[Any], fitting.Fit] | None = None
    policies: tuple[str, ...] = ("advised", "fixed_effort", "do_nothing")

    def _as_model(self) -> Any:
        fit = {"fit": staticmethod(self.fit)} if self.fit else {}
        return type("Parts", (model.Model,), {"name": "", **fit})()

    def applied_fit(self, inputs: Any) -> fitting.Fit | None:
        """Return the fit to the scenario's data, if that is where its rates come from."""
        return self._as_model().applied_fit(inputs)

    def results(self, inputs: Any) -> dict[str, Any]:
        """Return the exact results, with those of the simulated futures and of any fit."""
        exact = inputs.without_uncertainty()
        uncertainty = summary(self.simulator(exact), inputs)
        return self.certain_results(exact) | {"uncertainty": uncertainty} | self._fit(inputs)

    def _fit(self, inputs: Any) -> dict[str, Any]:
        return self._as_model().fit_results(inputs)


def revised(
    system: Any, schedule: Any, start: Any, steps: int, steps_a_year: int, a_year_on: Any
) -> futures.Policy:
    """Make the policy that adjusts the efforts of `schedule` to the count at every step."""
    counts, measures = ([Column("", "")] * len(each) for each in (system.floors, system.limits))
    rule = effort_rule(system, schedule, start, steps, steps_a_year, a_year_on, 1, counts, measures)
    return futures.following(rule)


def unrevised(schedule: Any, steps_a_year: int) -> futures.Policy:
    """Make the policy that follows `schedule`, whatever is counted."""
    return lambda step, counted, _: np.tile(
        schedule.effort_at(np.array([step / steps_a_year])), (len(counted), 1)
    )


def preparing(problem: GridProblem, points: int) -> Iterator[float]:
    """Work on a grid of `points` to an axis in short slices, yielding the share that is done."""
    return iter(partial(advance, problem, [points], 0.02), None)


def template(scenario: Any) -> Any:
    """Return the rows of the spreadsheet template for a scenario, headers first."""
    return scenario.model.template(scenario.inputs)


@dataclass(frozen=True)
class Problem:
    """`LinearProblem`, with its upper bounds under their released name."""

    costs: Any
    mosts: Any
    matrix: Any
    lows: Any
    highs: Any
    whole: Any

    @property
    def upper_bounds(self) -> Any:
        """The greatest value of each variable: `mosts` under the name that the solver reads."""
        return self.mosts
