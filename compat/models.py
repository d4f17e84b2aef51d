"""Released signatures from `models` and `importing`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from models.core import model
from models.core.frames import Column
from models.core.uncertainty import fitting, futures
from models.core.uncertainty.tracking import effort_rule
from models.core.viability.refinement import GridProblem, advance


def certain(self: Any) -> Any:
    return self.without_uncertainty()


def certain_results(self: Any, inputs: Any) -> Any:
    return self.summary(inputs)


@dataclass(frozen=True)
class Model:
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
        return self._as_model().applied_fit(inputs)

    def results(self, inputs: Any) -> dict[str, Any]:
        exact = inputs.without_uncertainty()
        uncertainty = futures.summary(self.simulator(exact), inputs)
        return self.certain_results(exact) | {"uncertainty": uncertainty} | self._fit(inputs)

    def _fit(self, inputs: Any) -> dict[str, Any]:
        return self._as_model().fit_results(inputs)


def revised(
    system: Any, schedule: Any, start: Any, steps: int, steps_a_year: int, a_year_on: Any
) -> futures.Policy:
    counts, measures = ([Column("", "")] * len(each) for each in (system.floors, system.limits))
    rule = effort_rule(system, schedule, start, steps, steps_a_year, a_year_on, 1, counts, measures)
    return futures.following(rule)


def unrevised(schedule: Any, steps_a_year: int) -> futures.Policy:
    return lambda step, counted, _: np.tile(
        schedule.effort_at(np.array([step / steps_a_year])), (len(counted), 1)
    )


def preparing(problem: GridProblem, points: int) -> Iterator[float]:
    return iter(partial(advance, problem, [points], 0.02), None)


def template(scenario: Any) -> Any:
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
        return self.mosts
