"""Inputs that are allowed, but look mistaken. `components.text.warnings` puts each in words."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, ClassVar

from pydantic.alias_generators import to_snake

from models.core.followup import progress
from models.core.inputs import InputError
from models.core.messages import Message
from models.core.uncertainty.fitting import Fit
from models.core.uncertainty.inputs import UncertainInputs

OUT_OF_SCALE = 1.5
FRESH_YEARS = 2


@dataclass(frozen=True)
class InputWarning:
    bears_on_advice: ClassVar[bool] = True  # Or only on what the user proposes instead.

    def summary(self) -> dict[str, Any]:
        return {"kind": to_snake(type(self).__name__), **vars(self)}


@dataclass(frozen=True)
class OutOfScale(InputWarning):
    """The model expects today's count to crash by itself, which flatters every plan."""

    today: float
    unmanaged: float
    unit: Message
    rescaling: Mapping[str, Any]


class Unfitted(InputWarning):
    """Imported data look as if they had gone into the answer, which they have not."""


@dataclass(frozen=True)
class StaleCount(InputWarning):
    """An import takes today's numbers from the data's last year, however long ago that is."""

    year: int


class FitOnBound(InputWarning):
    pass


class FitWithoutSkill(InputWarning):
    """It was not shown to predict better than "same as last year"."""


@dataclass(frozen=True)
class OffPlan(InputWarning):
    """The last count is outside the adopted plan's range, or far from its number."""

    point: progress.Checkpoint

    def summary(self) -> dict[str, Any]:
        return {"kind": "off_plan", **vars(self.point), "status": self.point.status}


@dataclass(frozen=True)
class CountDue(InputWarning):
    """Today's numbers are those of `year`, when the adopted plan was last checked."""

    year: int


def about_progress(inputs: UncertainInputs, labels: Sequence[str] = ()) -> Iterator[InputWarning]:
    """The quantities' `labels` can be translated, unlike those on record."""
    if record := inputs.adopted:
        known = {label: label for label in labels}
        for point in progress.latest(record):
            if point.status != "on_track":
                yield OffPlan(replace(point, label=known.get(point.label, point.label)))
        if progress.is_due(record):
            yield CountDue(record.first_year + record.reviewed_year)


def out_of_scale(
    today: float, unmanaged: float, unit: Message, rescale: Callable[[], Mapping[str, Any]]
) -> list[InputWarning]:
    if not 0 < OUT_OF_SCALE * unmanaged < today:
        return []
    with suppress(InputError):
        return [OutOfScale(today, unmanaged, unit, rescale())]
    return [OutOfScale(today, unmanaged, unit, {})]


def unfitted(inputs: UncertainInputs, *rates: str) -> list[InputWarning]:
    return [Unfitted()] if inputs.has_history and all(map(inputs.is_default, rates)) else []


def stale(inputs: UncertainInputs, today: float) -> list[InputWarning]:
    if not inputs.has_history:
        return []
    years, counts = inputs.history_frame().to_numpy().T[:2]
    matching = years[(counts > 0) & (abs(counts - today) < 0.5)]
    old = len(matching) and matching.max() < date.today().year - FRESH_YEARS
    return [StaleCount(int(matching.max()))] if old else []


def doubts_about(fit: Fit) -> Iterator[InputWarning]:
    """An applied fit's faults must follow it into the verdict."""
    if any(estimate.on_bound for estimate in fit.estimates):
        yield FitOnBound()
    elif not all(series.skilful for series in fit.series):
        yield FitWithoutSkill()
