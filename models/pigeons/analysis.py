"""The results for one site that are quick enough to follow a slider."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.assessment import PERIOD_MONTHS, Remedy
from models.core.viability.system import Schedule, Trajectory, future
from models.pigeons.dynamics import NO_EFFORT, Effort
from models.pigeons.edges import Stretch, edge_stretches
from models.pigeons.effort import breeding_factor, cheapest_effort, effort_for
from models.pigeons.equilibrium import eigenvalues, factor_to_settle_at, settled_state
from models.pigeons.inputs import PigeonInputs
from models.pigeons.kernel import Bounds, least_effort_factor
from models.pigeons.recovery import WayBack, way_back
from models.pigeons.remedies import remedies
from models.pigeons.site import Site


@dataclass(frozen=True)
class SiteAnalysis:
    """The quick results for one site, with birds as shares of the capacity.

    A field is None where it does not apply.

    Attributes:
        edges: The stretches of the floor and the ceiling, and whether each can be held.
        equilibrium: The juveniles and adults at rest under the user's fixed effort.
        eigenvalues: The Jacobian's eigenvalues at that equilibrium.
        holding_effort: The cheapest steady effort that settles inside the band.
        peak_effort: The lowest effort limit under which today's flock is viable.
        safe_effort: An effort that keeps the flock viable until the next review.
        obstacle: The limit that the flock breaks or must break: "floor", "ceiling", or "both" if
            it can keep to either one but not to the two.
        remedies: The changes of one input that open a way back, where there is none.
    """

    inputs: PigeonInputs
    site: Site
    viable: bool
    edges: list[Stretch]
    equilibrium: Array
    eigenvalues: Array
    do_nothing: Trajectory
    fixed_effort: Trajectory
    holding_effort: Effort | None
    peak_effort: Effort | None
    safe_effort: Effort | None
    obstacle: str | None
    way_back: WayBack | None
    remedies: list[Remedy]

    @property
    def recovery_years(self) -> float | None:
        """The fewest years to the kernel: 0 inside it, and None if there is no way back."""
        if self.viable:
            return 0.0
        return self.way_back.years if self.way_back else None


def prices(inputs: PigeonInputs) -> Effort:
    """Return the cost of a year of each measure at an effort of 100%."""
    return Effort(100 * inputs.egg_cost, 100 * inputs.food_cost)


def holding_factor(site: Site, safety_margin: float) -> float:
    """Return the h that settles `safety_margin` of the band below the ceiling, or the nearest."""
    floor, ceiling = site.band
    wanted = factor_to_settle_at(ceiling - safety_margin * (ceiling - floor), site.rates)
    return min(max(wanted, breeding_factor(site.limits)), 1.0)


def _safe_effort(inputs: PigeonInputs, site: Site) -> Effort | None:
    """Return the effort nearest to the holding one that keeps the flock viable for a period."""
    system, times = site.system, np.linspace(0, PERIOD_MONTHS[inputs.review_period] / 12, 49)
    steady = holding_factor(site, inputs.safety_margin)
    others = np.linspace(breeding_factor(site.limits), 1, 41).tolist()
    for factor in sorted([steady, *others], key=lambda factor: abs(factor - steady)):
        mix = np.round(cheapest_effort(factor, site.limits, prices(inputs)), 3)
        effort = Effort(*np.minimum(mix, site.limits).tolist())
        states = system.simulate(site.start, Schedule.steady(effort), times)
        if system.contains(states) and site.kernel.contains(*states[-1]):
            return effort
    return None


def _obstacle(site: Site) -> str:
    """Name the limit that a flock outside the kernel must break: "floor", "ceiling" or "both"."""
    floor, ceiling = site.band
    if site.start.sum() > ceiling:
        return "ceiling"
    if not replace(site, band=Bounds(floor, 2 * ceiling + 3)).viable:
        return "floor"
    return "both" if replace(site, band=Bounds(0.0, ceiling)).viable else "ceiling"


@lru_cache(maxsize=32)
def analyse(inputs: PigeonInputs) -> SiteAnalysis:
    """Compute the kernel, the efforts needed, the way back and the simple futures of one site."""
    site, fixed = Site.of(inputs), Effort(inputs.egg_removal, inputs.food_limit)
    band, rates, factor = site.band, site.rates, breeding_factor(site.limits)
    holding = peak = safe = way = None
    if not site.kernel.empty:
        holding = cheapest_effort(holding_factor(site, 0.0), site.limits, prices(inputs))
    if site.viable:
        least = least_effort_factor(site.juveniles, site.adults, band, factor, rates)
        peak = effort_for(least, site.limits, inputs.effort_order)
        safe = _safe_effort(inputs, site)
    else:
        way = way_back(site.juveniles, site.adults, band, site.limits, rates)
    return SiteAnalysis(
        inputs=inputs,
        site=site,
        viable=site.viable,
        edges=edge_stretches(band.floor, band.ceiling, factor, rates),
        equilibrium=np.array(settled_state(breeding_factor(fixed), rates)),
        eigenvalues=eigenvalues(fixed, rates),
        do_nothing=future(site.system, site.start, Schedule.steady(NO_EFFORT), inputs.horizon),
        fixed_effort=future(site.system, site.start, Schedule.steady(fixed), inputs.horizon),
        holding_effort=holding,
        peak_effort=peak,
        safe_effort=safe,
        obstacle=None if site.viable else _obstacle(site),
        way_back=way,
        remedies=[] if site.viable or way else remedies(inputs),
    )
