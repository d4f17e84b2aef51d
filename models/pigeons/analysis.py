"""Everything about one site that is quick enough to follow a slider."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.assessment import PERIOD_MONTHS, Remedy
from models.core.viability.system import ON_THE_EDGE, Schedule, Trajectory, future
from models.pigeons.dynamics import NO_EFFORT, Effort
from models.pigeons.edges import Stretch, edge_stretches
from models.pigeons.effort import breeding_factor, cheapest_effort, effort_for
from models.pigeons.equilibrium import eigenvalues, factor_to_settle_at, settled_state
from models.pigeons.inputs import PigeonInputs
from models.pigeons.kernel import Band, least_effort_factor
from models.pigeons.recovery import WayBack, way_back
from models.pigeons.remedies import remedies
from models.pigeons.site import Site


@dataclass(frozen=True)
class SiteAnalysis:
    """States are shares of the capacity. A field is None where it does not apply."""

    inputs: PigeonInputs
    site: Site
    viable: bool
    edges: list[Stretch]
    equilibrium: Array
    eigenvalues: Array
    do_nothing: Trajectory
    fixed_effort: Trajectory
    holding_effort: Effort | None  # The cheapest steady effort that settles inside the band.
    peak_effort: Effort | None  # The lowest effort limit under which today's flock is viable.
    safe_effort: Effort | None  # Keeps the flock viable until the next review.
    obstacle: str | None  # The limit that the flock breaks or must break; "both" if either one.
    way_back: WayBack | None
    remedies: list[Remedy]

    @property
    def recovery_years(self) -> float | None:
        if self.viable:
            return 0.0
        return self.way_back.years if self.way_back else None


def prices(inputs: PigeonInputs) -> Effort:
    """A year of each measure at full effort."""
    return Effort(100 * inputs.egg_cost, 100 * inputs.food_cost)


def holding_factor(site: Site, safety_margin: float) -> float:
    """The h that settles `safety_margin` below the ceiling, or as near as effort allows."""
    floor, ceiling = site.band
    wanted = factor_to_settle_at(ceiling - safety_margin * (ceiling - floor), site.rates)
    return min(max(wanted, breeding_factor(site.limits)), 1.0)


def _safe_effort(inputs: PigeonInputs, site: Site) -> Effort | None:
    """Of the efforts that keep the flock viable for one period, the nearest to a steady one."""
    system, times = site.system, np.linspace(0, PERIOD_MONTHS[inputs.review_period] / 12, 49)
    steady = holding_factor(site, inputs.safety_margin)
    others = np.linspace(breeding_factor(site.limits), 1, 41).tolist()
    for factor in sorted([steady, *others], key=lambda factor: abs(factor - steady)):
        mix = np.round(cheapest_effort(factor, site.limits, prices(inputs)), 3)
        effort = Effort(*np.minimum(mix, site.limits).tolist())
        states = system.simulate(site.start, Schedule.steady(effort), times)
        if system.margins(states).min() >= -ON_THE_EDGE and site.kernel.contains(*states[-1]):
            return effort
    return None


def _obstacle(site: Site) -> str:
    floor, ceiling = site.band
    if site.start.sum() > ceiling:
        return "ceiling"
    if not replace(site, band=Band(floor, 2 * ceiling + 3)).viable:
        return "floor"
    return "both" if replace(site, band=Band(0.0, ceiling)).viable else "ceiling"


@lru_cache(maxsize=32)
def analyse(inputs: PigeonInputs) -> SiteAnalysis:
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
