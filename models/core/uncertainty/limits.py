"""The limits that a future can break, and from when they are due."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from models.core.arrays import Array, Mask

SLACK = 1e-5  # The share of the limits' width that is rounding error.
OVERTIME_YEARS = 2
LATEST_JUDGED_YEAR = 65


@dataclass(frozen=True)
class Limit:
    """`name` is its input's. `broken` takes the states after a step, and that step's controls."""

    name: str
    side: Literal["below", "above"]
    broken: Callable[[Array, Array], Mask]


def band(names: tuple[str, str], counted: Array, floor: float, ceiling: float) -> list[Limit]:
    """On the total that `counted` adds up. Rounding error is no breach."""
    slack = SLACK * (ceiling - floor)
    return [
        Limit(names[0], "below", lambda states, _: states @ counted < floor - slack),
        Limit(names[1], "above", lambda states, _: states @ counted > ceiling + slack),
    ]


def first_judged_step(deadline: float, way_back: float | None, steps_a_year: int = 1) -> int:
    """With no deadline, the fastest plan gets time to move clear of the limit that it regains."""
    if deadline:
        return math.ceil(deadline * steps_a_year - 1e-9)
    return steps_a_year * math.ceil(way_back + 0.5) if way_back else 0


def last_judged_step(steps: int, first: int, steps_a_year: int = 1) -> int:
    """Past the horizon's `steps`, if the limits are not due before then."""
    year = math.ceil(first / steps_a_year) + OVERTIME_YEARS
    return steps if first < steps or year > LATEST_JUDGED_YEAR else year * steps_a_year
