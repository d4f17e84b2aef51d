"""The fishery's analysis: the kernel, the ways back to it, and each policy's run."""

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
    """What is known of a fishery scenario with no uncertainty. Pairs are prey, then predator.

    Attributes:
        inputs: The scenario.
        kernel: The stocks from which all four thresholds can be met for ever.
        stocks: Today's stocks, in tonnes.
        conditions: Whether each species, at the floors, can bear its least catch.
        viable: Whether today's stocks are in the kernel.
        years_left: The last year that can meet both floors, or -1; None if no end was found.
        ways_back: The way to the kernel, or None, for each share of the least catches that is kept.
        way_back: The fastest of `ways_back`, or None.
        closure_years: The years to the kernel with no fishing; None if needless or out of reach.
        remedies: For an empty kernel, the value of each threshold that alone would mend it.
        equilibria: The stocks that the fixed efforts leave unchanged.
        runs: Each policy's run. "advised" is there only if the plain plan met every threshold.
    """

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
        """True if no stocks at all can meet the four thresholds for ever."""
        return len(self.kernel.target) == 0

    @property
    def borderline(self) -> bool:
        """True if today's stocks were neither shown to be viable nor seen to fail."""
        return not self.viable and not self.empty and self.years_left is None

    @property
    def recovery_years(self) -> int | None:
        """The years of the fastest way to the kernel: 0 if viable, None if there is no way."""
        return 0 if self.viable else self.way_back.years if self.way_back else None

    @property
    def threshold_yields(self) -> Array:
        """The yearly catches, in tonnes, that leave both stocks at their floors: equation (21)."""
        return self.kernel.system.surplus(np.array(self.kernel.least[:2]))

    @property
    def quota(self) -> Array:
        """The proposed quotas of the prey and of the predator, in tonnes."""
        return np.array([self.inputs.anchovy_quota, self.inputs.hake_quota])

    @property
    def after_quota(self) -> Array:
        """Next year's stocks, in tonnes, if the proposed quotas are taken; may be negative."""
        return self.kernel.system.unfished(self.stocks) - self.quota

    @property
    def quota_viable(self) -> bool:
        """True if the proposed quotas meet the least catches and keep the stocks in the kernel."""
        enough = (self.quota >= self.kernel.least[2:]).all()
        return bool(self.viable and enough and self.kernel.contains(self.after_quota))


@lru_cache(maxsize=32)
def analyse(inputs: FisheryInputs) -> FisheryAnalysis:
    """Compute the kernel, place today's stocks against it, and run each policy to the horizon."""
    system, least, stocks = problem_of(inputs)
    kernel, met = viability_kernel(system, least), conditions(system, least)
    today, empty = (inputs.anchovy, inputs.hake), len(kernel.target) == 0
    viable = viable_by_proposition_3(system, today, least) if all(met) else kernel.contains(stocks)
    shares = () if viable or empty else CATCH_SHARES
    ways = {share: way_back(kernel, stocks, share) for share in shares}
    open_ways = [way for way in ways.values() if way]
    efforts = inputs.anchovy_effort, inputs.hake_effort
    quotas = inputs.anchovy_quota, inputs.hake_quota
    rules = {
        "no_fishing": lambda *_: 0.0,
        "fixed_effort": lambda _, now: now * efforts,
        "fixed_quota": lambda *_: quotas,
        "least_catches": lambda *_: least[2:],
    }
    runs = {name: run(system, stocks, rule, inputs.horizon) for name, rule in rules.items()}
    possible = viable or open_ways
    if possible and (plain := advised_run(inputs, kernel, open_ways, inputs.safety_margin)):
        runs["advised"] = plain.run
    return FisheryAnalysis(
        inputs=inputs,
        kernel=kernel,
        stocks=stocks,
        conditions=met,
        viable=bool(viable),
        years_left=None if viable else years_left(system, least, stocks),
        ways_back=ways,
        way_back=min(open_ways, key=lambda way: way.years, default=None),
        closure_years=closure_years(kernel, stocks) if ways else None,
        remedies=remedies(system, least) if empty else {},
        equilibria=equilibria(system, efforts),
        runs=runs,
    )


@lru_cache(maxsize=64)
def advise(inputs: FisheryInputs, margin: float | None = None) -> AdvisedRun | None:
    """Return the advised run for `margin`, by default the scenario's; None if no run works."""
    analysis, aim = analyse(inputs), inputs.safety_margin if margin is None else margin
    ways = filter(None, analysis.ways_back.values())
    possible = analysis.viable or analysis.way_back
    return advised_run(inputs, analysis.kernel, ways, aim) if possible else None


def rivals(analysis: FisheryAnalysis) -> dict[str, Run]:
    """Return the run of each policy other than the advice, by the policy's key."""
    return {name: run for name, run in analysis.runs.items() if name != "advised"}


def with_advice(inputs: FisheryInputs, margin: float | None = None) -> dict[str, Run]:
    """Return each policy's run to the horizon. The advice's also goes past its way back."""
    advised = advise(inputs, margin)
    return rivals(analyse(inputs)) | ({"advised": advised.shown} if advised else {})
