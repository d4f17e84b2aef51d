"""What is quick to say about linked sites, given a kernel at some resolution."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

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
    return LEVELS[inputs.sites][: 2 + ("draft", "standard", "fine").index(inputs.resolution)]


@dataclass(frozen=True)
class LinkedAnalysis:
    """States are shares of the first site's capacity. `advice` is None until it is worked out."""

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
        return self.standing.viable

    def slice_error(self, site: int) -> float | None:
        """How far the slice's share moved from the next coarser grid."""
        if self.estimate.coarser is None:
            return None
        coarser = slice_of(self.estimate.coarser, site, to_points(self.start))
        return abs(self.slices[site].share - coarser.share)


def _slowest_rate(sites: Sites, state: Array, effort: Array) -> float:
    """The largest real part of the Jacobian's eigenvalues: negative where `state` is stable."""
    size, velocity = 2 + sites.managed, sites.system.velocity
    columns = [
        np.subtract(velocity(state + nudge, effort), velocity(state, effort))
        for nudge in 1e-7 * np.eye(4)
    ]
    return float(np.linalg.eigvals(np.array(columns).T[:size, :size] / 1e-7).real.max())


def analyse(
    inputs: PigeonInputs, estimate: KernelEstimate, advice: PlanSearch | None = None
) -> LinkedAnalysis:
    sites, start, fixed = Sites.of(inputs), start_of(inputs), fixed_effort_of(inputs)
    system, point = sites.system, to_points(start)
    equilibrium = settled_states(system, sites.typical_state, fixed[None], patience=20)[0]
    return LinkedAnalysis(
        inputs=inputs,
        sites=sites,
        estimate=estimate,
        advice=advice,
        start=start,
        standing=estimate.standing(
            point,
            inside=system.contains(start),
            holdable=holding_steady(sites).margin >= 0,
            proven=advice is not None and advice.status == "safe",
        ),
        slices=[slice_of(estimate.kernel, site, point) for site in range(sites.managed)],
        equilibrium=equilibrium,
        slowest_rate=_slowest_rate(sites, equilibrium, fixed),
        do_nothing=future(system, start, Schedule.steady(0 * fixed), inputs.horizon),
        fixed_effort=future(system, start, Schedule.steady(fixed), inputs.horizon),
    )


def settled_totals(sites: Sites, theirs: Effort, efforts: Array) -> Array:
    """Our birds at rest under each of our `efforts`, while the other site keeps to `theirs`."""
    return settled_states(sites.beside(theirs), sites.typical_state, efforts)[:, :2].sum(axis=1)


def effort_at_ceiling(sites: Sites, theirs: Effort, first: str) -> Effort | None:
    """Our least steady effort, `first` measure first, that settles at or below our ceiling."""

    def excess(level: float) -> float:
        effort = np.array([effort_at(level, sites.limits[0], first)])
        return float(settled_totals(sites, theirs, effort)[0]) - sites.bands[0].ceiling

    if excess(1) > 0:
        return None
    return effort_at(
        brentq(excess, 0, 1, xtol=1e-6) if excess(0) > 0 else 0, sites.limits[0], first
    )
