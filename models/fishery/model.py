"""The fishery, in the shape that all models share."""

from collections.abc import Sequence
from dataclasses import dataclass

from models.core.advice.levers import Lever
from models.core.assessment import (
    Assessment,
    Breach,
    Depth,
    Plan,
    Projection,
    Quantity,
    Remedy,
    Status,
)
from models.core.messages import N_, Nc_, Nn_
from models.core.model import Model
from models.core.sheets import StockSheet
from models.core.uncertainty.caution import Caution
from models.core.warnings import InputWarning, stale, unfitted
from models.fishery.advice import quota_columns
from models.fishery.analysis import FisheryAnalysis, advise, analyse, rivals, with_advice
from models.fishery.fitting import fit
from models.fishery.futures import simulator
from models.fishery.inputs import SPECIES, FisheryInputs
from models.fishery.limits import INPUT_NAMES, common_share, rounded_down
from models.fishery.results import results

TONNES = Nn_("{n} t", "{n} t")
# In the order of `LotkaVolterra`.
RATES = ("anchovy_growth", "anchovy_crowding", "hake_survival", "predation", "conversion")
FisheryAssessment = Assessment[FisheryInputs, FisheryAnalysis]


@dataclass(frozen=True)
class QuotaAboveStock(InputWarning):
    """The proposed quota can be had only from growth that has yet to happen."""

    bears_on_advice = False
    species: str
    quota: float
    stock: float


def _status(analysis: FisheryAnalysis) -> Status:
    if analysis.empty:
        return "impossible"
    if analysis.viable or analysis.borderline:
        return "safe" if analysis.viable else "borderline"
    return "recoverable" if analysis.way_back else "impossible"


def _remedies(analysis: FisheryAnalysis) -> list[Remedy]:
    """One threshold alone, or failing that, all four alike."""
    system, least = analysis.kernel.system, analysis.kernel.least
    if analysis.empty and not analysis.remedies and (share := common_share(system, least)):
        lowered = {n: rounded_down(share * v) for n, v in zip(INPUT_NAMES, least, strict=True) if v}
        first = next(iter(lowered))
        return [Remedy(first, lowered.pop(first), along_with=lowered)]
    return [Remedy(name, value) for name, value in analysis.remedies.items()]


def _plan(inputs: FisheryInputs, caution: Caution) -> Plan | None:
    if (advised := advise(inputs, caution.margin)) is None:
        return None
    run = advised.shown
    return Plan(quota_columns(inputs), run.catches, run.stocks[1:], inside_from=advised.back)


class Fishery(Model[FisheryInputs, FisheryAnalysis]):
    name = "fishery"
    inputs = FisheryInputs
    alternatives = {
        "fixed_quota": N_("Your quota"),
        "fixed_effort": N_("Fixed effort"),
        "least_catches": N_("Least catches"),
        "no_fishing": N_("No fishing"),
    }
    policy_inputs = {
        "fixed_quota": ("anchovy_quota", "hake_quota"),
        "fixed_effort": ("anchovy_effort", "hake_effort"),
    }
    today_inputs = (("anchovy",), ("hake",))
    sheet = StockSheet(
        SPECIES,
        headers=(
            Nc_("template", "anchovy_biomass_t"),
            Nc_("template", "anchovy_catch_t"),
            Nc_("template", "hake_biomass_t"),
            Nc_("template", "hake_catch_t"),
        ),
    )
    widest_margin = 1.6
    fitted_rates = {name: place for place, name in enumerate(RATES)}
    simulator, fit, summary = staticmethod(simulator), staticmethod(fit), staticmethod(results)

    def appraise(self, inputs: FisheryInputs, depth: Depth, caution: Caution) -> FisheryAssessment:
        analysis = analyse(inputs)
        stocks = zip(inputs.names, analysis.stocks.tolist(), analysis.kernel.least, strict=False)
        quantities = [
            Quantity(N_("{species} stock (tonnes)", species=name), TONNES, today, floor, name=name)
            for name, today, floor in stocks
        ]
        breach = None
        if not analysis.empty and analysis.years_left is not None:
            breach = Breach.today(quantities) or Breach(year=max(analysis.years_left, 0) + 1)
        runs = with_advice(inputs, caution.margin) if depth else rivals(analysis)
        return Assessment(
            inputs,
            analysis,
            _status(analysis),
            quantities,
            {
                name: Projection.yearly(run.until(inputs.horizon).stocks)
                for name, run in runs.items()
            },
            breach,
            analysis.recovery_years,
            _plan(inputs, caution) if depth else None,
            _remedies(analysis) if depth else [],
            proposal_fails=not analysis.quota_viable,
        )

    def levers(self, inputs: FisheryInputs) -> Sequence[Lever]:
        return [Lever("limits", {name: getattr(inputs, name) / 4}) for name in INPUT_NAMES]

    def warnings(self, inputs: FisheryInputs) -> Sequence[InputWarning]:
        quotas, stocks = (inputs.anchovy_quota, inputs.hake_quota), (inputs.anchovy, inputs.hake)
        proposed = map(QuotaAboveStock, inputs.names, quotas, stocks)
        large = [warning for warning in proposed if warning.quota > warning.stock]
        return [*large, *unfitted(inputs, *RATES), *stale(inputs, inputs.anchovy)]
