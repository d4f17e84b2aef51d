"""The city model's declaration."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from models.city import dynamics
from models.city.advice import CityAdvice, Prospect, advise, first_prospect, prospect
from models.city.choice import choose, ladder_of
from models.city.findings import estimates
from models.city.forecast import learned_noise, next_count
from models.city.inputs import CityInputs
from models.city.remedies import boundless, least_budget, lowest, remedies
from models.city.rule import MEASURES, rule
from models.city.shared_inputs import MEASURES as ALLOWED
from models.city.terms import Terms
from models.city.warnings import about_history, about_programme
from models.core.arrays import Array
from models.core.assessment import Assessment, Breach, Depth, Plan, Projection, Remedy
from models.core.frames import Column
from models.core.messages import N_, Nn_
from models.core.parts import Band, Budget, Measure, Rate, Rival, State
from models.core.population import Population, Standing
from models.core.sheets import CountSheet
from models.core.simulation import simulator_of
from models.core.uncertainty.caution import Caution, CautionSearch
from models.core.uncertainty.futures import ADVISED, BEST_EFFORT, Policy, as_printed, trial
from models.core.uncertainty.noise import DataNoise
from models.core.uncertainty.rule import Rule
from models.core.warnings import InputWarning, out_of_scale, stale

BIRDS = Nn_("{n} bird", "{n} birds")
FLOCK = Band("all", N_("Birds"), floor="floor", ceiling="ceiling", unit=BIRDS, counted_in=["birds"])
KILLED = Column("killed", N_("Birds killed"))


@dataclass(frozen=True)
class Details:
    """Each policy's `programmes`, by [year, measure], and the search that led to them.

    Only where there is no plan: the `least_budget`, and the `lowest` ceiling that any budget keeps.
    """

    prospect: Prospect
    programmes: dict[str, Array]
    advice: CityAdvice | None = None
    least_budget: float | None = None
    lowest: float | None = None

    @property
    def proposed(self) -> Array:
        """The advised programme, then the year that repeats for ever; or else the best effort."""
        if self.advice:
            return np.vstack([self.programmes[ADVISED], self.advice.afterwards])
        return self.prospect.kept_up(self.prospect.best.amounts)


CityAssessment = Assessment[CityInputs, Details]


def as_plan(terms: Terms, amounts: Array, inside_from: float = 0) -> Plan:
    """Replay a programme's yearly `amounts`, for its birds, its costs and the birds killed."""
    path = terms.path(amounts, 12)[::12]
    totals, killed = path[1:, :2].sum(axis=1, keepdims=True), {KILLED: np.diff(path[:, 2])}
    return Plan(MEASURES, amounts, totals, terms.costs(amounts), inside_from, figures=killed)


def _summary(terms: Terms, amounts: Array) -> dict[str, list[float]]:
    plan = as_plan(terms, amounts)
    columns = {measure.name: amounts[:, i] for i, measure in enumerate(MEASURES)}
    totals = np.append(terms.birds, plan.totals)
    figures = {"costs": terms.costs(amounts), "killed": plan.figures[KILLED], "totals": totals}
    return {name: values.tolist() for name, values in (columns | figures).items()}


class CityPigeons(Population[CityInputs]):
    """A city's flock under four measures that it can buy, followed month by month."""

    name = "city"
    steps_a_year = 12
    rates = [  # In the order of `CityRates`.
        Rate("births", N_("Births"), varies_by_year=True),
        Rate("deaths", N_("Deaths"), varies_by_year=True, shock=1),
        Rate("campaign", N_("The campaign's effect"), doubt="campaign_doubt", fails_at=0.5),
        Rate("unmanaged", N_("Birds with no management")),
        Rate("reach", doubt="reach_doubt", fails_at=0.5),
        Rate("inflow", doubt="inflow_doubt", fails_at=2),
        Rate("efficacy", doubt="efficacy_doubt", fails_at=0.5),
    ]
    limits = [FLOCK, Budget("budget")]
    rivals = [
        Rival("programme", N_("Fixed programme"), [measure.name for measure in MEASURES]),
        Rival(BEST_EFFORT, N_("The best for this budget")),
    ]
    handled, without_killing = KILLED.label, {"allow_trapping": False}
    drafts = False  # Whether its programmes are left untidied.
    sheet = CountSheet(["birds"])
    learns_from_reviews = True
    voted_inputs = (*ALLOWED, "max_dovecotes")

    def __init__(self, inputs: CityInputs) -> None:
        super().__init__(inputs)
        trap_cap = "max_trapped_share" if inputs.allow_trapping else ""
        food_cap = "max_food_cut" if inputs.allow_campaign else ""
        terms: list[dict[str, Any]] = [
            {"price": "dovecote_upkeep", "building": "dovecote_cost", "built": "open_dovecotes"},
            {"price": "dose_cost"},
            {"price": "trap_cost", "most": trap_cap},
            {"price": "campaign_price", "per": 0.01, "most": food_cap},
        ]
        each = zip(MEASURES, terms, strict=True)
        self.measures = [Measure(m.name, m.label, format=m.format, **own) for m, own in each]

    @cached_property
    def terms(self) -> Terms:
        """All that a programme must meet, as the planner takes it."""
        return self.inputs.terms

    @cached_property
    def states(self) -> list[State]:  # type: ignore[override]
        """Today's juveniles and adults. Only reading them fits the history."""
        young, adults = self.terms.start.tolist()
        return [State("juveniles", today=young), State("adults", today=adults)]

    @cached_property
    def search(self) -> CautionSearch:  # type: ignore[override]
        """The search for caution, over aims that do not move with the floor."""
        return CautionSearch(
            gains=(0.5, 1.0),
            choose=choose,
            trial=_draft_chance,
            margins=ladder_of(self.inputs),
            can_be_late=False,
        )

    def advance(self, states: Array, orders: Array, factors: Array) -> Array:
        """Return each future's juveniles and adults after a month."""
        return dynamics.advance(states, orders, self.terms.numbers, factors)[:, :2].copy()

    def spent(self, before: Array, orders: Array, after: Array) -> tuple[Array, Array]:
        """Return a month's cost of the measures, and the birds that traps really catch."""
        most = self.inputs.max_trapped_share * (before + after).sum(axis=-1) / 2
        caught = np.minimum(orders[..., dynamics.TRAPPED], most) / self.steps_a_year
        return super().spent(before, orders, after)[0], caught

    def _advice(self, caution: Caution) -> CityAdvice | None:
        return advise(prospect(self.inputs), caution.margin or 0, self.drafts)

    def _details(self, depth: Depth, caution: Caution) -> Details:
        """Return each policy's programme. A sketch stands in for the search mid-drag."""
        outlook = prospect(self.inputs) if depth else first_prospect(self.inputs)
        advice = self._advice(caution) if depth else None
        programmes = {"do_nothing": np.zeros((1, 4)), "programme": np.array([self.inputs.own])}
        if outlook.due is None and depth:
            programmes[BEST_EFFORT] = outlook.best.amounts
        elif advice:
            programmes[ADVISED] = advice.programme.amounts
        kept_up = {key: outlook.kept_up(amounts) for key, amounts in programmes.items()}
        return Details(outlook, kept_up, advice)

    def safe_zone(self, depth: Depth, caution: Caution, plan: Plan | None) -> Standing:
        """Place today's flock by the fastest programme. A sketch's failure is no proof."""
        found = self._details(depth, caution)
        too_few = self.terms.rates.unmanaged < self.inputs.floor
        outlook, back, paths = found.prospect, found.prospect.way_back, {}
        for key, amounts in found.programmes.items():
            birds = self.terms.totals(amounts, 12)
            paths[key] = Projection(np.arange(len(birds)) / 12, birds[:, None])
        breach = Breach(self.limited[0], "floor" if too_few else "ceiling")
        if not depth:
            can_return = back is not None if outlook.due is not None or too_few else None
            return Standing(found, back == 0, can_return, None, breach, paths=paths)
        if not plan:
            exact = self.inputs.for_search()
            reached = lowest(exact, boundless(self.terms))
            found = replace(found, least_budget=least_budget(exact), lowest=reached)
        amounts = plan.amounts if plan else found.programmes.get(BEST_EFFORT, outlook.best.amounts)
        notes = {"warnings": list(about_programme(self.inputs, amounts))}
        years = back / 12 if back else None
        return Standing(found, back == 0, back is not None, years, breach, False, notes, paths)

    def plan(self, caution: Caution) -> Plan | None:
        """Search for the cheapest programme in whole things."""
        if (advice := self._advice(caution)) is None:
            return None
        amounts = advice.prospect.kept_up(advice.programme.amounts)
        return as_plan(self.terms, amounts, (advice.programme.inside_from or 0) / 12)

    def rule(self, caution: Caution, plan: Plan) -> Rule:
        """Return the table that buys more or less of each flexible measure by the birds counted."""
        advice = self._advice(caution)
        assert advice
        return rule(advice, caution.gain, self.inputs.counted_share)

    def printed_orders(self, caution: Caution, plan: Plan) -> Array:
        """Return the programme, and then the year that holds the flock where it is."""
        return self._details(Depth.PLANNED, caution).proposed

    def judged_from(self, caution: Caution) -> int:
        """Return the month from which limits are due: the deadline, or after the fastest way."""
        return prospect(self.inputs).judged_from

    @property
    def years(self) -> int:
        """The horizon, or the last year that is judged if the limits fall due later."""
        return prospect(self.inputs).years

    def rival_policies(self, caution: Caution) -> dict[str, Policy]:
        """Return the rivals of the advice, with the budget's best effort if it buys no plan."""
        policies = super().rival_policies(caution)
        if self._advice(caution) is None:
            policies[BEST_EFFORT] = as_printed(prospect(self.inputs).best.amounts, 12)
        return policies

    def least_changes(self) -> Sequence[Remedy]:
        """Return the least changes that give a programme. Each search starts near its answer."""
        return list(remedies(self.inputs.for_search(), prospect(self.inputs)))

    def noise(self) -> DataNoise | None:
        """Return the futures' draws from what the counts allow, if they are learned from."""
        return learned_noise(lesson) if (lesson := self.inputs.lesson) else None

    def recounted(
        self, counts: Sequence[float], mix: Array, year: int, done: Sequence[Any]
    ) -> dict[str, Any]:
        """Return the inputs for a count. A later one leaves the room for birds as it was."""
        is_later = year > self.inputs.year
        return {"birds": counts[0]} | ({"unmanaged": self.inputs.room} if is_later else {})

    def warnings(self) -> Sequence[InputWarning]:
        """Warn of far more birds than the city has room for, and of old or doubtful counts."""
        inputs = self.inputs
        crowded = out_of_scale(inputs.today, inputs.room, BIRDS, lambda: {"unmanaged": None})
        return [*about_history(inputs), *crowded, *stale(inputs, inputs.birds)]

    def summary(self, assessment: CityAssessment) -> dict[str, Any]:
        """Return each programme by year, any least budget, and what the history shows."""
        details, plan = assessment.details, assessment.plan
        each = {key: _summary(self.terms, amounts) for key, amounts in details.programmes.items()}
        further = {}
        if plan and details.advice:
            further = {"inside_from": plan.inside_from, "holding_cost": details.advice.holding_cost}
        return {
            "plan": each[ADVISED] | further if plan else None,
            "best_effort": each.get(BEST_EFFORT),
            "least_budget": details.least_budget,
            "programme": each["programme"],
        } | self._from_history(details.proposed[0])

    def _from_history(self, orders: Array) -> dict[str, Any]:
        """Return the next count's forecast under these `orders`, and what has been learned."""
        if not (inputs := self.inputs).history:
            return {}
        learned = None
        if lesson := inputs.lesson:
            each = estimates(lesson, inputs.band_level).items()
            learned = {name: vars(estimate) for name, estimate in each}
        return {"forecast": vars(next_count(inputs, orders)), "learned": learned}


def _draft_chance(inputs: CityInputs, caution: Caution) -> float | None:
    """Return the chance of a draft of the advice. Tidying every candidate would be slow."""
    city = CityPigeons(inputs.without_uncertainty())
    city.drafts = True
    return trial(simulator_of(city, caution), inputs)
