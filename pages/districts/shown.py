"""The programme that a page shows, by district: the advice, or else what stands in for it."""

from dataclasses import dataclass

import numpy as np

from models.core.arrays import Array
from models.core.places.futures import PlacesOutlook
from models.core.uncertainty.futures import ADVISED, BEST_EFFORT
from models.districts.model import DistrictsAssessment
from models.districts.town import Town


@dataclass(frozen=True, eq=False)
class Shown:
    """One programme, with what it does in each district if nothing goes wrong.

    Attributes:
        town: The districts' terms, with their `floors`, `ceilings` and whether they are `served`.
        amounts: The orders, by [year, district, measure].
        costs: The costs, by [year, district].
        monthly: The birds, by [month from 0, district].
        due: The year, from today's count, by which the limits are due.
        waiting: The places of the districts that wait, by the user's choice or for want of money.
        futures: Each district's chance and range; None until the futures have been simulated.
    """

    town: Town
    amounts: Array
    costs: Array
    monthly: Array
    due: int
    waiting: frozenset[int]
    futures: PlacesOutlook | None

    @property
    def birds(self) -> Array:
        """The birds at each count, by [year from 0, district]."""
        return self.monthly[::12]


def shown(assessment: DistrictsAssessment) -> Shown:
    """Return the plan by district; or else the budget's best effort, or mid-drag a first try."""
    details, plan, risk = assessment.details, assessment.plan, assessment.risk
    town, short = details.prospect.town, details.shortfall
    amounts = plan.amounts.reshape(-1, len(town), 4) if plan else details.stand_in
    assert amounts is not None
    outlook = risk.outlooks.get(ADVISED if plan else BEST_EFFORT) if risk else None
    return Shown(
        town,
        amounts,
        town.costs(amounts),
        town.monthly(amounts)[..., :2].sum(axis=-1),
        min(int(np.ceil(details.prospect.judged_from / 12)), len(amounts)),
        town.waiting | (short.waiting if short and not plan else frozenset()),
        outlook.places if outlook else None,
    )
