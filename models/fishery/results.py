"""The fishery analysis as plain numbers, in tonnes and years."""

from collections.abc import Iterable
from typing import Any

from models.core.assessment import Assessment
from models.fishery.analysis import FisheryAnalysis, with_advice
from models.fishery.ecosystem import Thresholds
from models.fishery.inputs import SPECIES, FisheryInputs
from models.fishery.limits import guaranteed_catch
from models.fishery.lotka_volterra import Equilibrium
from models.fishery.policies import Run


def _by_species(values: Iterable[Any]) -> dict[str, Any]:
    """Key a value for the prey and one for the predator by their species."""
    return dict(zip(SPECIES, values, strict=True))


def _event(event: tuple[int, int] | None) -> dict[str, Any] | None:
    """Name the parts of a (year, species) pair, if there is one."""
    return {"year": event[0], "species": SPECIES[event[1]]} if event else None


def _policy(run: Run, least: Thresholds) -> dict[str, Any]:
    """Return a run's yearly stocks and catches, and the first year of each kind of failure."""
    return {
        "stocks": _by_species(run.stocks.T.tolist()),
        "catches": _by_species(run.catches.T.tolist()),
        "first_low_stock": _event(run.first_low_stock(least)),
        "first_low_catch": _event(run.first_low_catch(least)),
        "first_collapse": _event(run.first_collapse()),
    }


def _equilibrium(point: Equilibrium) -> dict[str, Any]:
    """Return an equilibrium's kind, its stocks and its stability."""
    stability = {"modulus": point.modulus, "stable": point.modulus < 1}
    return {"kind": point.kind, **_by_species(point.stocks.tolist()), **stability}


def own_results(assessment: Assessment[FisheryInputs, FisheryAnalysis]) -> dict[str, Any]:
    """Return the results that only this model has. docs/fishery.md lists them."""
    analysis, inputs = assessment.details, assessment.inputs
    today, runs = (inputs.anchovy, inputs.hake), with_advice(inputs, assessment.caution.margin)
    system, least = analysis.kernel.system, analysis.kernel.least
    return {
        "viable": analysis.viable,
        "borderline": analysis.borderline,
        "kernel": {
            "method": "formula" if all(analysis.conditions) else "computed",
            "conditions": _by_species(analysis.conditions),
            "empty": analysis.empty,
        },
        "threshold_yield": _by_species(analysis.threshold_yields.tolist()),
        "guaranteed_catch": _by_species(guaranteed_catch(system, least, today, s) for s in (0, 1)),
        "quota_viable": analysis.quota_viable,
        "years_left": analysis.years_left,
        "closure_years": analysis.closure_years,
        "equilibria": [_equilibrium(point) for point in analysis.equilibria],
        "policies": {name: _policy(run, least) for name, run in runs.items()},
    }
