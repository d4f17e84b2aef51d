"""The pigeon model's declaration, for one site, one beside a neighbour, or two managed sites."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from models.core.arrays import Array
from models.core.assessment import Assessment, Breach, Depth, Plan, Projection, Remedy
from models.core.compiled import compiled
from models.core.messages import N_, Nc_
from models.core.parts import Rate, Rival, State
from models.core.population import Population, Standing
from models.core.sheets import CountSheet
from models.core.statespace.posterior import Posterior
from models.core.uncertainty.caution import Caution
from models.core.uncertainty.fitting import Fit, rescaled
from models.core.uncertainty.futures import ADVISED
from models.core.uncertainty.limits import last_judged_step
from models.core.uncertainty.rule import Rule
from models.core.uncertainty.tracking import effort_rule
from models.core.viability.grid import padded, row
from models.core.viability.refinement import estimate, ready_estimate
from models.core.viability.system import Schedule, System, Trajectory, future
from models.core.warnings import InputWarning, out_of_scale, stale, unfitted
from models.pigeons import analysis as one_site
from models.pigeons import fitting
from models.pigeons import plan as one_site_plan
from models.pigeons.inputs import PigeonInputs
from models.pigeons.linked import analysis as linked
from models.pigeons.linked import plan as linked_plan
from models.pigeons.linked.dynamics import advance
from models.pigeons.linked.sites import Sites, holding_steady
from models.pigeons.measures import BIRDS, EFFORTS, bands_of, counts_of, efforts_of
from models.pigeons.results import own_results, period_starts
from models.pigeons.scale import scaled_to_count, unmanaged_flock
from models.pigeons.site import Site

Details = one_site.SiteAnalysis | linked.LinkedAnalysis
PigeonAssessment = Assessment[PigeonInputs, Details]
RATES = [  # In the order of `Link`. The last three are for linked sites.
    Rate("birth_rate", N_("Young per adult"), varies_by_year=True),
    Rate("adult_mortality", N_("Adult death rate"), varies_by_year=True, shock=1),
    Rate("juvenile_mortality", N_("Juvenile death rate"), varies_by_year=True, shock=1),
    Rate("maturation", N_("Maturing")),
    Rate("neighbour_capacity", N_("Other site's capacity")),
    Rate("juvenile_dispersal", N_("Juveniles leaving")),
    Rate("adult_dispersal", N_("Adults leaving")),
]
NO_MOVEMENT = ("neighbours", "juvenile_dispersal", "adult_dispersal", "neighbour_dispersal")
USUAL_GAINS = {"month": 2.0, "quarter": 1.4, "year": 0.7}


@dataclass(frozen=True)
class TooCoarse(InputWarning):
    """The plan leaves the limits for a while; one reviewed each `finer_period` would not."""

    finer_period: str | None


def projection(inputs: PigeonInputs, system: System, path: Trajectory) -> Projection:
    """Add up a path of states into the birds at each managed site."""
    return Projection(path.times, inputs.capacity * path.states @ system.counted.T)


@compiled
def _advance_all(states: Array, efforts: Array, links: Array, years: float) -> Array:
    moved = np.empty_like(states)
    for i in range(len(states)):
        moved[i] = advance(row(states, i), row(efforts, i), links[i], years)
    return moved


class UrbanPigeons(Population[PigeonInputs]):
    """Juveniles and adults under egg removal and food limitation, followed month by month."""

    name = "pigeons"
    steps_a_year, halvings = 12, 20
    rivals = [Rival("fixed_effort", N_("Fixed effort"), EFFORTS)]
    handled = N_("Eggs removed")
    sheet = CountSheet(
        ("juveniles", "adults"),
        {"egg_removal": "egg|oeuf|huevo", "food_limit": "food|nourri|aliment"},
        headers=(
            Nc_("template", "count"),
            Nc_("template", "egg_removal (%)"),
            Nc_("template", "food_limit (%)"),
        ),
    )

    def __init__(self, inputs: PigeonInputs) -> None:
        super().__init__(inputs)
        self.alone, self.scale = inputs.sites == "one", inputs.capacity
        self.period = inputs.review_period
        others = [State("second_juveniles"), State("second_adults")]
        if inputs.sites != "two":
            neighbours = 0 if self.alone else inputs.neighbours
            others = [State("next_door", today=neighbours), State("unused", today=0)]
        self.states = [State("juveniles"), State("adults"), *others]
        self.rates = RATES[:4] if self.alone else RATES
        self.measures, self.limits = efforts_of(inputs), bands_of(inputs)
        self.advise = (one_site_plan if self.alone else linked_plan).advise

    @cached_property
    def sites(self) -> Sites:
        """Both sites' parameters. One site alone is a site that no birds leave or enter."""
        still = dict.fromkeys(NO_MOVEMENT, 0) | {"sites": "neighbour", "dispersal": "constant"}
        lone = still | {"neighbour_capacity": self.inputs.capacity}
        return Sites.of(self.inputs.model_copy(update=lone) if self.alone else self.inputs)

    @cached_property
    def system(self) -> System:
        """The dynamics as the planner takes them, with two states where the site is alone."""
        return Site.of(self.inputs).system if self.alone else self.sites.system

    def advance(self, states: Array, orders: Array, factors: Array, years: float = 1 / 12) -> Array:
        """Return the states after a month, or other `years`, of equations (3) and (32) to (34)."""
        links = np.tile(self.sites.parameters, (len(states), 1))
        links[:, : factors.shape[1]] *= factors
        return _advance_all(np.ascontiguousarray(states), padded(orders), links, years)

    def spent(self, before: Array, orders: Array, after: Array) -> tuple[Array, Array]:
        """Return a month's cost, and the eggs removed that would have fledged."""
        eggs, food = orders[..., ::2], orders[..., 1::2]
        adults = (before + after)[..., 1 : orders.shape[-1] : 2] / 2
        room = 1 - adults / np.array([1, self.sites.link.other_capacity])[: eggs.shape[-1]]
        laid = (1 - food**2) * self.inputs.birth_rate * adults * room.clip(0)
        return super().spent(before, orders, after)[0], self.scale * (eggs * laid).sum(axis=-1) / 12

    def safe_zone(self, depth: Depth, caution: Caution, plan: Plan | None) -> Standing:
        """Place today's flock against the exact kernel of one site, or the grid of linked ones."""
        search = self.advise(self.inputs, caution.margin) if depth else None
        standing = self._one_site() if self.alone else self._linked_sites(depth, search)
        found, coarse = standing.details, search and search.status == "too_coarse"
        futures = {"do_nothing": found.do_nothing, "fixed_effort": found.fixed_effort}
        futures |= {ADVISED: search.future} if search and search.future else {}
        paths = {key: projection(self.inputs, self.system, path) for key, path in futures.items()}
        warnings = [TooCoarse(search.finer_period)] if search and coarse else []
        return replace(standing, paths=paths, notes={"warnings": warnings})

    def _one_site(self) -> Standing:
        site = one_site.analyse(self.inputs)
        if site.way_back is None:
            return Standing(site, site.viable, site.viable)
        edge: Any = "either" if site.obstacle == "both" else site.obstacle
        return Standing(site, False, True, site.way_back.years, Breach(self.limited[0], edge))

    def _linked_sites(self, depth: Depth, search: one_site_plan.PlanSearch | None) -> Standing:
        solve = estimate if depth is Depth.FINAL else ready_estimate
        kernel = solve(self.sites, linked.levels_of(self.inputs))
        found = linked.analyse(self.inputs, kernel, search)
        close = found.standing.borderline
        if not (found.standing.holdable and self.start.any()):
            return Standing(found, False, False, close_call=close)
        back = linked_plan.recovery_years(found) if depth and not (close or found.viable) else None
        return Standing(found, found.viable, True, back, Breach(), close)

    def plan(self, caution: Caution) -> Plan | None:
        """Plan the cheapest efforts, with a row for each review period."""
        search = self.advise(self.inputs, caution.margin)
        if search.plan is None or search.future is None:
            return None
        schedule, years = search.plan.schedule, self.steps_a_count / 12
        starts = period_starts(self.inputs, schedule)
        whole = future(self.system, search.future.states[0], schedule, starts[-1] + years)
        path, efforts = projection(self.inputs, self.system, whole), schedule.effort_at(starts)
        totals = np.transpose([np.interp(starts + years, path.times, n) for n in path.totals.T])
        costs = years * efforts @ self.prices
        return Plan(self.columns, efforts, totals, costs, search.plan.inside_from, self.period)

    def rule(self, caution: Caution, plan: Plan) -> Rule:
        """Return the tables that raise or lower each site's efforts by the birds counted there."""
        months, gain = self.steps_a_count, caution.gain * USUAL_GAINS[self.period]
        reviews = last_judged_step(12 * self.years, self.judged_from(caution), 12) // months
        course = self.sites.system, Schedule(plan.times[:-1], plan.amounts), self.start
        a_year_on = partial(self.advance, factors=np.ones((1, 1)), years=1.0)
        columns = counts_of(self.inputs), self.columns
        return effort_rule(*course, reviews, 12 // months, a_year_on, gain, *columns, self.scale)

    def can_be_kept(self, changed: PigeonInputs) -> bool:
        """Whether some steady effort settles within the limits of linked sites."""
        return holding_steady(Sites.of(changed)).margin > 1e-4

    def least_changes(self) -> Sequence[Remedy]:
        """Return the least changes that open a way back, in closed form for a single site."""
        return one_site.analyse(self.inputs).remedies if self.alone else super().least_changes()

    def fine_grid(self) -> tuple[Sites, Sequence[int]] | None:
        """Return the grid problem of linked sites and its resolutions; None for a single site."""
        return None if self.alone else (self.sites, linked.levels_of(self.inputs))

    def unmanaged_share(self) -> float:
        """Return where one site settles with no control, as a share of its capacity."""
        return sum(unmanaged_flock(self.inputs)) if self.alone else 0.0

    def warnings(self) -> Sequence[InputWarning]:
        """Warn of a count far above the capacity, of data that were not fitted, or an old count."""
        inputs, total = self.inputs, self.inputs.juveniles + self.inputs.adults

        def rescale() -> dict[str, float]:
            return rescaled(inputs, dict(scaled_to_count(inputs, total)), "capacity")

        unmanaged = inputs.capacity * round(sum(unmanaged_flock(inputs)), 6)
        scale = out_of_scale(total, unmanaged, BIRDS, rescale)
        return (scale or unfitted(inputs, "birth_rate")) + stale(inputs, total)

    def fit(self) -> Fit:
        """Fit one site's capacity and birth rate to the history of counts."""
        return fitting.fit(self.inputs)

    def filtered(self) -> Posterior | None:
        """Filter the counts, allowing for the efforts of each year."""
        return fitting.filtered(self.inputs)

    summary = staticmethod(own_results)
