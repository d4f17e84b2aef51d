"""Whether a herd is viable, its way back, and slices of its kernel. All are linear programmes."""

from bisect import bisect_left
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal

import numpy as np

from models.core.arrays import Array
from models.core.stages.herd import StageHerd, holdable, paths, starting_at
from models.core.stages.programme import LinearProgramme, SolverFailure
from models.core.stages.solver import LinearSolution
from models.core.stages.spectrum import spectrum

Vector = tuple[float, ...]
LONGEST_WAY_BACK, MANY_CLASSES = 30, 20
SHORT_LOOKAHEAD = 5  # Years. Its programmes are solved several times sooner.


@dataclass(frozen=True)
class Judgement:
    """Where a herd stands against its viability kernel.

    Attributes:
        status: "viable" in the kernel; "outside" the limits today; "doomed" if within the limits
            but bound to break one; "impossible" if no herd can be held within them; "unknown" if
            the herd was neither shown to last nor seen to fail.
        recovery_years: The years until the limits can be kept for ever; None if none were found.
        years_left: The most years for which a doomed herd can keep the limits.
    """

    status: Literal["viable", "outside", "doomed", "impossible", "unknown"]
    recovery_years: int | None = None
    years_left: int | None = None

    def summary(self) -> dict[str, Any]:
        """Return the fields, and whether the herd is `viable`, as plain values for JSON."""
        return {"viable": self.status == "viable"} | vars(self)


@lru_cache(maxsize=256)
def can_be_held(herd: StageHerd) -> bool:
    """Whether some herd can be held steady within the limits.

    If none can, the kernel is empty: the mean of any viable path would be a steady state.
    """
    programme = LinearProgramme()
    holdable(programme, herd)
    return programme.solve({}) is not None


@lru_cache(maxsize=8)
def _warm_start(herd: StageHerd) -> LinearSolution | None:
    """Solve the viability programme for a typical herd, to speed up a herd of many classes."""
    mix = spectrum(herd.matrix).stable_distribution
    if herd.size <= MANY_CLASSES or mix is None:
        return None
    programme = starting_at(paths(herd, herd.lookahead), mix * (herd.floor + herd.ceiling) / 2)
    programme.solve({})
    return programme.last


@lru_cache(maxsize=512)
def _lasts(
    herd: StageHerd, start: Vector, years: int, since: int = 0, for_ever: bool = True
) -> bool:
    """Whether the limits can hold from year `since` to `years`, ending steady if `for_ever`."""
    programme = starting_at(paths(herd, years, since, for_ever=for_ever), np.array(start))
    if (years, since, for_ever) == (herd.lookahead, 0, True):
        programme.last = _warm_start(herd)
    return programme.solve({}) is not None


def is_viable(herd: StageHerd, start: Vector, since: int = 0) -> bool:
    """Whether the limits can be kept for ever from the year `since`, from the counts `start`.

    A short programme settles most cases: a herd that is steady by its end stays so, and one that
    breaks a limit within it has failed.
    """
    if herd.size <= MANY_CLASSES:
        if _lasts(herd, start, since + SHORT_LOOKAHEAD, since):
            return True
        if not _lasts(herd, start, since + SHORT_LOOKAHEAD, since, for_ever=False):
            return False
    return _lasts(herd, start, since + herd.lookahead, since)


def _first_year(holds: Callable[[int], bool], last: int) -> int | None:
    """Return the first year from 1 to `last` at which `holds` is true, trying early ones first."""
    failed = 0
    for year in sorted({min(2**power, last) for power in range(last.bit_length() + 1)}):
        if holds(year):
            return failed + 1 + bisect_left(range(failed + 1, year), True, key=holds)
        failed = year
    return None


@lru_cache(maxsize=128)
def judge(herd: StageHerd, start: Vector) -> Judgement:
    """Place the counts by class, `start`, against the kernel, and find any way back."""
    if not can_be_held(herd):
        return Judgement("impossible")
    left = None
    if herd.within(np.array(start)):
        if is_viable(herd, start):
            return Judgement("viable", 0)
        last = 2 * herd.lookahead
        fails = _first_year(lambda years: not _lasts(herd, start, years, for_ever=False), last)
        if fails is None:
            settles = _lasts(herd, start, 4 * herd.lookahead)
            return Judgement("viable", 0) if settles else Judgement("unknown")
        left = fails - 1
    back = _first_year(lambda since: is_viable(herd, start, since), LONGEST_WAY_BACK)
    return Judgement("outside" if left is None else "doomed", back, left)


def has_way_back(herd: StageHerd, start: Vector) -> bool:
    """Whether the limits can be kept for ever from some year in the next `LONGEST_WAY_BACK`."""
    with suppress(SolverFailure):
        years = LONGEST_WAY_BACK + herd.lookahead
        return can_be_held(herd) and _lasts(herd, start, years, LONGEST_WAY_BACK)
    return False


@lru_cache(maxsize=32)
def kernel_slice(
    herd: StageHerd, base: Vector, across: Vector, up: Vector, years: int | None = None
) -> Array:
    """Return the polygon of (a, b) for which base + a across + b up is viable, of shape (n, 2).

    The polygon is closed and lies inside the kernel. The kernel is convex, so each side is pushed
    outwards until no viable point lies beyond it. Fewer `years` than the herd's lookahead give a
    smaller and rougher polygon, sooner.
    """
    programme = paths(herd, years or herd.lookahead)
    programme.add("point", 2)
    plane = {"states": np.eye(herd.size), "point": -np.column_stack([across, up])}
    programme.require(plane, base, base)

    def furthest(direction: Array) -> Array | None:
        solution = programme.solve({"point": -direction / np.abs(direction).max()})
        return None if solution is None else solution["point"]

    directions = np.array([(1, -1e-3), (-1e-3, 1), (-1, -1)])
    corners = [corner for corner in map(furthest, directions) if corner is not None]
    if not corners:
        return np.empty((0, 2))
    corners.append(corners[0])
    rough = years is not None and years < herd.lookahead
    side, tolerance = 0, (6e-3 if rough else 1e-3) * np.abs(corners).max()
    while side < len(corners) - 1 and len(corners) < 40:
        along = corners[side + 1] - corners[side]
        outward = np.array([along[1], -along[0]]) / max(float(np.hypot(*along)), 1e-300)
        beyond = furthest(outward) if np.hypot(*along) > tolerance else None
        if beyond is not None and (beyond - corners[side]) @ outward > tolerance:
            corners.insert(side + 1, beyond)
        else:
            side += 1
    return np.array(corners)
