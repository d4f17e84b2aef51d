"""Two linked sites in the model's own terms, and the grids on which they are solved."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np
from scipy.optimize import brentq

from models.core.arrays import Array, Indices
from models.core.viability.dynamics import Dynamics
from models.core.viability.grid import Axis
from models.core.viability.steady import Steady, deepest_steady
from models.core.viability.system import System
from models.pigeons.dynamics import NO_EFFORT, Effort
from models.pigeons.effort import breeding_factor, effort_for
from models.pigeons.inputs import PigeonInputs
from models.pigeons.kernel import Band
from models.pigeons.linked import dynamics
from models.pigeons.linked.dynamics import Link
from models.pigeons.site import Site

# On a grid of 33 points: a step in units of the rates' time scale, and its longest move.
STEP, STRIDE = 0.45, 0.2


@dataclass(frozen=True)
class Sites:
    """All that a kernel depends on. An unmanaged neighbour's band is only the range of its grid."""

    link: Link
    bands: tuple[Band, Band]
    limits: tuple[Effort, Effort]

    @classmethod
    def of(cls, inputs: PigeonInputs) -> "Sites":
        site, size = Site.of(inputs), inputs.neighbour_capacity / inputs.capacity
        link = Link(
            *site.rates,
            size,
            inputs.juvenile_dispersal,
            inputs.adult_dispersal,
            inputs.neighbour_dispersal,
            inputs.juvenile_arrivals,
            inputs.dispersal == "density",
            inputs.sites == "two",
        )
        if link.both_managed:
            band = Band(size * inputs.second_floor, size * inputs.second_ceiling)
            limits = Effort(inputs.second_max_egg_removal, inputs.second_max_food_limit)
            return cls(link, (site.band, band), (site.limits, limits))
        most = max(_most_neighbours(link, site), inputs.neighbours / inputs.capacity)
        top = size * max(math.ceil(2 * most / size - 1e-9) / 2, 1)
        return cls(link, (site.band, Band(0.0, top)), (site.limits, NO_EFFORT))

    @property
    def managed(self) -> int:
        return 2 if self.link.both_managed else 1

    @property
    def parameters(self) -> Array:
        return np.array(self.link, dtype=float)

    @property
    def system(self) -> System:
        """With an effort, a floor and a ceiling for each managed site."""
        return self._system(np.empty(0)) if self.managed == 2 else self.beside(NO_EFFORT)

    def beside(self, theirs: Effort) -> System:
        """Our site's efforts and band alone, while the other site keeps to one effort."""
        return self._system(np.array(theirs))

    def _system(self, theirs: Array) -> System:
        link, managed = self.parameters, 1 if len(theirs) else 2

        def rollout(start: Array, times: Array, phases: Indices, efforts: Array) -> Array:
            both = np.concatenate([efforts, np.tile(theirs, (*efforts.shape[:2], 1))], axis=2)
            return dynamics.rollout(start, times, phases, np.ascontiguousarray(both), link)

        floors, ceilings = np.array(self.bands[:managed]).T
        return System(
            velocity=lambda state, effort: dynamics.velocity(
                tuple(state), (*effort, *theirs), link
            ),
            rollout=rollout,
            counted=np.repeat(np.eye(2), 2, axis=1)[:managed],
            floors=floors,
            ceilings=ceilings,
            limits=np.array(self.limits[:managed]).ravel(),
            settling_years=1 / min(self.link.adult_death, self.link.juvenile_death),
        )

    def axes(self, points: int) -> list[Axis]:
        """Total and adult share for each managed site; for a neighbour, its number alone."""
        here, there = (Axis(*band, points, band.floor > 0, True) for band in self.bands)
        share = Axis(0.0, 1.0, points)
        return [here, share, there, share] if self.managed == 2 else [here, share, Axis(*there[:3])]

    def grid_dynamics(self, points: int, levels: tuple[float, ...] | None = None) -> Dynamics:
        """Each site tries `levels` of its range of h, and the corners of its allowed efforts."""
        levels = levels or ((0.0, 0.3, 0.55) if self.managed == 2 else (0.0, 0.15, 0.3, 0.45, 0.7))
        options = [
            dict.fromkeys(
                [
                    *(effort_at(level, limits) for level in levels),
                    (limits.eggs, 0),
                    (0, limits.food),
                    limits,
                ]
            )
            for limits in self.limits
        ]
        controls = sorted(([*first, *second] for first, second in product(*options)), key=sum)
        link = self.link
        exchange = link.juvenile_dispersal + link.adult_dispersal
        pace = (
            link.birth / 2
            + link.adult_death
            + link.juvenile_death * (1 + link.maturation)
            + exchange
        )
        fineness = math.sqrt(32 / (points - 1))
        steady = holding_steady(self)
        return Dynamics(
            dynamics.move,
            self.parameters,
            np.array(controls, dtype=float),
            years=STEP * fineness / pace,
            stride=STRIDE * fineness,
            anchor=(dynamics.to_points(steady.state), steady.effort)
            if steady.margin >= 0
            else None,
        )

    @property
    def typical_state(self) -> Array:
        adults = (0.4, 0.4 if self.managed == 2 else 0.0)
        return np.ravel(
            [
                np.mean(band) * np.array([1 - a, a])
                for band, a in zip(self.bands, adults, strict=True)
            ]
        )


@lru_cache(maxsize=256)
def holding_steady(sites: Sites) -> Steady:
    """The steady effort that settles deepest inside the bands."""
    ladders = (steady_guesses(limits) for limits in sites.limits)
    guesses = np.array([[*first, *second] for first, second in product(*ladders)], dtype=float)
    return deepest_steady(sites.system, sites.typical_state, guesses[:, : 2 * sites.managed])


def steady_guesses(limits: Effort) -> list[Effort]:
    """With the corners: once h is 0, more effort still raises deaths, which arrivals can need."""
    ladder = (effort_at(level / 6, limits) for level in range(7))
    return list(dict.fromkeys([*ladder, Effort(0.0, limits.food), limits]))


def effort_at(level: float, limits: Effort, first: str = "eggs") -> Effort:
    """From no effort at level 0 to the limits at level 1, evenly in h."""
    return effort_for(1 - level * (1 - breeding_factor(limits)), limits, first)


def _most_neighbours(link: Link, site: Site) -> float:
    """A number that the neighbours never grow past while the site is under its ceiling."""
    parameters, shares = np.array(link, dtype=float), np.linspace(0, 1, 9)
    flocks = [(site.band.ceiling * (1 - share), site.band.ceiling * share) for share in shares]

    def growth(neighbours: float) -> float:
        effort = (*site.limits, 0.0, 0.0)
        return max(
            dynamics.velocity((*flock, neighbours, 0.0), effort, parameters)[2] for flock in flocks
        )

    size = link.other_capacity
    return brentq(growth, size, 1e4) if growth(size) > 0 else size


def start_of(inputs: PigeonInputs) -> Array:
    other = (
        (inputs.second_juveniles, inputs.second_adults)
        if inputs.sites == "two"
        else (inputs.neighbours, 0)
    )
    return np.array([inputs.juveniles, inputs.adults, *other]) / inputs.capacity


def fixed_effort_of(inputs: PigeonInputs) -> Array:
    other = (inputs.second_egg_removal, inputs.second_food_limit) if inputs.sites == "two" else ()
    return np.array([inputs.egg_removal, inputs.food_limit, *other])
