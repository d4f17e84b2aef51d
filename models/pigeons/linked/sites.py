"""Two linked sites in the model's own terms, and the grids on which they are solved."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np
from scipy.optimize import brentq

from models.core.arrays import Array, Indices
from models.core.viability.dynamics import Dynamics
from models.core.viability.grid import Axis, padded
from models.core.viability.steady import Steady, deepest_steady
from models.core.viability.system import System
from models.pigeons.dynamics import NO_EFFORT, Effort
from models.pigeons.effort import breeding_factor, effort_for
from models.pigeons.inputs import PigeonInputs
from models.pigeons.kernel import Bounds
from models.pigeons.linked import dynamics
from models.pigeons.linked.dynamics import Link
from models.pigeons.site import Site

# On a grid of 33 points: a time step, in units of the rates' time scale; and the largest share of
# an axis that one step may cross.
STEP, STRIDE = 0.45, 0.2


@dataclass(frozen=True)
class Sites:
    """Two linked sites: their parameters, and each one's band and most effort (`limits`).

    These are all that a kernel depends on. An unmanaged neighbour's band only bounds its grid.
    """

    link: Link
    bands: tuple[Bounds, Bounds]
    limits: tuple[Effort, Effort]

    @classmethod
    def of(cls, inputs: PigeonInputs) -> "Sites":
        """Build both sites from the inputs, with birds as shares of the first site's capacity."""
        site, size = Site.of(inputs), inputs.neighbour_capacity / inputs.capacity
        moves = inputs.juvenile_dispersal, inputs.adult_dispersal, inputs.neighbour_dispersal
        by_density, both_managed = inputs.dispersal == "density", inputs.sites == "two"
        link = Link(*site.rates, size, *moves, inputs.juvenile_arrivals, by_density, both_managed)
        if link.both_managed:
            band = Bounds(size * inputs.second_floor, size * inputs.second_ceiling)
            limits = Effort(inputs.second_max_egg_removal, inputs.second_max_food_limit)
            return cls(link, (site.band, band), (site.limits, limits))
        most = max(_most_neighbours(link, site), inputs.neighbours / inputs.capacity)
        top = size * max(math.ceil(2 * most / size - 1e-9) / 2, 1)
        return cls(link, (site.band, Bounds(0.0, top)), (site.limits, NO_EFFORT))

    @property
    def managed(self) -> int:
        """The number of managed sites: 1 or 2."""
        return 2 if self.link.both_managed else 1

    @property
    def parameters(self) -> Array:
        """The fields of `link` as the array that compiled code takes."""
        return np.array(self.link, dtype=float)

    @property
    def system(self) -> System:
        """The planner's system, with efforts, a floor and a ceiling for each managed site."""
        return self._system(np.empty(0)) if self.managed == 2 else self.beside(NO_EFFORT)

    def beside(self, theirs: Effort) -> System:
        """Build the planner's system for the first site, while the other's effort is `theirs`."""
        return self._system(np.array(theirs))

    def _system(self, theirs: Array) -> System:
        """Build the planner's system. With `theirs` empty, it plans both sites' efforts."""
        link, managed = self.parameters, 1 if len(theirs) else 2

        def rollout(start: Array, times: Array, phases: Indices, efforts: Array) -> Array:
            both = np.concatenate([efforts, np.tile(theirs, (*efforts.shape[:2], 1))], axis=2)
            return dynamics.rollout(start, times, phases, np.ascontiguousarray(both), link)

        floors, ceilings = np.array(self.bands[:managed]).T
        return System(
            velocity=lambda x, effort: dynamics.velocity(tuple(x), (*effort, *theirs), link),
            rollout=rollout,
            counted=np.repeat(np.eye(2), 2, axis=1)[:managed],
            floors=floors,
            ceilings=ceilings,
            limits=np.array(self.limits[:managed]).ravel(),
            settling_years=1 / min(self.link.adult_death, self.link.juvenile_death),
        )

    def axes(self, points: int) -> list[Axis]:
        """Return the grid's axes: a managed site's total and adult share; a neighbour's number."""
        here, there = (Axis(*band, points, band.floor > 0, True) for band in self.bands)
        share = Axis(0.0, 1.0, points)
        return [here, share, there, share] if self.managed == 2 else [here, share, Axis(*there[:3])]

    def grid_dynamics(self, points: int, levels: tuple[float, ...] | None = None) -> Dynamics:
        """Build the dynamics for a grid of `points` an axis.

        Each site tries the efforts that `effort_at` gives for `levels`, and each measure's limit.
        """
        levels = levels or ((0.0, 0.3, 0.55) if self.managed == 2 else (0.0, 0.15, 0.3, 0.45, 0.7))
        options = (_grid_efforts(limits, levels) for limits in self.limits)
        controls = sorted(([*first, *second] for first, second in product(*options)), key=sum)
        link, steady = self.link, holding_steady(self)
        turnover = link.birth / 2 + link.adult_death + link.juvenile_death * (1 + link.maturation)
        pace = turnover + (link.juvenile_dispersal + link.adult_dispersal)
        fineness = math.sqrt(32 / (points - 1))
        years, stride = STEP * fineness / pace, STRIDE * fineness
        anchor = (dynamics.to_points(steady.state), steady.effort) if steady.margin >= 0 else None
        return Dynamics(dynamics.move, self.parameters, padded(controls), years, stride, anchor)

    @property
    def typical_state(self) -> Array:
        """A state in the middle of both bands, from which to let the sites settle."""
        other_ages = [0.6, 0.4] if self.managed == 2 else [1.0, 0.0]
        return (np.mean(self.bands, axis=1)[:, None] * [[0.6, 0.4], other_ages]).ravel()


@lru_cache(maxsize=256)
def holding_steady(sites: Sites) -> Steady:
    """Find the steady effort that settles furthest inside the bands."""
    ladders = (steady_guesses(limits) for limits in sites.limits)
    guesses = np.array([[*first, *second] for first, second in product(*ladders)], dtype=float)
    return deepest_steady(sites.system, sites.typical_state, guesses[:, : 2 * sites.managed])


def steady_guesses(limits: Effort) -> list[Effort]:
    """List one site's efforts from which to search for a steady one, from none to `limits`.

    The limits themselves are listed: once h is 0, more effort still raises deaths, which may be
    needed to offset arriving birds.
    """
    ladder = (effort_at(level / 6, limits) for level in range(7))
    return list(dict.fromkeys([*ladder, Effort(0.0, limits.food), limits]))


def _grid_efforts(limits: Effort, levels: tuple[float, ...]) -> list[Effort]:
    """List one site's efforts at `levels`, then each measure at its limit, then both at theirs."""
    corners = Effort(limits.eggs, 0.0), Effort(0.0, limits.food), limits
    return list(dict.fromkeys([*(effort_at(level, limits) for level in levels), *corners]))


def effort_at(level: float, limits: Effort, first: str = "eggs") -> Effort:
    """Return the effort at `level`: none at 0 and the lowest allowed h at 1, evenly spaced in h."""
    return effort_for(1 - level * (1 - breeding_factor(limits)), limits, first)


def _most_neighbours(link: Link, site: Site) -> float:
    """Return a number that the neighbours never grow past while the site is under its ceiling."""
    parameters, size = np.array(link, dtype=float), link.other_capacity
    ceiling, effort = site.band.ceiling, (*site.limits, 0.0, 0.0)
    flocks = [(ceiling * (1 - share), ceiling * share) for share in np.linspace(0, 1, 9)]

    def growth(neighbours: float) -> float:
        states = ((*flock, neighbours, 0.0) for flock in flocks)
        return max(dynamics.velocity(state, effort, parameters)[2] for state in states)

    return brentq(growth, size, 1e4) if growth(size) > 0 else size


def start_of(inputs: PigeonInputs) -> Array:
    """Return today's four states, as shares of the first site's capacity."""
    second = inputs.second_juveniles, inputs.second_adults
    other = second if inputs.sites == "two" else (inputs.neighbours, 0)
    return np.array([inputs.juveniles, inputs.adults, *other]) / inputs.capacity


def fixed_effort_of(inputs: PigeonInputs) -> Array:
    """Return the user's fixed effort: egg removal and food limitation at each managed site."""
    other = (inputs.second_egg_removal, inputs.second_food_limit) if inputs.sites == "two" else ()
    return np.array([inputs.egg_removal, inputs.food_limit, *other])
