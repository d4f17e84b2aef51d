"""The limits and the deadline that follow from an aim such as "40% fewer in 5 years".

The functions take inputs by name, so that a page can apply them to a scenario that is being typed.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

AGES = ("fledglings", "one_year_olds", "two_year_olds")
FLOOR, CEILING = 0.5, 0.8  # The example's limits, whose ratio leaves a plan room to work in.
LEAST_ROOM = 0.01  # Between the limits, as a share of the baseline.
Values = Mapping[str, Any]


@dataclass(frozen=True)
class Aim:
    """A wanted `decline`, as a share of `start` females, within `years`, of which some `passed`."""

    decline: float
    years: int
    start: float
    passed: int

    @classmethod
    def of(cls, values: Values) -> "Aim":
        """Read the decline from the inputs. It starts today, unless a review fixed its start."""
        start, passed = values["aim_start"] or (sum(float(values[age]) for age in AGES), 0)
        return cls(float(values["wanted_decline"]), int(values["wanted_years"]), start, passed)

    @property
    def females(self) -> float:
        """The most females that meet the aim."""
        return (1 - self.decline) * self.start

    @property
    def years_left(self) -> int:
        """The years until the aim is due; 0 once it is."""
        return max(self.years - self.passed, 0)

    def terms(self, baseline: float) -> dict[str, float]:
        """Return the inputs that the aim sets: the ceiling, as a share, and the deadline."""
        return {"ceiling": _share(self.females, baseline), "recover_within": self.years_left}


def _share(females: float, baseline: float) -> float:
    return float(f"{females / float(baseline):.12g}")


def _differ(first: float, second: float) -> bool:
    """Whether two numbers differ by more than the rounding of a share."""
    return abs(first - second) > 1e-5 * max(first, second)


def _females(values: Values, limit: str) -> float:
    return float(values[limit]) * float(values["baseline"])


def roomy_floor(ceiling: float, baseline: float) -> float:
    """Return a floor, in a round number of birds, well under `ceiling`. Both are shares."""
    birds = float(f"{2 * float(baseline) * ceiling * FLOOR / CEILING:.2g}")
    return max(min(_share(birds / 2, baseline), round(ceiling - LEAST_ROOM, 12)), 0)


def contradicted(values: Values) -> list[str]:
    """List the inputs, of the ceiling and the deadline, that are not as the aim would set them."""
    terms = Aim.of(values).terms(values["baseline"])
    return [name for name, value in terms.items() if _differ(float(values[name]), value)]


def _was_set(name: str, before: Values, after: Values) -> bool:
    """Whether an input was given a new value. A limit that only follows the baseline was not."""
    if before[name] == after[name]:
        return False
    return name == "recover_within" or _differ(_females(before, name), _females(after, name))


def _floor_under(ceiling: float, before: Values, after: Values) -> float:
    """Return the floor for a new `ceiling`. A user's own keeps its birds, if there is room."""
    if _was_set("floor", before, after):
        return float(after["floor"])
    own = _share(_females(before, "floor"), after["baseline"])
    followed = roomy_floor(before["ceiling"], before["baseline"])
    follows = before["floor"] == FLOOR or not _differ(before["floor"], followed)
    crowded = ceiling - own < LEAST_ROOM
    return roomy_floor(ceiling, after["baseline"]) if follows or crowded else own


def implied_by_aim(before: Values, after: Values) -> dict[str, Any]:
    """Return the inputs that must follow a change, so that an aim and its limits stay in step.

    A change that sets another ceiling or deadline gives the aim up.
    """
    if after["aim"] != "decline":
        return {"aim_start": None} if after["aim_start"] else {}
    stale = contradicted(after)
    if before["aim"] == "decline" and any(_was_set(name, before, after) for name in stale):
        return {"aim": "limits", "aim_start": None}
    terms = Aim.of(after).terms(after["baseline"])
    if "ceiling" in stale or before["baseline"] != after["baseline"]:
        terms["floor"] = _floor_under(terms["ceiling"], before, after)
    return {name: value for name, value in terms.items() if value != after[name]}
