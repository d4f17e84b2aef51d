"""Sentences on whether a projected population stays within its limits."""

from typing import Any

from components.text.dates import Clock, clock_of, whole_years
from components.text.language import _
from models.core.assessment import Assessment
from models.core.viability.system import Trajectory


def fate(future: Trajectory, dates: Clock) -> str:
    """Say, as a clause, when a trajectory enters or leaves the limits."""
    years = whole_years(future.times[-1])
    if not future.starts_inside and future.enters is None:
        return _("numbers stay outside the limits for {years}", years=years)
    back = "" if future.starts_inside else dates.by(future.enters or 0)
    if future.leaves is None and back:
        return _("numbers are back within limits {back}", back=back)
    if future.leaves is None:
        return _("numbers stay within limits for {years}", years=years)
    when, high = dates.when(future.leaves.years), future.leaves.edge == "ceiling"
    if back and high:
        return _(
            "numbers are within limits {back}, then pass the ceiling {when}", back=back, when=when
        )
    if back:
        return _(
            "numbers are within limits {back}, then fall below the floor {when}",
            back=back,
            when=when,
        )
    if high:
        return _("numbers pass the ceiling {when}", when=when)
    return _("numbers fall below the floor {when}", when=when)


def left_alone(assessment: Assessment[Any, Any], policy: str) -> str:
    """Say what happens under `policy`, the one that takes no action.

    If there are several quantities, the sentence is about the first to leave its limits.
    """
    projection = assessment.projections[policy]
    paths = [
        (projection.against(limited, i), limited) for i, limited in enumerate(assessment.quantities)
    ]
    path, quantity = min(paths, key=lambda pair: pair[0].leaves.years if pair[0].leaves else 1e9)
    clause = fate(path, clock_of(assessment))
    if quantity.name and path.leaves:
        return _("Left alone, {fate} in {name}.", name=quantity.name, fate=clause)
    return _("Left alone, {fate}.", fate=clause)
