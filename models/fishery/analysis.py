"""Everything about the fishery that is quick enough to follow a slider."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.fishery.advice import AdvisedRun, advised_run
from models.fishery.ecosystem import conditions, viable_by_proposition_3
from models.fishery.inputs import FisheryInputs
from models.fishery.kernel import viability_kernel, years_left
from models.fishery.limits import remedies
from models.fishery.lotka_volterra import Equilibrium, equilibria, problem_of
from models.fishery.policies import Run, run
from models.fishery.reach import Reach
from models.fishery.recovery import CATCH_SHARES, StockRecovery, closure_years, way_back


@dataclass(frozen=True)
class FisheryAnalysis:
    """`runs` has an "advised" entry, the plain plan, only if its replay met every threshold."""

    inputs: FisheryInputs
    kernel: Reach
    stocks: Array
    conditions: tuple[bool, bool]
    viable: bool
    years_left: int | None
    ways_back: dict[float, StockRecovery | None]
    way_back: StockRecovery | None
    closure_years: int | None
    remedies: dict[str, float]
    equilibria: list[Equilibrium]
    runs: dict[str, Run]

    @property
    def empty(self) -> bool:
        return len(self.kernel.target) == 0

    @property
    def borderline(self) -> bool:
        """Not shown to be viable, nor seen to fail."""
        return not self.viable and not self.empty and self.years_left is None

    @property
    def recovery_years(self) -> int | None:
        return 0 if self.viable else self.way_back.years if self.way_back else None

    @property
    def threshold_yields(self) -> Array:
        """Equation (21)."""
        return self.kernel.system.surplus(np.array(self.kernel.least[:2]))

    @property
    def quota(self) -> Array:
        return np.array([self.inputs.anchovy_quota, self.inputs.hake_quota])

    @property
    def after_quota(self) -> Array:
        return self.kernel.system.unfished(self.stocks) - self.quota

    @property
    def quota_viable(self) -> bool:
        enough = (self.quota >= self.kernel.least[2:]).all()
        return bool(self.viable and enough and self.kernel.contains(self.after_quota))


@lru_cache(maxsize=32)
def analyse(inputs: FisheryInputs) -> FisheryAnalysis:
    system, least, stocks = problem_of(inputs)
    kernel, met = viability_kernel(system, least), conditions(system, least)
    today, empty = (inputs.anchovy, inputs.hake), len(kernel.target) == 0
    viable = (
        viable_by_proposition_3(system, today, least) if all(met) else bool(kernel.contains(stocks))
    )
    ways = (
        {}
        if viable or empty
        else {share: way_back(kernel, stocks, share) for share in CATCH_SHARES}
    )
    way = min(filter(None, ways.values()), key=lambda found: found.years, default=None)
    efforts, years = (inputs.anchovy_effort, inputs.hake_effort), inputs.horizon
    runs = {
        "no_fishing": run(system, stocks, lambda *_: 0.0, years),
        "fixed_effort": run(system, stocks, lambda _, now: now * efforts, years),
        "fixed_quota": run(
            system, stocks, lambda *_: (inputs.anchovy_quota, inputs.hake_quota), years
        ),
        "least_catches": run(system, stocks, lambda *_: least[2:], years),
    }
    if (viable or way) and (
        plain := advised_run(inputs, kernel, filter(None, ways.values()), inputs.safety_margin)
    ):
        runs["advised"] = plain.run
    return FisheryAnalysis(
        inputs=inputs,
        kernel=kernel,
        stocks=stocks,
        conditions=met,
        viable=viable,
        years_left=None if viable else years_left(system, least, stocks),
        ways_back=ways,
        way_back=way,
        closure_years=closure_years(kernel, stocks) if ways else None,
        remedies=remedies(system, least) if empty else {},
        equilibria=equilibria(system, efforts),
        runs=runs,
    )


@lru_cache(maxsize=64)
def advise(inputs: FisheryInputs, margin: float | None = None) -> AdvisedRun | None:
    analysis, aim = analyse(inputs), inputs.safety_margin if margin is None else margin
    ways = filter(None, analysis.ways_back.values())
    possible = analysis.viable or analysis.way_back
    return advised_run(inputs, analysis.kernel, ways, aim) if possible else None


def rivals(analysis: FisheryAnalysis) -> dict[str, Run]:
    return {name: run for name, run in analysis.runs.items() if name != "advised"}


def with_advice(inputs: FisheryInputs, margin: float | None = None) -> dict[str, Run]:
    """Each policy's run, to the horizon; the advice's, past the way back."""
    advised = advise(inputs, margin)
    return rivals(analyse(inputs)) | ({"advised": advised.shown} if advised else {})
