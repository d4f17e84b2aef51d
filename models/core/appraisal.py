"""A declared model's assessment if its rates are exact: the status, paths, plan and remedies."""

from typing import Any

from models.core.assessment import Assessment, Breach, Depth, Status
from models.core.population import AnyPopulation, Standing
from models.core.simulation import exact_paths
from models.core.uncertainty.caution import Caution


def _status(standing: Standing) -> Status:
    if standing.can_return is None:
        return "unknown"
    if not standing.can_return:
        return "impossible"
    if standing.close_call:
        return "borderline"
    return "safe" if standing.inside else "recoverable"


def appraisal_of(model: AnyPopulation, depth: Depth, caution: Caution) -> Assessment[Any, Any]:
    """Assess a scenario at one `caution`. A QUICK one has no plan, unless plans follow a slider."""
    planning = depth or model.search.follows_slider
    plan = model.plan(caution) if planning else None
    standing = model.safe_zone(depth, caution, plan)
    status = _status(standing)
    own_limits = model.limited[1:] if model.places else model.limited  # Not the places' sum.
    breach = standing.breach and (Breach.today(own_limits) or standing.breach)
    return Assessment(
        model.inputs,
        standing.details,
        status,
        model.quantities,
        standing.paths or exact_paths(model, caution, plan),
        breach=None if status in ("safe", "borderline") else breach,
        way_back=standing.way_back,
        plan=plan,
        remedies=model.least_changes() if depth and status != "borderline" and not plan else (),
        close_call=standing.close_call and status == "impossible",
        start_month=getattr(model.inputs, "count_month", None),
        **standing.notes,
    )
