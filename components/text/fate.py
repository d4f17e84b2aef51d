"""Sentences on whether a projected population stays between its floor and its ceiling."""

import math
from typing import Any

from components.text.dates import Clock, clock_of
from components.text.language import _
from models.core.assessment import Assessment
from models.core.viability.system import Trajectory


def fate(future: Trajectory, dates: Clock, ceiling: float = 0.0) -> str:
    """Say, as a clause, when a trajectory passes its floor or its ceiling, which may be infinite.

    A model can have other limits, so the clause never says that all of them hold.
    """
    last, floor_only = dates.date(future.times[-1]), ceiling == math.inf
    where = _("above the floor") if floor_only else _("between the floor and the ceiling")
    if not future.starts_inside and future.enters is None:
        return _("numbers are still outside the limits in {date}", date=last)
    back = "" if future.starts_inside else dates.by(future.enters or 0)
    if future.leaves is None and back:
        return _("numbers are back {where} {back}", where=where, back=back)
    if future.leaves is None:
        return _("numbers stay {where} until at least {date}", where=where, date=last)
    when, high = dates.when(future.leaves.years), future.leaves.edge == "ceiling"
    both = {"where": where, "back": back, "when": when}
    if back and high:
        return _("numbers are {where} {back}, then pass the ceiling {when}", **both)
    if back:
        return _("numbers are {where} {back}, then fall below the floor {when}", **both)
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
    clause = fate(path, clock_of(assessment), quantity.ceiling)
    if quantity.name and path.leaves:
        return _("Left alone, {fate} in {name}.", name=quantity.name, fate=clause)
    return _("Left alone, {fate}.", fate=clause)
