"""What every model says about a scenario, as data. A view puts it in words."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, Generic, Literal, TypeVar

import numpy as np
import pandas as pd

from models.core.advice.levers import Kind
from models.core.arrays import Array
from models.core.frames import Column, frame_of
from models.core.messages import N_, Message
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.futures import Risk
from models.core.uncertainty.inputs import UncertainInputs
from models.core.uncertainty.rule import Rule
from models.core.viability.system import Trajectory
from models.core.warnings import InputWarning

InputsT = TypeVar("InputsT", bound=UncertainInputs, covariant=True)
DetailsT = TypeVar("DetailsT", covariant=True)
Status = Literal["safe", "recoverable", "impossible", "borderline", "unknown"]
SAMPLING_ERROR = 0.025
PERIOD_MONTHS = {"month": 1, "quarter": 3, "year": 12}


class Depth(IntEnum):
    """QUICK follows a slider. PLANNED adds the advice and its risk; FINAL, any fine grid."""

    QUICK = 0
    PLANNED = 1
    FINAL = 2


@dataclass(frozen=True)
class Quantity:
    """A number that must stay within limits.

    `unit` counts it, as in `Nn_("{n} bird", "{n} birds")`. `name` tells one of several apart.
    """

    label: str
    unit: Message
    today: float
    floor: float
    ceiling: float = math.inf
    name: str = ""


@dataclass(frozen=True)
class Breach:
    """A limit that is broken today (`year` 0), or must be. What is not known is None.

    "either" means that keeping one limit breaks the other.
    """

    quantity: Quantity | None = None
    edge: Literal["floor", "ceiling", "either"] | None = None
    year: int | None = None

    @classmethod
    def today(cls, quantities: Sequence[Quantity]) -> "Breach | None":
        for quantity in quantities:
            if quantity.today > quantity.ceiling + 1e-6:
                return cls(quantity, "ceiling", 0)
            if quantity.today < quantity.floor - 1e-6:
                return cls(quantity, "floor", 0)
        return None


@dataclass(frozen=True)
class Remedy:
    """With the input `name` at `value`, and any `along_with`, the limits are `years` away.

    Once it is checked, it has the advice's `chance`, and says if that is still `late` or `unsure`.
    """

    name: str
    value: float
    years: float | None = None
    along_with: Mapping[str, float] = field(default_factory=dict)
    chance: float | None = None
    late: bool = False
    unsure: bool = False
    kind: Kind = "effort"

    @property
    def changes(self) -> dict[str, float]:
        return {self.name: self.value, **self.along_with}

    @property
    def enough(self) -> bool:
        return not (self.late or self.unsure)

    def summary(self) -> dict[str, Any]:
        numbers = {
            name: getattr(self, name) for name in ("name", "value", "years", "chance", "kind")
        }
        met = {"meets_deadline": not self.late, "meets_confidence": not self.unsure}
        return numbers | met | {"along_with": dict(self.along_with)}


@dataclass(frozen=True)
class Projection:
    """What a policy does if the rates are exact. `totals` are by [time in years, quantity]."""

    times: Array
    totals: Array

    @classmethod
    def yearly(cls, totals: Array) -> "Projection":
        return cls(np.arange(float(len(totals))), np.reshape(totals, (len(totals), -1)))

    def against(self, quantity: Quantity, index: int = 0) -> Trajectory:
        """When it enters and leaves the limits of `quantity`, its column `index`."""
        totals = self.totals[:, index]
        width = quantity.ceiling - quantity.floor if quantity.ceiling < math.inf else 1
        margins = np.column_stack([totals - quantity.floor, quantity.ceiling - totals]) / width
        return Trajectory.with_margins(self.times, totals, margins)


@dataclass(frozen=True)
class Plan:
    """The advice, replayed. It keeps the limits from `inside_from` years on.

    Each array has a row for each period: the `amounts` of the `measures`, the quantities' `totals`
    at its end, its cost, and any other `figures`. Where the measures are by class, `overall` has
    the first year's sums.
    """

    measures: Sequence[Column]
    amounts: Array
    totals: Array
    costs: Array | None = None
    inside_from: float = 0.0
    period: str = "year"
    figures: Mapping[Column, Array] = field(default_factory=dict)
    overall: Mapping[Column, float] = field(default_factory=dict)

    @property
    def times(self) -> Array:
        """In years: each period's start, and then the last one's end."""
        return np.arange(len(self.amounts) + 1.0) * PERIOD_MONTHS[self.period] / 12

    @property
    def changes(self) -> list[int]:
        """The first period, and each whose amounts differ from those before."""
        return [0, *(1 + np.flatnonzero(np.diff(self.amounts, axis=0).any(axis=1))).tolist()]

    def cost(self, years: float) -> float | None:
        return None if self.costs is None else float(self.costs[self.times[:-1] < years].sum())

    def table(
        self, quantities: Sequence[Quantity], currency: str = ""
    ) -> tuple[list[Column], pd.DataFrame]:
        """`year` is the end of each period."""
        columns = [Column("year", N_("Year"), "number"), *self.measures, *self.figures]
        for i, quantity in enumerate(quantities):
            label = N_("{quantity} at its end", quantity=quantity.label)
            columns.append(Column(f"total_{i + 1}" if i else "total", label))
        values = [self.times[1:], self.amounts, *self.figures.values(), self.totals]
        if self.costs is not None:
            columns.append(Column("cost", N_("Cost"), unit=currency))
            values.append(self.costs)
        return columns, frame_of(columns, np.column_stack(values).tolist())


@dataclass(frozen=True)
class Assessment(Generic[InputsT, DetailsT]):
    """`details` are the model's own.

    A `breach` says why today is not safe; "impossible" without one means that no state is.
    `way_back` is the years to the safe zone, where they are known. `close_call` weakens an
    "impossible", and `proposal_fails` a "safe" that the user's own choice would spoil. Time runs
    on from `start_month` (YYYY-MM, or "" for this one), or in whole years if that is None:
    from the calendar's `start_year`, if it has one.

    A model gives `remedies`, the least changes that open a way back. `Model` adds the rest: the
    `caution` that was chosen, whether it is only the `surest` to be had, and the checked `fixes`.

    The status is "unknown" where the advice is `withheld`, for the fault in the data that that
    warning names; or where a QUICK assessment cannot tell yet.
    """

    inputs: InputsT
    details: DetailsT
    status: Status
    quantities: Sequence[Quantity]
    projections: Mapping[str, Projection]
    breach: Breach | None = None
    way_back: float | None = None
    plan: Plan | None = None
    remedies: Sequence[Remedy] = ()
    warnings: Sequence[InputWarning] = ()
    close_call: bool = False
    proposal_fails: bool = False
    start_month: str | None = None
    depth: Depth = Depth.QUICK
    risk: Risk | None = None
    caution: Caution = PLAIN
    surest: bool = False
    fixes: Sequence[Remedy] | None = None
    start_year: int = 0
    withheld: InputWarning | None = None

    @property
    def chance(self) -> float | None:
        return self.risk.advised.chance if self.risk and self.risk.advised else None

    @property
    def rule(self) -> Rule | None:
        return self.risk.simulator.rule if self.risk else None

    @property
    def late(self) -> bool:
        """The deadline is missed."""
        years = self.plan.inside_from if self.plan else self.way_back
        return bool(years and 0 < self.inputs.deadline < years - 1e-9)

    @property
    def unsure(self) -> bool:
        """The chance is under the confidence that was asked, by more than sampling explains."""
        if self.chance is None:
            return bool(self.risk and self.plan and self.inputs.confidence)
        return self.chance < self.inputs.confidence - (0.005 if self.surest else SAMPLING_ERROR)

    @property
    def needs_fixing(self) -> bool:
        """Other limits or efforts are wanted. They are no cure for faulty data."""
        if self.withheld:
            return False
        return bool(self.depth) and (self.plan is None or self.late or self.unsure)

    @property
    def horizon(self) -> float:
        return max(float(projection.times[-1]) for projection in self.projections.values())
