"""Kernels on ever finer grids: kept in a bounded cache, and solved a little at a time."""

import threading
import time
from collections.abc import Generator, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from cachetools import LRUCache
from numpy.typing import ArrayLike

from models.core.arrays import Array
from models.core.pacing import pause_if_needed
from models.core.viability.dynamics import Dynamics
from models.core.viability.feedback import followed_margin
from models.core.viability.grid import Axis
from models.core.viability.kernel import GridKernel, solve, solving

SOLVES_AT_ONCE = 2  # Each can hold 300 MB.
FORGOTTEN_SECONDS = 30
# Margins, as shares of the band: the doubt left when two grids agree, and with one grid alone.
LEAST_DOUBT, FIRST_DOUBT = 0.005, 0.05

_lock = threading.Lock()

_kernels: LRUCache[Hashable, GridKernel] = LRUCache(
    64_000_000, getsizeof=lambda kernel: kernel.margin.values.nbytes + 50_000
)


class GridProblem(Hashable, Protocol):
    """A kernel to solve at any resolution. As the cache's key, it holds only what matters."""

    def axes(self, points: int) -> Sequence[Axis]:
        """Return the grid's axes, at about `points` nodes each."""

    def grid_dynamics(self, points: int) -> Dynamics:
        """Return the dynamics, with steps and controls that suit a grid of `points`."""


def _ready(problem: GridProblem, points: int) -> GridKernel | None:
    """Return the cached kernel or None, and drop partial solves that nobody waits for."""
    with _lock:
        for key in [key for key, old in _solves.items() if old.idle_for(FORGOTTEN_SECONDS)]:
            del _solves[key]
        return _kernels.get((problem, points))


def _keep(problem: GridProblem, points: int, kernel: GridKernel) -> GridKernel:
    with _lock:
        _kernels[problem, points] = kernel
    return kernel


def kernel_of(problem: GridProblem, points: int) -> GridKernel:
    """Return the kernel on a grid of `points` an axis, from the cache or solved now."""
    return _ready(problem, points) or _keep(
        problem, points, solve(problem.grid_dynamics(points), problem.axes(points))
    )


@dataclass
class _Solve:
    """A kernel that is partly solved."""

    sweeps: Generator[float, None, GridKernel]
    done: float = 0.0
    seconds: float = 0.0
    touched: float = field(default_factory=time.monotonic)
    running: bool = False

    def idle_for(self, seconds: float) -> bool:
        """Say whether no request has worked on this solve in the last `seconds`."""
        return not self.running and time.monotonic() > self.touched + seconds


_solves: dict[Hashable, _Solve] = {}


def _claim(problem: GridProblem, points: int) -> _Solve | None:
    """Reserve a partial solve. Return None if another request has it, or no place is free."""
    with _lock:
        if (problem, points) not in _solves:
            # The more work a solve has had, the longer its reader is waited for.
            for key in [key for key, old in _solves.items() if old.idle_for(1.5 + old.seconds)]:
                del _solves[key]
            if len(_solves) >= SOLVES_AT_ONCE:
                return None
            _solves[problem, points] = _Solve(_sweeps(problem, points))
        claimed = _solves[problem, points]
        if claimed.running:
            return None
        claimed.running = True
        return claimed


def _sweeps(problem: GridProblem, points: int) -> Generator[float, None, GridKernel]:
    """Solve lazily, so that the dynamics are not built while the lock is held."""
    return (yield from solving(problem.grid_dynamics(points), problem.axes(points)))


def advance(problem: GridProblem, levels: Sequence[int], seconds: float) -> float | None:
    """Work for about `seconds` on the first of the grid sizes `levels` that is not yet solved.

    Returns the share of that grid done, or None once all are in the cache.
    A partial solve is only a cache too. A process that lacks it starts afresh, to the same end.
    """
    for points in levels:
        if _ready(problem, points):
            continue
        if (work := _claim(problem, points)) is None:
            time.sleep(seconds / 2)
            return 0.0
        began, unfinished = time.monotonic(), False
        try:
            work.done = next(work.sweeps)
            while time.monotonic() < began + seconds:
                pause_if_needed()
                work.done = next(work.sweeps)
            unfinished = True
            return work.done
        except StopIteration as finished:
            _keep(problem, points, finished.value)
        finally:
            with _lock:
                work.touched, work.running = time.monotonic(), False
                work.seconds += work.touched - began
                if not unfinished:
                    del _solves[problem, points]
    return None


@dataclass(frozen=True)
class MarginEstimate:
    """A state's margin, and how far the grids leave it in doubt."""

    margin: float
    doubt: float

    @property
    def borderline(self) -> bool:
        """Whether the doubt is large enough to change the margin's sign."""
        return abs(self.margin) <= self.doubt


@dataclass(frozen=True)
class KernelMembership:
    """The verdict on one state.

    Attributes:
        inside: The state is within the bounds today.
        holdable: Some steady effort settles within the bounds.
        viable: The state is in the kernel.
        borderline: The grid is too coarse to be sure of `viable`.
    """

    inside: bool
    holdable: bool
    viable: bool
    borderline: bool


@dataclass(frozen=True)
class KernelEstimate:
    """A kernel, with the next coarser one to judge its error by."""

    points: int
    kernel: GridKernel
    coarser: GridKernel | None

    def standing(
        self, point: Array, inside: bool, holdable: bool, proven: bool
    ) -> KernelMembership:
        """Judge whether `point` is viable. `proven` by a replayed plan, it needs no grid."""
        if proven or not inside:
            return KernelMembership(inside, holdable, proven, False)
        call = self.calls(point[None])[0]
        if not holdable:
            return KernelMembership(inside, holdable, False, call.margin >= 0)
        return KernelMembership(
            inside, holdable, call.margin >= 0, call.borderline or self.kernel.empty
        )

    def calls(self, points: ArrayLike) -> list[MarginEstimate]:
        """Return the margin, and its doubt, for each row of `points`."""
        margins = followed_margin(self.kernel, points)
        doubts = FIRST_DOUBT + 0 * margins
        if self.coarser and self.kernel.converged:
            # Away from zero, two margins can differ without any doubt about their sign.
            other = followed_margin(self.coarser, points)
            doubts = LEAST_DOUBT + abs(margins.clip(-0.05, 0.05) - other.clip(-0.05, 0.05))
        return list(map(MarginEstimate, margins.tolist(), doubts.tolist()))


def estimate(problem: GridProblem, levels: Sequence[int]) -> KernelEstimate:
    """Return the kernel on the last of the grid sizes `levels`, solving it now if need be."""
    coarser = kernel_of(problem, levels[-2]) if len(levels) > 1 else None
    return KernelEstimate(levels[-1], kernel_of(problem, levels[-1]), coarser)


def ready_estimate(problem: GridProblem, levels: Sequence[int]) -> KernelEstimate:
    """Return the kernel on the finest of `levels` that is already solved, or else on the first."""
    count = 1
    while count < len(levels) and _ready(problem, levels[count]):
        count += 1
    return estimate(problem, levels[:count])
