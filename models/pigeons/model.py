"""The pigeon model, in the shape that all models share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from models.core.advice.levers import Lever, harder, wider
from models.core.assessment import (
    PERIOD_MONTHS,
    Assessment,
    Breach,
    Depth,
    Plan,
    Projection,
    Quantity,
)
from models.core.messages import N_, Nc_, Nn_
from models.core.model import Model
from models.core.sheets import CountSheet
from models.core.uncertainty.caution import Caution
from models.core.uncertainty.fitting import rescaled
from models.core.uncertainty.futures import ADVISED
from models.core.viability import refinement
from models.core.viability.system import System, Trajectory, future
from models.core.warnings import InputWarning, out_of_scale, stale, unfitted
from models.pigeons import analysis as one_site
from models.pigeons import plan as one_site_plan
from models.pigeons.fitting import filtered, fit
from models.pigeons.futures import simulator
from models.pigeons.inputs import PigeonInputs
from models.pigeons.linked import analysis as linked
from models.pigeons.linked import plan as linked_plan
from models.pigeons.linked.recovery import remedies
from models.pigeons.linked.sites import Sites
from models.pigeons.measures import BANDS, MOST_EFFORTS, measures_of
from models.pigeons.plan import PlanSearch
from models.pigeons.results import period_starts, results
from models.pigeons.scale import scaled_to_count, unmanaged_flock

BIRDS = Nn_("{n} bird", "{n} birds")
Details = one_site.SiteAnalysis | linked.LinkedAnalysis
PigeonAssessment = Assessment[PigeonInputs, Details]


@dataclass(frozen=True)
class TooCoarse(InputWarning):
    """The plan leaves the limits for a while; one reviewed each `finer_period` would not."""

    finer_period: str | None


def projection(inputs: PigeonInputs, system: System, path: Trajectory) -> Projection:
    return Projection(path.times, inputs.capacity * path.states @ system.counted.T)


def _quantities(inputs: PigeonInputs) -> list[Quantity]:
    ours = inputs.juveniles + inputs.adults, inputs.amount("floor"), inputs.amount("ceiling")
    if inputs.sites != "two":
        return [Quantity(N_("Birds"), BIRDS, *ours)]
    limits = inputs.amount("second_floor"), inputs.amount("second_ceiling")
    theirs = inputs.second_juveniles + inputs.second_adults, *limits
    return [
        Quantity(N_("Birds in {site}", site=site), BIRDS, *numbers, site)
        for site, numbers in ((inputs.site_name, ours), (inputs.second_name, theirs))
    ]


def _plan(inputs: PigeonInputs, system: System, search: PlanSearch) -> Plan | None:
    if search.plan is None or search.future is None:
        return None
    schedule, starts = search.plan.schedule, period_starts(inputs, search.plan.schedule)
    efforts, years = schedule.effort_at(starts), PERIOD_MONTHS[inputs.review_period] / 12
    whole = future(system, search.future.states[0], schedule, starts[-1] + years)
    path = projection(inputs, system, whole)
    totals = np.column_stack(
        [np.interp(starts + years, path.times, site) for site in path.totals.T]
    )
    costs = years * efforts @ np.resize(one_site.prices(inputs), efforts.shape[1])
    return Plan(
        measures_of(inputs), efforts, totals, costs, search.plan.inside_from, inputs.review_period
    )


def _as_if_safe(analysis: Details, system: System, search: PlanSearch | None) -> PigeonAssessment:
    """All that one site and linked ones have in common."""
    inputs = analysis.inputs
    paths = {"do_nothing": analysis.do_nothing, "fixed_effort": analysis.fixed_effort}
    if search and search.future:
        paths[ADVISED] = search.future
    return Assessment(
        inputs,
        analysis,
        "safe",
        _quantities(inputs),
        {name: projection(inputs, system, path) for name, path in paths.items()},
        plan=_plan(inputs, system, search) if search else None,
        warnings=[TooCoarse(search.finer_period)]
        if search and search.status == "too_coarse"
        else [],
        start_month=inputs.count_month,
    )


def _one_site(inputs: PigeonInputs, depth: Depth, margin: float | None) -> PigeonAssessment:
    analysis, search = (
        one_site.analyse(inputs),
        one_site_plan.advise(inputs, margin) if depth else None,
    )
    safe = _as_if_safe(analysis, analysis.site.system, search)
    if analysis.viable:
        return safe
    if analysis.way_back is None:
        return replace(safe, status="impossible", remedies=analysis.remedies)
    edge: Any = "either" if analysis.obstacle == "both" else analysis.obstacle
    breach = Breach.today(safe.quantities) or Breach(safe.quantities[0], edge)
    return replace(safe, status="recoverable", breach=breach, way_back=analysis.way_back.years)


def _linked(inputs: PigeonInputs, depth: Depth, margin: float | None) -> PigeonAssessment:
    sites, search = Sites.of(inputs), linked_plan.advise(inputs, margin) if depth else None
    solve = refinement.estimate if depth is Depth.FINAL else refinement.ready_estimate
    analysis = linked.analyse(inputs, solve(sites, linked.levels_of(inputs)), search)
    safe, standing = _as_if_safe(analysis, sites.system, search), analysis.standing
    if not standing.holdable or not analysis.start.any():
        fixes = remedies(inputs) if depth and not standing.holdable else []
        return replace(safe, status="impossible", remedies=fixes, close_call=standing.borderline)
    if standing.borderline or standing.viable:
        return replace(safe, status="borderline" if standing.borderline else "safe")
    way_back = linked_plan.recovery_years(analysis) if depth else None
    breach = Breach.today(safe.quantities) or Breach()
    return replace(safe, status="recoverable", breach=breach, way_back=way_back)


class Pigeons(Model[PigeonInputs, Details]):
    name = "pigeons"
    inputs = PigeonInputs
    alternatives = {"fixed_effort": N_("Fixed effort"), "do_nothing": N_("Do nothing")}
    sheet = CountSheet(
        ("juveniles", "adults"),
        {"egg_removal": "egg|oeuf|huevo", "food_limit": "food|nourri|aliment"},
        headers=(
            Nc_("template", "count"),
            Nc_("template", "egg_removal (%)"),
            Nc_("template", "food_limit (%)"),
        ),
    )
    simulator, fit, summary = staticmethod(simulator), staticmethod(fit), staticmethod(results)
    fitted_rates, filtered = {"capacity": None, "birth_rate": 0}, staticmethod(filtered)
    policy_inputs = {
        "fixed_effort": ("egg_removal", "food_limit", "second_egg_removal", "second_food_limit")
    }
    today_inputs = (("juveniles", "adults"), ("second_juveniles", "second_adults"))
    scale_input = "capacity"

    def unmanaged_share(self, inputs: PigeonInputs) -> float:
        return sum(unmanaged_flock(inputs)) if inputs.sites == "one" else 0.0

    def appraise(self, inputs: PigeonInputs, depth: Depth, caution: Caution) -> PigeonAssessment:
        return (_one_site if inputs.sites == "one" else _linked)(inputs, depth, caution.margin)

    def levers(self, inputs: PigeonInputs) -> Sequence[Lever]:
        sites = list(zip(BANDS, _quantities(inputs), strict=False))
        limits = [lever for band, birds in sites for lever in wider(inputs, *band, birds.today)]
        return limits + harder(inputs, *MOST_EFFORTS)[: 2 * len(sites)]

    def has_fine_grid(self, inputs: PigeonInputs) -> bool:
        return inputs.sites != "one"

    def refine(self, inputs: PigeonInputs, seconds: float) -> float | None:
        if inputs.sites == "one":
            return None
        return refinement.advance(Sites.of(inputs), linked.levels_of(inputs), seconds)

    def warnings(self, inputs: PigeonInputs) -> Sequence[InputWarning]:
        total = inputs.juveniles + inputs.adults
        scale = out_of_scale(
            total,
            inputs.capacity * round(sum(unmanaged_flock(inputs)), 6),
            BIRDS,
            lambda: rescaled(inputs, dict(scaled_to_count(inputs, total)), "capacity"),
        )
        return (scale or unfitted(inputs, "birth_rate")) + stale(inputs, total)
