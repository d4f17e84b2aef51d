"""The results for linked sites that are quick to compute, given a kernel at some resolution."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import approx_fprime, brentq

from models.core.arrays import Array
from models.core.viability.refinement import KernelEstimate, KernelMembership
from models.core.viability.steady import settled_states
from models.core.viability.system import Schedule, Trajectory, future
from models.pigeons.dynamics import Effort
from models.pigeons.inputs import PigeonInputs
from models.pigeons.linked.dynamics import to_points
from models.pigeons.linked.sites import Sites, effort_at, fixed_effort_of, holding_steady, start_of
from models.pigeons.linked.slices import Slice, slice_of
from models.pigeons.plan import PlanSearch

# Points on each axis: a first estimate, then the draft, standard and fine resolutions.
LEVELS = {"neighbour": (13, 21, 41, 65), "two": (7, 13, 25, 33)}


def levels_of(inputs: PigeonInputs) -> tuple[int, ...]:
    """Return the points an axis of each grid to solve, up to the user's resolution."""
    return LEVELS[inputs.sites][: 2 + ("draft", "standard", "fine").index(inputs.resolution)]


@dataclass(frozen=True)
class LinkedAnalysis:
    """The quick results for linked sites, with birds as shares of the first site's capacity.

    Attributes:
        estimate: The finest kernel solved so far.
        advice: The search for a plan, or None until that has run.
        standing: Where today's state, `start`, lies against the bands and the kernel.
        slices: Each managed site's part of the kernel, with the other site as it is today.
        equilibrium: The state at rest under the user's fixed effort.
        slowest_rate: The yearly growth rate of a small push from there; negative if it is stable.
    """

    inputs: PigeonInputs
    sites: Sites
    estimate: KernelEstimate
    advice: PlanSearch | None
    start: Array
    standing: KernelMembership
    slices: list[Slice]
    equilibrium: Array
    slowest_rate: float
    do_nothing: Trajectory
    fixed_effort: Trajectory

    @property
    def viable(self) -> bool:
        """Whether today's state is in the kernel."""
        return self.standing.viable

    def slice_error(self, site: int) -> float | None:
        """Return how far a site's viable share moved from the next coarser grid, if any."""
        if self.estimate.coarser is None:
            return None
        coarser = slice_of(self.estimate.coarser, site, to_points(self.start))
        return abs(self.slices[site].share - coarser.share)


def _slowest_rate(sites: Sites, state: Array, effort: Array) -> float:
    """Return the largest real part of the Jacobian's eigenvalues at `state`, per year."""
    size, jacobian = 2 + sites.managed, approx_fprime(state, sites.system.velocity, 1e-7, effort)
    return float(np.linalg.eigvals(jacobian[:size, :size]).real.max())


def analyse(
    inputs: PigeonInputs, estimate: KernelEstimate, advice: PlanSearch | None = None
) -> LinkedAnalysis:
    """Place today's state against the kernel in `estimate`, and simulate the simple policies."""
    sites, start, fixed = Sites.of(inputs), start_of(inputs), fixed_effort_of(inputs)
    system, point = sites.system, to_points(start)
    equilibrium = settled_states(system, sites.typical_state, fixed[None], patience=20)[0]
    holdable = holding_steady(sites).margin >= 0
    proven = advice is not None and advice.status == "safe"
    return LinkedAnalysis(
        inputs=inputs,
        sites=sites,
        estimate=estimate,
        advice=advice,
        start=start,
        standing=estimate.standing(point, system.contains(start), holdable, proven),
        slices=[slice_of(estimate.kernel, site, point) for site in range(sites.managed)],
        equilibrium=equilibrium,
        slowest_rate=_slowest_rate(sites, equilibrium, fixed),
        do_nothing=future(system, start, Schedule.steady(0 * fixed), inputs.horizon),
        fixed_effort=future(system, start, Schedule.steady(fixed), inputs.horizon),
    )


def settled_totals(sites: Sites, theirs: Effort, efforts: Array) -> Array:
    """Return the first site's birds at rest under each of `efforts`, beside the effort `theirs`."""
    return settled_states(sites.beside(theirs), sites.typical_state, efforts)[:, :2].sum(axis=1)


def effort_at_ceiling(sites: Sites, theirs: Effort, first: str) -> Effort | None:
    """Find the first site's least steady effort that settles at or below its ceiling, or None.

    The other site keeps to the effort `theirs`. The measure named by `first` is used up first.
    """

    def excess(level: float) -> float:
        effort = np.array([effort_at(level, sites.limits[0], first)])
        return float(settled_totals(sites, theirs, effort)[0]) - sites.bands[0].ceiling

    if excess(1) > 0:
        return None
    level = brentq(excess, 0, 1, xtol=1e-6) if excess(0) > 0 else 0
    return effort_at(level, sites.limits[0], first)
