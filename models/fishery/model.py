"""The fishery's declaration."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from models.core.arrays import Array
from models.core.assessment import Assessment, Breach, Depth, Plan, Remedy
from models.core.messages import N_, Nc_, Nn_
from models.core.parts import Band, Measure, Rate, Rival, State
from models.core.population import Population, Standing
from models.core.sheets import StockSheet
from models.core.uncertainty.caution import Caution, CautionSearch
from models.core.uncertainty.fitting import Fit
from models.core.uncertainty.futures import ADVISED, Policy, steady
from models.core.uncertainty.rule import Rule
from models.core.warnings import InputWarning, stale, unfitted
from models.fishery.advice import USUAL_GAIN, first_judged_year, quota_columns, quota_rule
from models.fishery.analysis import FisheryAnalysis, advise, analyse
from models.fishery.fitting import fit
from models.fishery.inputs import SPECIES, FisheryInputs
from models.fishery.limits import INPUT_NAMES, common_share, rounded_down
from models.fishery.lotka_volterra import LotkaVolterra
from models.fishery.results import own_results

TONNES = Nn_("{n} t", "{n} t")
FisheryAssessment = Assessment[FisheryInputs, FisheryAnalysis]


@dataclass(frozen=True)
class QuotaAboveStock(InputWarning):
    """The proposed quota can be had only from growth that has yet to happen."""

    bears_on_advice = False
    species: str
    quota: float
    stock: float


class AnchovyAndHake(Population[FisheryInputs]):
    """A prey and its predator, each with a floor on its stock and on its yearly catch."""

    name = "fishery"
    states = [State(key) for key in SPECIES]
    rivals = [
        Rival("fixed_quota", N_("Fixed quota"), ("anchovy_quota", "hake_quota")),
        Rival("fixed_effort", N_("Fixed effort"), ("anchovy_effort", "hake_effort")),
        Rival("least_catches", N_("Least catches")),
    ]
    idle = Rival("no_fishing", N_("No fishing"))
    handled, harvests = N_("Tonnes landed"), True
    history_counts = ("prey_stock", "predator_stock")
    history_columns = {"anchovy_quota": "prey_catch", "hake_quota": "predator_catch"}
    ranked_under = (ADVISED, "fixed_effort")
    search = CautionSearch(widest_margin=1.6)
    sheet = StockSheet(
        SPECIES,
        headers=(
            Nc_("template", "anchovy_biomass_t"),
            Nc_("template", "anchovy_catch_t"),
            Nc_("template", "hake_biomass_t"),
            Nc_("template", "hake_catch_t"),
        ),
    )

    def __init__(self, inputs: FisheryInputs) -> None:
        super().__init__(inputs)
        prey, predator = inputs.names
        carry_over = N_("{predator} carry-over", predator=predator)
        self.rates = [  # In the order of `LotkaVolterra`.
            Rate("anchovy_growth", N_("{prey} growth", prey=prey), varies_by_year=True),
            Rate("anchovy_crowding", N_("{prey} crowding limit", prey=prey)),
            Rate("hake_survival", carry_over, varies_by_year=True, shock=1),
            Rate("predation"),
            Rate("conversion"),
        ]
        self.limits, self.measures = [], []
        for key, name, quota in zip(SPECIES, inputs.names, quota_columns(inputs), strict=True):
            label = N_("{species} stock (tonnes)", species=name)
            self.limits += [Band(key, label, floor=f"min_{key}", unit=TONNES, name=name)]
            terms: dict[str, Any] = {"least": f"min_{key}_catch", "price": f"{key}_cost"}
            self.measures += [
                Measure(quota.name, quota.label, unit=quota.unit, taken_from=key, **terms)
            ]

    def step(self, state: Any, orders: Any, rates: Any) -> tuple[Array, Array]:
        """Return next year's stocks by equation (20), with quotas in place of efforts."""
        system = LotkaVolterra(*(getattr(rates, rate.key) for rate in self.rates))
        return (
            state.anchovy * system.prey_growth(state.anchovy, state.hake) - orders.anchovy_quota,
            state.hake * system.predator_growth(state.anchovy, state.hake) - orders.hake_quota,
        )

    def spent(self, before: Array, orders: Array, after: Array) -> tuple[Array, Array]:
        """Return the cost and tonnes of a year's landings, which a spent stock cuts short."""
        unfished = self.a_year_on(*np.atleast_2d(before, 0 * orders)).reshape(after.shape)
        landed = np.where(after > 0, orders, np.minimum(orders, unfished))
        return landed @ self.prices, landed.sum(axis=-1)

    @cached_property
    def analysis(self) -> FisheryAnalysis:
        """The kernel, the ways back and the paper's own figures."""
        return analyse(self.inputs)

    def safe_zone(self, depth: Depth, caution: Caution, plan: Plan | None) -> Standing:
        """Place today's stocks against the kernel: the paper's formula, or its iteration (9)."""
        found, left = self.analysis, self.analysis.years_left
        can_return = not found.empty and bool(found.viable or found.borderline or found.way_back)
        breach = None if found.empty or left is None else Breach(year=max(left, 0) + 1)
        fails = not found.quota_viable
        if (
            not found.viable
        ):  # The advice itself may take years, so only a larger catch is at fault.
            larger = plan is not None and bool((found.quota > plan.amounts[0]).any())
            fails = larger and not found.kernel.contains(found.after_quota)
        notes = {"proposal_fails": fails}
        back = found.recovery_years
        return Standing(found, found.viable, can_return, back, breach, found.borderline, notes)

    def plan(self, caution: Caution) -> Plan | None:
        """Plan the quotas that steer to the best rest point. Costs only serve comparisons."""
        if (advised := advise(self.inputs, caution.margin)) is None:
            return None
        run = advised.shown
        return Plan(self.columns, run.catches, run.stocks[1:], inside_from=advised.back)

    def rule(self, caution: Caution, plan: Plan) -> Rule:
        """Return tables that set each quota from the stock that is expected before the catch."""
        advised = advise(self.inputs, caution.margin)
        assert advised
        return quota_rule(self.inputs, self.analysis.kernel, advised, USUAL_GAIN * caution.gain)

    def printed_orders(self, caution: Caution, plan: Plan) -> None:
        """Return None, since quotas are set after each survey and never followed unrevised."""

    def judged_from(self, caution: Caution) -> int:
        """Return the year of the first catch that is taken from stocks that are due to be back."""
        return first_judged_year(self.inputs, self.analysis.recovery_years)

    def rival_policies(self, caution: Caution) -> dict[str, Policy]:
        """Return the rivals of the advice. An effort takes its share of the true stock."""
        efforts = self.inputs.anchovy_effort, self.inputs.hake_effort
        usual = super().rival_policies(caution)
        return {
            self.idle.key: usual[self.idle.key],
            "fixed_effort": lambda _, __, stocks: stocks * efforts,
            "fixed_quota": usual["fixed_quota"],
            "least_catches": steady([self.value(each.least) for each in self.measures]),
        }

    def least_changes(self) -> Sequence[Remedy]:
        """Return how far to lower one threshold, or else all four, if the kernel is empty."""
        found, least = self.analysis, self.analysis.kernel.least
        if (
            found.empty
            and not found.remedies
            and (share := common_share(found.kernel.system, least))
        ):
            lowered = {
                n: rounded_down(share * v) for n, v in zip(INPUT_NAMES, least, strict=True) if v
            }
            first = next(iter(lowered))
            return [Remedy(first, lowered.pop(first), along_with=lowered)]
        return [Remedy(*change) for change in found.remedies.items()]

    def warnings(self) -> Sequence[InputWarning]:
        """Warn of a quota above its stock, of data that were not fitted, and of an old survey."""
        inputs = self.inputs
        quotas, stocks = (inputs.anchovy_quota, inputs.hake_quota), (inputs.anchovy, inputs.hake)
        proposed = map(QuotaAboveStock, inputs.names, quotas, stocks)
        large = [warning for warning in proposed if warning.quota > warning.stock]
        rates = (rate.key for rate in self.rates)
        return [*large, *unfitted(inputs, *rates), *stale(inputs, inputs.anchovy)]

    def fit(self) -> Fit:
        """Fit all five rates to the history of stocks and catches."""
        return fit(self.inputs)

    summary = staticmethod(own_results)
