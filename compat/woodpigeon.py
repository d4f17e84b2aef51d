"""The released members of the woodpigeon analysis, whose work the model's `plan` now does."""

from models.core.arrays import Array
from models.woodpigeon.analysis import WoodpigeonAnalysis


def cost(self: WoodpigeonAnalysis, states: Array) -> Array:
    """Return each year's cost of the birds and eggs that the tallies in `states` show."""
    return self.setting.handled(states) @ [self.inputs.shot_cost, self.inputs.egg_cost]


def _planned_years(self: WoodpigeonAnalysis) -> int:
    """Return the plan's length: the horizon, or past its way back and last change if later."""
    assert self.plan
    last = max(self.plan.inside_from, self.plan.schedule.starts[-1] + 1)
    return round(max(self.inputs.horizon, last))


planned_years = property(_planned_years)
