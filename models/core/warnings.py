"""Inputs that are allowed, but look mistaken. `components.text.warnings` puts each in words."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, ClassVar

from pydantic.alias_generators import to_snake

from models.core.followup import progress
from models.core.followup.programme import Programme
from models.core.inputs import InputError
from models.core.messages import Message
from models.core.uncertainty.fitting import Fit
from models.core.uncertainty.inputs import UncertainInputs

OUT_OF_SCALE = 1.5
FRESH_YEARS = 2


@dataclass(frozen=True)
class InputWarning:
    """A reason to doubt the advice; or, without `bears_on_advice`, only the user's own policy."""

    bears_on_advice: ClassVar[bool] = True

    def summary(self) -> dict[str, Any]:
        """Return the warning's fields for the JSON results, with its class's name as `kind`."""
        return {"kind": to_snake(type(self).__name__), **vars(self)}


@dataclass(frozen=True)
class OutOfScale(InputWarning):
    """Today's number is far above where the model settles unmanaged, which flatters every plan.

    `rescaling` holds the changes of inputs that would make the model match today's number.
    """

    today: float
    unmanaged: float
    unit: Message
    rescaling: Mapping[str, Any]


class Unfitted(InputWarning):
    """A history was imported, but the rates are still the defaults, so the answer ignores it."""


@dataclass(frozen=True)
class StaleCount(InputWarning):
    """Today's number is the count of `year`, which is too long ago to rely on."""

    year: int


class FitOnBound(InputWarning):
    """A fitted rate lies at an end of its allowed range."""


class FitWithoutSkill(InputWarning):
    """The fitted model was not shown to predict better than "same as last year"."""


@dataclass(frozen=True)
class OffPlan(InputWarning):
    """The last count is outside the adopted plan's range, or far from its number."""

    point: progress.Checkpoint

    def summary(self) -> dict[str, Any]:
        """Return the count, the plan's number and range, and the status, for the JSON results."""
        return {"kind": "off_plan", **vars(self.point), "status": self.point.status}


@dataclass(frozen=True)
class CountDue(InputWarning):
    """A new count is due: today's numbers date from `year`, when the plan was last checked."""

    year: int


@dataclass(frozen=True)
class DoubtfulCount(OffPlan):
    """A count on record is so far from its range that it may be a slip, and was never confirmed."""

    def summary(self) -> dict[str, Any]:
        """Return the count, and the range from which it is far, for the JSON results."""
        return {"kind": "doubtful_count", **vars(self.point)}


def _far_from_plan(programme: Programme, year: int) -> list[progress.Checkpoint]:
    """List the few counted places that are furthest off track. Of many, some just are by chance."""
    if not (points := programme.place_checkpoints(year)):
        return []
    each = zip(points, programme.place_counts[year].estimated, strict=True)
    off = (point for point, estimated in each if not estimated and point.status == "off_track")
    far = [point for point in off if abs(point.gap) > progress.NOTABLE]
    return sorted(far, key=lambda point: -abs(point.count - point.planned))[:3]


def about_progress(inputs: UncertainInputs, labels: Sequence[str] = ()) -> Iterator[InputWarning]:
    """Yield a warning for each count that is doubtful or off the adopted plan, and if one is due.

    `labels` are the model's names for its quantities. They replace the equal names on record,
    which cannot be translated.
    """
    if not (inputs.adopted and (programme := Programme.of(inputs.log))):
        return
    known, year = {label: label for label in labels}, programme.latest.year
    found: list[OffPlan] = [*map(DoubtfulCount, programme.doubtful())]
    if not found and year > programme.plan.year:
        found += map(OffPlan, _far_from_plan(programme, year))
        found += (OffPlan(p) for p in programme.checkpoints(year) if p.status != "on_track")
    for each in found:
        label = known.get(each.point.label, each.point.label)
        yield replace(each, point=replace(each.point, label=label))
    if programme.is_due(date.today()):
        yield CountDue(year)


def out_of_scale(
    today: float, unmanaged: float, unit: Message, rescale: Callable[[], Mapping[str, Any]]
) -> list[InputWarning]:
    """Warn if `today` is far above `unmanaged`. `rescale` gives the inputs that would mend that."""
    if not 0 < OUT_OF_SCALE * unmanaged < today:
        return []
    with suppress(InputError):
        return [OutOfScale(today, unmanaged, unit, rescale())]
    return [OutOfScale(today, unmanaged, unit, {})]


def unfitted(inputs: UncertainInputs, *rates: str) -> list[InputWarning]:
    """Warn if there is a history, but all the inputs named in `rates` are at their defaults."""
    return [Unfitted()] if inputs.has_history and all(map(inputs.is_default, rates)) else []


def stale(inputs: UncertainInputs, today: float) -> list[InputWarning]:
    """Warn if the number `today` matches a count in the history, but no recent one."""
    if not inputs.has_history:
        return []
    years, counts = inputs.history_frame().to_numpy().T[:2]
    matching = years[(counts > 0) & (abs(counts - today) < 0.5)]
    old = len(matching) and matching.max() < date.today().year - FRESH_YEARS
    return [StaleCount(int(matching.max()))] if old else []


def doubts_about(fit: Fit) -> Iterator[InputWarning]:
    """Yield a warning if a fitted rate is on a bound, or else if the fit predicts poorly."""
    if any(estimate.on_bound for estimate in fit.estimates):
        yield FitOnBound()
    elif not all(series.skilful for series in fit.series):
        yield FitWithoutSkill()
