"""Kernels on ever finer grids: kept in a bounded cache, and rationed when they are large."""

import threading
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from math import prod
from typing import Protocol

from cachetools import LRUCache
from numpy.typing import ArrayLike

from models.arrays import Array
from models.viability.dynamics import Dynamics
from models.viability.feedback import followed_margin
from models.viability.grid import Axis
from models.viability.kernel import GridKernel, solve, solving

LARGE_CELLS = 100_000
# Margins, as shares of the band: the doubt left when two grids agree, and with one grid alone.
LEAST_DOUBT, FIRST_DOUBT = 0.005, 0.05

_lock = threading.Lock()
_large_solves = threading.BoundedSemaphore(2)
_kernels: LRUCache[Hashable, GridKernel] = LRUCache(
    64_000_000, getsizeof=lambda kernel: kernel.margin.values.nbytes + 50_000
)


class Problem(Hashable, Protocol):
    """All that a kernel depends on, and nothing more, since it is the cache's key."""

    def axes(self, points: int) -> Sequence[Axis]: ...

    def grid_dynamics(self, points: int) -> Dynamics: ...


def _ready(problem: Problem, points: int) -> GridKernel | None:
    with _lock:
        return _kernels.get((problem, points))


def _keep(problem: Problem, points: int, kernel: GridKernel) -> GridKernel:
    with _lock:
        _kernels[problem, points] = kernel
    return kernel


def kernel_of(problem: Problem, points: int) -> GridKernel:
    return _ready(problem, points) or _keep(
        problem, points, solve(problem.grid_dynamics(points), problem.axes(points))
    )


def preparing(problem: Problem, points: int) -> Iterator[float]:
    """Solve into the cache, yielding progress. A large grid is skipped while two are under way."""
    axes = problem.axes(points)
    large = prod(axis.points for axis in axes) > LARGE_CELLS
    if _ready(problem, points) or (large and not _large_solves.acquire(blocking=False)):
        return
    try:
        _keep(problem, points, (yield from solving(problem.grid_dynamics(points), axes)))
    finally:
        if large:
            _large_solves.release()


@dataclass(frozen=True)
class Call:
    """A state's margin, and how far the grids leave it in doubt."""

    margin: float
    doubt: float

    @property
    def borderline(self) -> bool:
        return abs(self.margin) <= self.doubt


@dataclass(frozen=True)
class Standing:
    """`inside` the bounds today; `holdable` if some steady effort settles within them."""

    inside: bool
    holdable: bool
    viable: bool
    borderline: bool


@dataclass(frozen=True)
class Estimate:
    """A kernel, with the next coarser one to judge its error by."""

    points: int
    kernel: GridKernel
    coarser: GridKernel | None

    def standing(self, point: Array, inside: bool, holdable: bool, proven: bool) -> Standing:
        """A replayed plan, `proven`, outranks the grid."""
        if proven or not inside:
            return Standing(inside, holdable, proven, False)
        call = self.calls(point[None])[0]
        if not holdable:
            return Standing(inside, holdable, False, call.margin >= 0)
        return Standing(inside, holdable, call.margin >= 0, call.borderline or self.kernel.empty)

    def calls(self, points: ArrayLike) -> list[Call]:
        margins = followed_margin(self.kernel, points)
        doubts = FIRST_DOUBT + 0 * margins
        if self.coarser and self.kernel.converged:
            # Away from zero, two margins can differ without any doubt about their sign.
            other = followed_margin(self.coarser, points)
            doubts = LEAST_DOUBT + abs(margins.clip(-0.05, 0.05) - other.clip(-0.05, 0.05))
        return [Call(*pair) for pair in zip(margins.tolist(), doubts.tolist(), strict=True)]


def estimate(problem: Problem, levels: Sequence[int]) -> Estimate:
    """On the last of `levels`, solved now if need be."""
    coarser = kernel_of(problem, levels[-2]) if len(levels) > 1 else None
    return Estimate(levels[-1], kernel_of(problem, levels[-1]), coarser)


def ready_estimate(problem: Problem, levels: Sequence[int]) -> Estimate:
    """On the finest of `levels` that is already solved, or else on the first."""
    count = 1
    while count < len(levels) and _ready(problem, levels[count]):
        count += 1
    return estimate(problem, levels[:count])
