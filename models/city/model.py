"""The city model, in the shape that all models share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from models.city.advice import CityAdvice, Prospect, advise, first_prospect, prospect
from models.city.choice import choose
from models.city.futures import simulator
from models.city.inputs import CityInputs
from models.city.remedies import CAPS, boundless, least_budget, lowest, remedies
from models.city.rule import MEASURES
from models.city.terms import Terms
from models.city.warnings import about_programme
from models.core.advice.choice import ChosenCaution
from models.core.advice.levers import Lever, harder, wider
from models.core.arrays import Array
from models.core.assessment import Assessment, Breach, Depth, Plan, Projection, Quantity
from models.core.frames import Column
from models.core.messages import N_, Nn_
from models.core.model import Model
from models.core.sheets import CountSheet
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.futures import ADVISED
from models.core.warnings import InputWarning, out_of_scale, stale

BIRDS = Nn_("{n} bird", "{n} birds")
KILLED = Column("killed", N_("Birds killed"))
# Inputs that have no say in the advice.
ASIDE = ("dovecotes", "dosed", "trapped", "food_cut", "stop_after", "currency", "count_month")


@dataclass(frozen=True)
class Details:
    """Each policy's `programmes`, by year.

    Only where there is no plan: the `least_budget`, and the `lowest` ceiling that any budget keeps.
    """

    prospect: Prospect
    programmes: dict[str, Array]
    advice: CityAdvice | None = None
    least_budget: float | None = None
    lowest: float | None = None

    @property
    def proposed(self) -> Array:
        """The advice, and then the year that repeats for good; or else the best effort."""
        if self.advice:
            return np.vstack([self.programmes[ADVISED], self.advice.afterwards])
        return self.prospect.kept_up(self.prospect.best.amounts)


CityAssessment = Assessment[CityInputs, Details]


def as_plan(terms: Terms, amounts: Array, inside_from: float = 0) -> Plan:
    path = terms.path(amounts, 12)[::12]
    totals, killed = path[1:, :2].sum(axis=1, keepdims=True), np.diff(path[:, 2])
    return Plan(
        MEASURES, amounts, totals, terms.costs(amounts), inside_from, "year", {KILLED: killed}
    )


def _summary(terms: Terms, amounts: Array) -> dict[str, list[float]]:
    plan = as_plan(terms, amounts)
    columns = {measure.name: amounts[:, i] for i, measure in enumerate(MEASURES)}
    figures = {
        "costs": terms.costs(amounts),
        "killed": plan.figures[KILLED],
        "totals": np.append(terms.birds, plan.totals),
    }
    return {name: values.tolist() for name, values in (columns | figures).items()}


class City(Model[CityInputs, Details]):
    name = "city"
    inputs = CityInputs
    alternatives = {
        "programme": N_("Your programme"),
        "best_effort": N_("The best for this budget"),
        "do_nothing": N_("Do nothing"),
    }
    sheet = CountSheet(["birds"])
    gains = (0.5, 1.0)
    policy_inputs = {"programme": ("dovecotes", "dosed", "trapped", "food_cut")}
    today_inputs = (("birds",),)
    simulator = staticmethod(simulator)

    def appraise(self, inputs: CityInputs, depth: Depth, caution: Caution) -> CityAssessment:
        outlook = prospect(inputs) if depth else first_prospect(inputs)
        terms, back = outlook.terms, outlook.way_back
        advice = advise(outlook, caution.margin or 0) if depth else None
        programmes = {"do_nothing": np.zeros((1, 4)), "programme": np.array([inputs.own])}
        if outlook.due is None and depth:
            programmes["best_effort"] = outlook.best.amounts
        elif advice:
            programmes[ADVISED] = advice.programme.amounts
        programmes = {name: outlook.kept_up(amounts) for name, amounts in programmes.items()}
        months = np.arange(12 * outlook.years + 1) / 12
        paths = {n: Projection(months, terms.totals(a, 12)[:, None]) for n, a in programmes.items()}
        flock = Quantity(N_("Birds"), BIRDS, terms.birds, terms.floor, terms.ceiling)
        edge: Any = "floor" if terms.rates.unmanaged < terms.floor else "ceiling"
        breach = None if back == 0 else Breach.today([flock]) or Breach(flock, edge)
        known = Assessment(
            inputs,
            Details(outlook, programmes, advice),
            "impossible" if back is None else "recoverable" if back else "safe",
            [flock],
            paths,
            breach,
            back / 12 if back else None,
            start_month=inputs.count_month,
        )
        if not depth:
            # A sketch's way back is not the shortest, and its failure is no proof.
            settled = outlook.due is not None or terms.rates.unmanaged < terms.floor
            return replace(known, status=known.status if settled else "unknown", way_back=None)
        if advice is None:
            exact = inputs.reset(*ASIDE)
            return replace(
                known,
                details=replace(
                    known.details,
                    least_budget=least_budget(exact),
                    lowest=lowest(exact, boundless(terms)),
                ),
                remedies=list(remedies(exact, outlook)),
                warnings=list(
                    about_programme(inputs, programmes.get("best_effort", outlook.best.amounts))
                ),
            )
        amounts, inside_from = programmes[ADVISED], (advice.programme.inside_from or 0) / 12
        return replace(
            known,
            plan=as_plan(terms, amounts, inside_from),
            warnings=list(about_programme(inputs, amounts)),
        )

    def choose(self, inputs: CityInputs) -> ChosenCaution:
        return choose(self, inputs.reset(*ASIDE))

    def recounted(
        self,
        inputs: CityInputs,
        counts: Sequence[float],
        mix: Array,
        year: int,
        done: Sequence[Any],
    ) -> dict[str, Any]:
        """The city's room for birds does not shrink with their number."""
        return {"birds": counts[0], "unmanaged": inputs.room}

    def levers(self, inputs: CityInputs) -> Sequence[Lever]:
        caps = (name for name, (allowed, _) in CAPS.items() if getattr(inputs, allowed))
        money = Lever("effort", {"budget": 6 * inputs.budget})
        return [
            money,
            *wider(inputs, "floor", "ceiling", 0.8 * inputs.today),
            *harder(inputs, *caps),
        ]

    def warnings(self, inputs: CityInputs) -> Sequence[InputWarning]:
        crowded = out_of_scale(inputs.today, inputs.room, BIRDS, lambda: {"unmanaged": None})
        return crowded + stale(inputs, inputs.birds)

    def summary(self, inputs: CityInputs, caution: Caution = PLAIN) -> dict[str, Any]:
        assessment = self.appraise(inputs, Depth.PLANNED, caution)
        details, plan = assessment.details, assessment.plan
        each = {n: _summary(details.prospect.terms, a) for n, a in details.programmes.items()}
        further = {}
        if plan and details.advice:
            further = {"inside_from": plan.inside_from, "holding_cost": details.advice.holding_cost}
        return {
            "viable": assessment.status == "safe",
            "recovery_years": assessment.way_back,
            "plan": each[ADVISED] | further if plan else None,
            "best_effort": each.get("best_effort"),
            "least_budget": details.least_budget,
            "programme": each["programme"],
        }

    def fit_results(self, inputs: CityInputs) -> dict[str, Any]:
        return {"warnings": [warning.summary() for warning in self.assess(inputs).warnings]}
