"""The advised quotas, and the rule that revises them after each survey."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from models.core.arrays import Array
from models.core.frames import Column
from models.core.messages import N_
from models.core.uncertainty.limits import last_judged_step
from models.core.uncertainty.rule import Forecast, Rule, RuleTable
from models.fishery.feedback import Feedback, best_rest_point
from models.fishery.inputs import SPECIES, FisheryInputs
from models.fishery.policies import Run, run
from models.fishery.reach import Reach
from models.fishery.recovery import StockRecovery

CHECKED_YEARS = 100
USUAL_GAIN = 0.85  # Under 1, since part of any surprise is survey error.


@dataclass(frozen=True)
class AdvisedRun:
    """The advised quotas, replayed and seen to meet every threshold once the stocks are back.

    Attributes:
        run: The stocks and catches until `CHECKED_YEARS` after the way back.
        back: The years until the stocks are in the kernel; 0 if they are there today.
        since: The first year in which a simulated future must meet the thresholds.
        years: The number of years that are shown.
    """

    run: Run
    back: int
    since: int
    years: int

    @property
    def shown(self) -> Run:
        """The part of the run that the plan shows: its first `years`."""
        return self.run.until(self.years)


def first_judged_year(inputs: FisheryInputs, back: int | None) -> int:
    """Return the year after the deadline, or else after `back` years; 0 if there is neither."""
    due = inputs.recover_within or back
    return due + 1 if due else 0


def advised_run(
    inputs: FisheryInputs, kernel: Reach, ways: Iterable[StockRecovery], margin: float
) -> AdvisedRun | None:
    """Replay the quotas that steer to the best rest point. Return None if a threshold breaks.

    `ways` are the ways back, which keep ever less of the least catches; viable stocks have none.
    The run takes the first of them that meets the deadline, or else the fastest.
    """
    way = min(ways, key=lambda way: max(way.years, inputs.deadline), default=None)
    back = way.years if way else 0
    feedback = Feedback.towards(kernel, best_rest_point(kernel, inputs.hake_weight, margin))

    def quotas(year: int, now: Array) -> Array:
        stage = (way.stages[year], way.share) if way and year < back else ()
        quota = feedback.quota(now, *stage)
        return np.array(kernel.least[2:]) if quota is None else quota

    today = np.array([inputs.anchovy, inputs.hake])
    advised = run(kernel.system, today, quotas, back + CHECKED_YEARS)
    if advised.first_low_stock(kernel.least, back) or advised.first_low_catch(kernel.least, back):
        return None
    since = first_judged_year(inputs, back)
    return AdvisedRun(advised, back, since, max(last_judged_step(inputs.horizon, since), back + 1))


def quota_columns(inputs: FisheryInputs) -> list[Column]:
    """Return the plan's columns: the quota of the prey and of the predator, in tonnes."""
    labels = zip(SPECIES, (N_("{species} quota", species=n) for n in inputs.names), strict=True)
    return [Column(f"{key}_quota", label, unit=N_("t")) for key, label in labels]


def quota_rule(inputs: FisheryInputs, kernel: Reach, advised: AdvisedRun, gain: float) -> Rule:
    """Build the tables that revise each species' quota after a survey.

    The quota moves by `gain` tonnes for each tonne by which the stock before the catch differs from
    the plan. No quota is cut below the least catch, except on the way back.
    """
    plan = advised.shown
    expected, guides = kernel.system.unfished(plan.stocks[:-1]), []
    due = np.arange(len(plan.catches)) + 1 >= advised.since
    for i, quota in enumerate(quota_columns(inputs)):
        key, name, planned, stock = SPECIES[i], inputs.names[i], plan.catches[:, i], expected[:, i]
        least = np.minimum(planned, due * kernel.least[2 + i])
        amounts = np.column_stack([least, planned, planned + gain * 2 * stock])
        label = N_("{species} expected before the catch", species=name)
        forecast = Forecast(
            Column(f"{key}_before_catch", label, unit=N_("t")),
            lambda stocks, i=i: kernel.system.unfished(stocks)[..., i],  # type: ignore[misc]
        )
        surveyed = Column(key, N_("{species} surveyed", species=name), unit=N_("t"))
        levels = stock[:, None] + (amounts - planned[:, None]) / gain
        guides.append(
            RuleTable(surveyed, np.eye(2)[i], [quota], levels, amounts[..., None], forecast)
        )
    return Rule(guides, plan.stocks[:-1])
