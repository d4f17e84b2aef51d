"""The woodpigeon model's declaration."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np

from models.core.arrays import Array
from models.core.assessment import Assessment, Breach, Depth, Plan
from models.core.compiled import compiled
from models.core.frames import Column
from models.core.messages import N_, Nc_, Nn_
from models.core.parts import Band, Measure, Rate, Rival, State
from models.core.population import Population, Standing
from models.core.sheets import CountSheet
from models.core.statespace.posterior import Posterior
from models.core.uncertainty.caution import Caution
from models.core.uncertainty.fitting import Fit, rescaled
from models.core.uncertainty.limits import last_judged_step
from models.core.uncertainty.rule import Rule
from models.core.uncertainty.tracking import effort_rule
from models.core.viability.refinement import estimate, ready_estimate
from models.core.viability.system import Schedule
from models.core.warnings import InputWarning, out_of_scale, stale, unfitted
from models.woodpigeon import fitting
from models.woodpigeon.analysis import LEVELS, WoodpigeonAnalysis, advise, analyse, holdable
from models.woodpigeon.dynamics import one_year
from models.woodpigeon.equilibrium import equilibria
from models.woodpigeon.flock import ScaledFlock
from models.woodpigeon.goal import NESTING_STARTS
from models.woodpigeon.inputs import AGES, WoodpigeonInputs
from models.woodpigeon.results import own_results

FEMALES = Nn_("{n} female", "{n} females")
HANDLED = Column("birds_shot", N_("Birds shot")), Column("eggs_taken", N_("Eggs taken"))
USUAL_GAIN = 0.5  # Crowding undoes about half of a surplus by itself.
WoodpigeonAssessment = Assessment[WoodpigeonInputs, WoodpigeonAnalysis]


@dataclass(frozen=True)
class ShootsNesting(InputWarning):
    """The plan shoots at a `time` of year that the model flatters, and at which birds nest."""

    time: float


@compiled
def _next_years(states: Array, efforts: Array, rates: Array, crowding: Array) -> Array:
    """Next year's ages and this year's tallies. A larger k is the same as more birds at k = 1."""
    moved = np.zeros_like(states)
    for i, k in enumerate(crowding):
        crowded = k * states[i, 0], k * states[i, 1], k * states[i, 2]
        ages, shot, lost = one_year(crowded, efforts[i, 0], efforts[i, 1], rates[i])
        moved[i, 0], moved[i, 1], moved[i, 2] = ages[0] / k, ages[1] / k, ages[2] / k
        moved[i, 3], moved[i, 4] = shot / k, lost / k
    return moved


class FarmWoodpigeons(Population[WoodpigeonInputs]):
    """Female woodpigeons of three ages that compete in winter, under shooting and egg removal."""

    name = "woodpigeon"
    # The planner also keeps a tally of the birds and the eggs taken.
    states = [*map(State, AGES), *(State(tally.name, today=0) for tally in HANDLED)]
    rates = [
        Rate("fecundity", varies_by_year=True),
        Rate("c01"),
        Rate("c02"),
        Rate("k", N_("Winter crowding (k)"), varies_by_year=True, shock=1),
    ]
    measures = [
        Measure("shooting", N_("Shooting"), most="max_shooting", price="shot_cost"),
        Measure("egg_removal", N_("Egg removal"), most="max_egg_removal", price="egg_cost"),
    ]
    limits = [Band("all", N_("Females"), floor="floor", ceiling="ceiling", of=AGES, unit=FEMALES)]
    rivals = [Rival("fixed_effort", N_("Fixed effort"), ("shooting", "egg_removal"))]
    handled, halvings = N_("Birds and eggs taken"), 20
    pays_for_orders = False
    without_killing = {"max_shooting": 0}
    sheet = CountSheet(
        AGES,
        {"shooting": r"shoot|shot|\b(tirs?|caza)\b", "egg_removal": "egg|oeuf|huevo"},
        of_females=True,
        headers=(
            Nc_("template", "birds"),
            Nc_("template", "shooting (%)"),
            Nc_("template", "egg_removal (%)"),
        ),
    )

    @cached_property
    def setting(self) -> ScaledFlock:
        """The calibrated rates, and today's flock in units of 1/k."""
        return ScaledFlock.of(self.inputs)

    @cached_property
    def scale(self) -> float:  # type: ignore[override]
        """The females in one of the model's units."""
        return self.setting.scale

    def advance(self, states: Array, orders: Array, factors: Array) -> Array:
        """Return each future's ages after a year of competition, shooting and births."""
        rates = np.tile(self.setting.flock.rates, (len(states), 1))
        rates[:, :3] *= factors[:, :3]
        return _next_years(*map(np.ascontiguousarray, (states, orders, rates, factors[:, 3])))

    def spent(self, before: Array, orders: Array, after: Array) -> tuple[Array, Array]:
        """Return a year's cost, which is for each bird and egg taken, and their number."""
        handled = 2 * self.scale * after[..., len(AGES) :]  # Of both sexes.
        return handled @ self.prices, handled.sum(axis=-1)

    def safe_zone(self, depth: Depth, caution: Caution, plan: Plan | None) -> Standing:
        """Place today's flock against the grid kernel; mid-drag, the finest one that is ready."""
        inputs, solve = self.inputs, estimate if depth else ready_estimate
        advice = advise(inputs, caution.margin) if depth else None
        found = analyse(inputs, solve(self.setting.flock, LEVELS), advice)
        inside, nests = found.standing.viable, inputs.shooting_time >= NESTING_STARTS
        can_return = inside or bool(found.standing.holdable and self.start.any())
        close_call = can_return and found.standing.borderline
        back = None if inside or close_call or not can_return else found.recovery_years
        harmful = nests and plan and plan.amounts[:, 0].any()
        notes = {"warnings": [ShootsNesting(inputs.shooting_time)] if harmful else []}
        breach = Breach(self.limited[0]) if can_return else None
        return Standing(found, inside, can_return, back, breach, close_call, notes)

    def plan(self, caution: Caution) -> Plan | None:
        """Plan the cheapest efforts, for enough years to show the way back and every change."""
        if (found := advise(self.inputs, caution.margin)) is None:
            return None
        years = round(max(self.years, found.inside_from, found.schedule.starts[-1] + 1))
        states = self.setting.flock.years_under(self.start, found.schedule, years)
        efforts = found.schedule.effort_at(np.arange(float(years)))
        handled = self.setting.handled(states)
        figures = dict(zip(HANDLED, handled.T, strict=True))
        totals, costs = self.totals(states[1:]), handled @ self.prices
        return Plan(self.columns, efforts, totals, costs, found.inside_from, figures=figures)

    def rule(self, caution: Caution, plan: Plan) -> Rule:
        """Return the table that raises or lowers the efforts by the females counted."""
        reviews = last_judged_step(self.years, self.judged_from(caution))
        gain = caution.gain * USUAL_GAIN
        course = self.setting.flock.system, Schedule(plan.times[:-1], plan.amounts), self.start
        columns = [Column("females", N_("Females counted"))], self.columns

        a_year_on = partial(self.advance, factors=np.ones((reviews, len(self.rates))))
        return effort_rule(*course, reviews, 1, a_year_on, gain, *columns, self.scale)

    def can_be_kept(self, changed: WoodpigeonInputs) -> bool:
        """Whether some steady effort settles within the limits."""
        return holdable(ScaledFlock.of(changed).flock)

    def unmanaged_share(self) -> float:
        """Return the equilibrium with no control, as a share of the baseline."""
        return self.scale * float(equilibria(self.setting.flock.rates).sum()) / self.inputs.baseline

    def warnings(self) -> Sequence[InputWarning]:
        """Warn of a count far above the baseline, of data that were not fitted, or an old count."""
        inputs, total = self.inputs, self.inputs.females
        unmanaged = inputs.baseline * self.unmanaged_share()

        def rescale() -> dict[str, float]:
            baseline = round(inputs.baseline * total / unmanaged)
            return rescaled(inputs, {"baseline": baseline}, "baseline")

        scale = out_of_scale(total, unmanaged, FEMALES, rescale)
        return (scale or unfitted(inputs, "fecundity")) + stale(inputs, total)

    def moved_on(self, years: int) -> dict[str, Any]:
        """Keep an aim at the number and the year that it began with."""
        aim = self.inputs.decline
        kept = {"aim_start": (aim.start, max(aim.passed + years, 0))}
        return kept if self.inputs.aim == "decline" else {}

    def fit(self) -> Fit:
        """Fit the baseline and the fecundity to the history of counts."""
        return fitting.fit(self.inputs)

    def filtered(self) -> Posterior | None:
        """Filter the counts, allowing for the efforts of each year."""
        return fitting.filtered(self.inputs)

    summary = staticmethod(own_results)
