"""Everything about the fishery that is quick enough to follow a slider."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from models.arrays import Array
from models.fishery.ecosystem import conditions, viable_by_proposition_3
from models.fishery.feedback import Feedback, best_rest_point
from models.fishery.inputs import FisheryInputs
from models.fishery.kernel import viability_kernel, years_left
from models.fishery.limits import remedies
from models.fishery.lotka_volterra import Equilibrium, equilibria, problem_of
from models.fishery.policies import Run, run
from models.fishery.reach import Reach
from models.fishery.recovery import CATCH_SHARES, WayBack, closure_years, way_back

CHECKED_YEARS = 100


@dataclass(frozen=True)
class Analysis:
    """`runs` has an "advised" entry only if its replay met every threshold."""

    inputs: FisheryInputs
    kernel: Reach
    stocks: Array
    conditions: tuple[bool, bool]
    viable: bool
    years_left: int | None
    ways_back: dict[float, WayBack | None]
    way_back: WayBack | None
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


def _advised(
    inputs: FisheryInputs, kernel: Reach, stocks: Array, way: WayBack | None
) -> Run | None:
    feedback = Feedback.towards(
        kernel, best_rest_point(kernel, inputs.hake_weight, inputs.safety_margin)
    )
    back = way.years if way else 0

    def rule(year: int, now: Array) -> Array:
        quota = (
            feedback.quota(now, way.stages[year], way.share)
            if way and year < back
            else feedback.quota(now)
        )
        return np.array(kernel.least[2:]) if quota is None else quota

    advised = run(kernel.system, stocks, rule, back + CHECKED_YEARS)
    failed = advised.first_low_stock(kernel.least, back) or advised.first_low_catch(
        kernel.least, back
    )
    return None if failed else advised


@lru_cache(maxsize=32)
def analyse(inputs: FisheryInputs) -> Analysis:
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
    if (viable or way) and (advised := _advised(inputs, kernel, stocks, way)):
        runs["advised"] = advised
    return Analysis(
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
