"""The fishery, in the shape that all models share."""

from collections.abc import Sequence

from models.assessment import Assessment, Breach, Depth, Plan, Projection, Quantity, Remedy, Status
from models.fishery.analysis import Analysis, analyse
from models.fishery.fitting import fit
from models.fishery.futures import simulator
from models.fishery.inputs import FisheryInputs
from models.fishery.limits import INPUT_NAMES, common_share, rounded_down
from models.fishery.results import SPECIES, results
from models.frames import Column
from models.messages import N_, Nn_
from models.model import Model
from models.sheets import StockSheet
from models.uncertainty.futures import ADVISED
from models.warnings import InputWarning, stale, unfitted

TONNES = Nn_("{n} t", "{n} t")
RATES = ("anchovy_growth", "anchovy_crowding", "predation", "hake_survival", "conversion")
FisheryAssessment = Assessment[FisheryInputs, Analysis]


def _status(analysis: Analysis) -> Status:
    if analysis.empty:
        return "impossible"
    if analysis.viable or analysis.borderline:
        return "safe" if analysis.viable else "borderline"
    return "recoverable" if analysis.way_back else "impossible"


def _remedies(analysis: Analysis) -> list[Remedy]:
    """One threshold alone, or failing that, all four alike."""
    system, least = analysis.kernel.system, analysis.kernel.least
    if analysis.empty and not analysis.remedies and (share := common_share(system, least)):
        lowered = {n: rounded_down(share * v) for n, v in zip(INPUT_NAMES, least, strict=True) if v}
        first = next(iter(lowered))
        return [Remedy(first, lowered.pop(first), along_with=lowered)]
    return [Remedy(name, value) for name, value in analysis.remedies.items()]


def _plan(analysis: Analysis) -> Plan | None:
    if ADVISED not in analysis.runs:
        return None
    back = analysis.recovery_years or 0
    run = analysis.runs[ADVISED].until(max(analysis.inputs.horizon, back))
    measures = [
        Column(f"{key}_quota", N_("{species} quota", species=name), unit=N_("t"))
        for key, name in zip(SPECIES, analysis.inputs.names, strict=True)
    ]
    return Plan(measures, run.catches, run.stocks[1:], inside_from=back)


class Fishery(Model[FisheryInputs, Analysis]):
    name = "fishery"
    inputs = FisheryInputs
    alternatives = {
        "fixed_quota": N_("Your quota"),
        "fixed_effort": N_("Fixed effort"),
        "least_catches": N_("Least catches"),
        "no_fishing": N_("No fishing"),
    }
    sheet = StockSheet(SPECIES)
    template_headers = ("anchovy_biomass_t", "anchovy_catch_t", "hake_biomass_t", "hake_catch_t")
    simulator, fit, summary = staticmethod(simulator), staticmethod(fit), staticmethod(results)

    def appraise(self, inputs: FisheryInputs, depth: Depth) -> FisheryAssessment:
        analysis = analyse(inputs)
        stocks = zip(inputs.names, analysis.stocks.tolist(), analysis.kernel.least, strict=False)
        quantities = [
            Quantity(N_("{species} stock (tonnes)", species=name), TONNES, today, floor, name=name)
            for name, today, floor in stocks
        ]
        breach = None
        if not analysis.empty and analysis.years_left is not None:
            breach = Breach.today(quantities) or Breach(year=max(analysis.years_left, 0) + 1)
        runs = {name: run.until(inputs.horizon) for name, run in analysis.runs.items()}
        return Assessment(
            inputs,
            analysis,
            _status(analysis),
            quantities,
            {name: Projection.yearly(run.stocks) for name, run in runs.items()},
            breach,
            analysis.recovery_years,
            _plan(analysis),
            _remedies(analysis),
            proposal_fails=not analysis.quota_viable,
        )

    def warnings(self, inputs: FisheryInputs) -> Sequence[InputWarning]:
        return unfitted(inputs, *RATES) + stale(inputs, inputs.anchovy)
