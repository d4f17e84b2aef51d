"""The declaration of a city by district."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from models.city import MODEL as CITY
from models.city.choice import choose as city_choice
from models.city.dynamics import DOVECOTES, TRAPPED
from models.city.model import BIRDS, KILLED, CityPigeons
from models.city.rule import MEASURES
from models.city.shared_inputs import MEASURES as ALLOWED
from models.core.advice.adviser import Adviser
from models.core.advice.choice import ChosenCaution
from models.core.arrays import Array
from models.core.assessment import Assessment, Breach, Depth, Plan, Projection, Quantity, Remedy
from models.core.caching import resumable_cache
from models.core.messages import N_
from models.core.parts import Band, Budget, Measure, Rate, Rival, State
from models.core.places.futures import Places
from models.core.population import Population, Standing
from models.core.simulation import simulator_of
from models.core.uncertainty.caution import Caution, CautionSearch
from models.core.uncertainty.futures import ADVISED, BEST_EFFORT, Policy, as_printed, trial_by_place
from models.core.uncertainty.limits import Limit
from models.core.uncertainty.rule import Rule
from models.core.warnings import InputWarning, stale
from models.districts import choice, dynamics, lone
from models.districts.fixes import fixes
from models.districts.inputs import DistrictInputs
from models.districts.planning import Prospect, cheapest, least_budget, prospect, sketch
from models.districts.results import summary
from models.districts.reviews import LIMIT_RULE, DistrictReviews
from models.districts.rule import rule
from models.districts.sheet import SHEET
from models.districts.shortfall import Shortfall, shortfall, usual_margins
from models.districts.town import Town, town_of
from models.districts.warnings import ManySites, about_inputs, about_programme
from models.districts.whole import draft

FIRST_TRY = "first_try"
# The whole city's cut in food is a mean, so its last digits are no order.
SUMMED = [*MEASURES[:-1], replace(MEASURES[-1], format="share")]


@dataclass(frozen=True)
class Details:
    """The search's `prospect`, and its programme for when there is no plan to show.

    That `stand_in` is a sketch while a slider moves, or else the `shortfall`'s best effort.
    """

    prospect: Prospect
    stand_in: Array | None = None
    shortfall: Shortfall | None = None


DistrictsAssessment = Assessment[DistrictInputs, Details]


def _by_district(states: Array) -> Array:
    """Add up states, by [future, state], into birds by [future, district]."""
    return states[:, ::2] + states[:, 1::2]


@resumable_cache(256)
def _chances(inputs: DistrictInputs, caution: Caution, in_fractions: bool) -> Array:
    districts = Districts(inputs.without_uncertainty())
    districts.drafts = in_fractions
    return trial_by_place(simulator_of(districts, caution), inputs)


def _draft_chance(inputs: DistrictInputs, caution: Caution) -> float | None:
    """Return the least sure district's chance under a draft of the advice; None if it has none."""
    if Districts(inputs).prospect.witness is None:
        return None
    return float(_chances(inputs.for_search().reset("confidence"), caution, True).min())


def _choose(model: Adviser, inputs: DistrictInputs) -> ChosenCaution:
    districts, futures = Districts(inputs), inputs.for_search().reset("confidence")
    if not inputs.confidence:
        return ChosenCaution()
    if city := lone.as_city(inputs):
        return city_choice(CITY, city)
    if not districts.prospect.witness:  # The margins are for the best effort.
        usual = choice.caution_of(usual_margins(districts.town, inputs.confidence), 1)
        return ChosenCaution(choice.on_a_tight_budget(usual))
    return choice.choose(districts.town, inputs.confidence, lambda *at: _chances(futures, *at))


class Districts(Population[DistrictInputs]):
    """A city's districts, each with the city model's flock, between which adults move."""

    name = "districts"
    steps_a_year = 12
    rates = [*CityPigeons.rates, Rate("exchange", doubt="inflow_doubt", fails_at=2)]
    limits = [
        Band("all", N_("Birds"), floor="floor", ceiling="ceiling", unit=BIRDS),
        Budget("budget"),
    ]
    rivals = [Rival(BEST_EFFORT, N_("The best for this budget"))]
    handled, without_killing = KILLED.label, {"allow_trapping": False}
    search = CautionSearch(
        gains=choice.GAINS, choose=_choose, trial=_draft_chance, can_be_late=False, fixes=fixes
    )
    sheet = SHEET
    drafts = False  # Whether its programmes are left in fractions.
    voted_inputs = (*ALLOWED, "max_dovecotes", "max_trapped_share", "max_food_cut", *LIMIT_RULE)

    @cached_property
    def town(self) -> Town:
        """All that a programme must meet, as the planner takes it."""
        return town_of(self.inputs)

    @property
    def prospect(self) -> Prospect:
        """Whether any programme is in time, and from when the limits are due."""
        if city := lone.as_city(self.inputs):
            return lone.prospect(self.inputs, city)
        return prospect(self.town, self.inputs.horizon, self.inputs.deadline)

    @cached_property
    def states(self) -> list[State]:  # type: ignore[override]
        """Today's juveniles and adults of each district in turn."""
        return [State(f"birds_{i}", today=n) for i, n in enumerate(self.town.start.ravel())]

    @cached_property
    def measures(self) -> list[Measure]:  # type: ignore[override]
        """The four measures of each district in turn."""
        return [
            replace(
                each,
                key=f"{each.key}_{place}",
                label=N_("{place}: {measure}", place=name, measure=each.label),
                built=f"built_{place}" if each.building else "",
            )
            for place, name in enumerate(self.inputs.names)
            for each in self.summed_measures
        ]

    @property
    def summed_measures(self) -> Sequence[Measure]:
        """The whole city's four measures."""
        terms: list[dict[str, Any]] = [
            {"price": "dovecote_upkeep", "building": "dovecote_cost"},
            {"price": "dose_cost"},
            {"price": "trap_cost"},
            {"price": "campaign_price", "per": 0.01},
        ]
        each = zip(SUMMED, terms, strict=True)
        return [Measure(m.name, m.label, format=m.format, **own) for m, own in each]

    @property
    def summing(self) -> Array:
        """The matrix that turns orders by district into the whole city's."""
        return self.town.summing

    @cached_property
    def prices(self) -> Array:
        """The cost of one unit of each district's measures for a year."""
        return self.town.prices.ravel()

    def value(self, key: str, otherwise: float = 0.0) -> float:
        """Return an input's value; or the whole city's limit, or a district's open dovecotes.

        Toward the city's ceiling, a district counts at most the birds that it has if left alone.
        Otherwise the room to spare in some districts would hide the excess in others.
        """
        town = self.town
        if key.startswith("built_"):
            return float(town.standing[int(key.removeprefix("built_")), DOVECOTES])
        if key == "ceiling":
            left_alone = np.maximum(town.start.sum(axis=1), town.borders.unmanaged)
            if (left_alone <= town.ceilings).all():
                return float(np.where(town.served, town.ceilings, 1.01 * left_alone).sum())
            return float(np.minimum(town.ceilings, np.maximum(left_alone, town.floors)).sum())
        return float(town.floors.sum()) if key == "floor" else super().value(key, otherwise)

    @cached_property
    def limited(self) -> list[Quantity]:
        """The whole city's birds, which are plotted, and then each district's."""
        flocks, town, label = self.inputs.flocks, self.town, self.bands[0].label
        whole = sum(flock.today for flock in flocks), self.value("floor"), self.value("ceiling")
        each = zip(flocks, town.floors.tolist(), town.ceilings.tolist(), strict=True)
        own = (Quantity(label, BIRDS, f.today, low, high, f.name) for f, low, high in each)
        return [Quantity(label, BIRDS, *whole), *own]

    @cached_property
    def places(self) -> Places:
        """The districts, with their limits."""
        return Places(_by_district, self.town.floors, self.town.ceilings)

    @cached_property
    def by_place(self) -> DistrictReviews:
        """The districts, as a programme's record keeps them."""
        return DistrictReviews(self.inputs)

    def judged_limits(self) -> list[Limit]:
        """List the floor and the ceiling, which a future breaks if any district does."""
        return self.places.limits

    def advance(self, states: Array, orders: Array, factors: Array) -> Array:
        """Return each future's juveniles and adults after a month."""
        town, futures = self.town, len(states)
        flocks, rates = np.zeros((len(town), 3, futures)), np.outer(town.rates, np.ones(futures))
        flocks[:, :2] = states.T.reshape(-1, 2, futures)
        rates[: factors.shape[1] - 1] *= factors.T[:-1]
        measures = np.ascontiguousarray(orders.T, dtype=float).reshape(-1, 4, futures)
        dynamics.step(flocks, measures, rates, town.borders, factors[:, -1].copy(), 1 / 12, False)
        return flocks[:, :2].reshape(-1, futures).T

    def spent(self, before: Array, orders: Array, after: Array) -> tuple[Array, Array]:
        """Return a month's cost of the measures, and the birds that traps really catch."""
        most = self.inputs.max_trapped_share / 2 * _by_district(before + after)
        caught = np.minimum(orders[:, TRAPPED::4], most).sum(axis=1)
        return orders @ self.prices / 12, caught / 12

    def margins(self, caution: Caution) -> tuple[float, ...]:
        """Return each district's margin: its own, or else the one for all."""
        own = caution.by_place
        return own if len(own) == len(self.town) else (caution.margin or 0.0,) * len(self.town)

    def as_plan(self, amounts: Array, inside_from: float = 0) -> Plan:
        """Replay a programme, for the whole city's birds, costs and birds killed."""
        path, flat = self.town.monthly(amounts)[::12].sum(axis=1), amounts.reshape(len(amounts), -1)
        totals, costs = (
            path[1:, :2].sum(axis=1, keepdims=True),
            self.town.costs(amounts).sum(axis=1),
        )
        overall = dict(zip(SUMMED, (flat[0] @ self.summing).tolist(), strict=True))
        own: dict[str, Any] = {"overall": overall, "summing": self.summing}
        killed = {KILLED: np.diff(path[:, dynamics.KILLED])}
        return Plan(self.columns, flat, totals, costs, inside_from, figures=killed, **own)

    def plan(self, caution: Caution) -> Plan | None:
        """Search for the cheapest programme in whole things."""
        outlook, margins = self.prospect, self.margins(caution)
        if city := lone.as_city(self.inputs):
            amounts, month = lone.programme(city, margins[0])
            return self.as_plan(amounts, month / 12)
        if self.drafts and outlook.witness:
            return self.as_plan(draft(self.town, outlook.goal(margins)))
        if (found := cheapest(outlook, margins)) is None:
            return None
        return self.as_plan(found.amounts, float(found.inside_from.max()) / 12)

    def rule(self, caution: Caution, plan: Plan) -> Rule:
        """Return each district's table, which buys more or less by the birds counted there."""
        aims, seen = self.town.aims(np.array(self.margins(caution))), self.inputs.counted_share
        amounts = plan.amounts.reshape(len(plan.amounts), -1, 4)
        return rule(self.town, amounts, aims.tolist(), caution.gain, seen)

    def _shortfall(self, caution: Caution) -> Shortfall:
        return shortfall(self.prospect, self.margins(caution))

    def _projection(self, amounts: Array, years: int) -> Projection:
        birds = self.town.monthly(amounts, years)[..., :2].sum(axis=(1, 2))
        return Projection(np.arange(len(birds)) / 12, birds[:, None])

    def safe_zone(self, depth: Depth, caution: Caution, plan: Plan | None) -> Standing:
        """Place today's flocks by the fastest programme. A sketch's failure is no proof."""
        town, inputs = self.town, self.inputs
        outlook = self.prospect if depth else prospect(town, inputs.horizon, inputs.deadline, True)
        if plan:
            key, amounts, found = ADVISED, plan.amounts.reshape(-1, len(town), 4), Details(outlook)
        elif depth:
            short = self._shortfall(caution)
            key, amounts = BEST_EFFORT, short.best.amounts
            found = Details(outlook, amounts, short)
        else:
            key, amounts = FIRST_TRY, sketch(town, outlook.years, outlook.due).amounts
            found = Details(outlook, amounts)
        programmes = {self.idle.key: 0 * town.idle(1), key: amounts}
        paths = {name: self._projection(each, outlook.years) for name, each in programmes.items()}
        inside = outlook.witness is not None and outlook.due == 0
        if not depth:
            return Standing(
                found, inside, bool(outlook.witness) or None, None, Breach(), paths=paths
            )
        back, notes = outlook.way_back, {"warnings": list(about_programme(inputs, amounts))}
        years = back / 12 if back else None
        return Standing(found, inside, back is not None, years, Breach(), False, notes, paths)

    def judged_from(self, caution: Caution) -> int:
        """Return the month from which limits are due: the deadline, or after the fastest way."""
        return self.prospect.judged_from

    @property
    def years(self) -> int:
        """The horizon, or the last year that is judged if the limits fall due later."""
        return self.prospect.years

    def rival_policies(self, caution: Caution) -> dict[str, Policy]:
        """Return doing nothing, and the budget's best effort if it buys no plan."""
        policies = super().rival_policies(caution)
        if self.prospect.witness is None:
            amounts = self._shortfall(caution).best.amounts
            policies[BEST_EFFORT] = as_printed(amounts.reshape(len(amounts), -1), 12)
        return policies

    def least_changes(self) -> Sequence[Remedy]:
        """Return the least budget, and the least deadline, that each give a programme alone."""
        outlook, found = self.prospect, []
        if budget := least_budget(self.town, outlook.years, outlook.due):
            found.append(Remedy("budget", budget))
        if back := outlook.way_back:
            found.append(Remedy("recover_within", math.ceil(back / 12), kind="time"))
        return found

    def warnings(self) -> Sequence[InputWarning]:
        """Warn of counts that are assumed or old, and of districts with no neighbours."""
        return [*about_inputs(self.inputs), *stale(self.inputs, self.quantities[0].today)]

    def still_applies(self, warning: InputWarning) -> bool:
        """Whether a warning stands. Once a plan is adopted, its dovecotes have been voted on."""
        return not (self.inputs.adopted and isinstance(warning, ManySites))

    def summary(self, assessment: DistrictsAssessment) -> dict[str, Any]:
        """Return the programme by district, or else the least budget and the best use of this."""
        return summary(self.inputs, assessment.plan, assessment.details.shortfall)
