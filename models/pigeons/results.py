"""The pigeon analysis as plain numbers, in birds and years."""

from typing import Any

import numpy as np

from models.core.arrays import Array
from models.core.assessment import PERIOD_MONTHS, Assessment
from models.core.viability.system import Schedule
from models.pigeons.analysis import SiteAnalysis
from models.pigeons.dynamics import Effort
from models.pigeons.inputs import PigeonInputs
from models.pigeons.linked import plan as linked_plan
from models.pigeons.linked.analysis import LinkedAnalysis
from models.pigeons.measures import EFFORTS
from models.pigeons.plan import PlanSearch, advise
from models.pigeons.site import Site


def _effort(effort: Effort | None) -> dict[str, float] | None:
    """Key an effort's shares by their measures, if there is an effort."""
    return None if effort is None else dict(zip(EFFORTS, effort, strict=False))


def period_starts(inputs: PigeonInputs, schedule: Schedule) -> Array:
    """Return each review period's start in years, to the horizon or any later change of effort."""
    last = max(12 * inputs.horizon, round(12 * schedule.starts[-1]) + 1)
    return np.arange(0, last, PERIOD_MONTHS[inputs.review_period]) / 12


def _plan(inputs: PigeonInputs, advice: PlanSearch) -> dict[str, Any]:
    """Return how the search for a plan ended, with the efforts of each review period."""
    periods = []
    if advice.plan:
        schedule = advice.plan.schedule
        starts = period_starts(inputs, schedule)
        rows = np.column_stack([starts, schedule.effort_at(starts)]).tolist()
        periods = [dict(zip(("start_years", *EFFORTS), row, strict=False)) for row in rows]
    return {
        "status": advice.status,
        "inside_from_years": advice.plan.inside_from if advice.plan else None,
        "cost": advice.cost,
        "finer_period": advice.finer_period,
        "periods": periods,
    }


def _shared(analysis: SiteAnalysis | LinkedAnalysis, advice: PlanSearch) -> dict[str, Any]:
    """Return the results that one site and linked sites both have."""
    return {
        "viable": analysis.viable,
        "policies": {
            "do_nothing": analysis.do_nothing.summary(),
            "fixed_effort": analysis.fixed_effort.summary(),
            "advised": advice.future.summary() if advice.future else None,
        },
        "plan": _plan(analysis.inputs, advice),
    }


def _one_site(analysis: SiteAnalysis, margin: float | None) -> dict[str, Any]:
    """Return the results for a site on its own, with the plan for `margin`."""
    inputs = analysis.inputs
    juveniles, adults = (analysis.equilibrium * inputs.capacity).tolist()
    stable = bool(analysis.eigenvalues.real.max() < 0)
    return _shared(analysis, advise(inputs, margin)) | {
        "kernel": {"share": analysis.site.kernel.share},
        "equilibrium": {"juveniles": juveniles, "adults": adults, "stable": stable},
        "recovery_years": analysis.recovery_years,
        "holding_effort": _effort(analysis.holding_effort),
        "peak_effort": _effort(analysis.peak_effort),
    }


def _linked(analysis: LinkedAnalysis, margin: float | None) -> dict[str, Any]:
    """Return the results for two sites that exchange birds, with the plan for `margin`."""
    inputs, two = analysis.inputs, analysis.inputs.sites == "two"
    others = ("second_juveniles", "second_adults") if two else ("neighbours",)
    advice, names = linked_plan.advise(inputs, margin), ("juveniles", "adults", *others)
    settled = dict(zip(names, (inputs.capacity * analysis.equilibrium).tolist(), strict=False))
    kernel = {
        "share_alone": Site.of(inputs).kernel.share,
        "slice_share": analysis.slices[0].share,
        "slice_error": analysis.slice_error(0),
        "points": analysis.estimate.points,
        "converged": analysis.estimate.kernel.converged,
    }
    numbers = _shared(analysis, advice) | {
        "borderline": analysis.standing.borderline,
        "kernel": kernel | ({"second_slice_share": analysis.slices[1].share} if two else {}),
        "equilibrium": settled | {"stable": analysis.slowest_rate < 0},
        "recovery_years": linked_plan.recovery_years(analysis),
    }
    if two:
        numbers["other_site"] = {
            name: {"unchanged": case.unchanged.summary(), "adapted": _plan(inputs, case.adapted)}
            for name, case in linked_plan.what_ifs(inputs, margin).items()
        }
    return numbers


def own_results(assessment: Assessment[PigeonInputs, Any]) -> dict[str, Any]:
    """Return the results that only this model has. docs/pigeons.md lists them."""
    numbers = _one_site if assessment.inputs.sites == "one" else _linked
    return numbers(assessment.details, assessment.caution.margin)
