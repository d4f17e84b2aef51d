"""One site's inputs in the model's own terms: shares of the capacity."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from models.core.arrays import Array
from models.core.viability.system import System
from models.pigeons import dynamics
from models.pigeons.dynamics import Effort, PigeonRates
from models.pigeons.effort import breeding_factor
from models.pigeons.inputs import PigeonInputs
from models.pigeons.kernel import Bounds, SiteKernel, viability_kernel


@dataclass(frozen=True)
class Site:
    """Today's flock at one site, with its band, its most effort (`limits`) and its rates."""

    juveniles: float
    adults: float
    band: Bounds
    limits: Effort
    rates: PigeonRates

    @classmethod
    def of(cls, inputs: PigeonInputs) -> "Site":
        """Build the first site from the inputs, with birds as shares of the site's capacity."""
        juveniles, adults = inputs.juveniles / inputs.capacity, inputs.adults / inputs.capacity
        deaths = inputs.adult_mortality, inputs.juvenile_mortality
        rates = PigeonRates(inputs.birth_rate, *deaths, inputs.maturation)
        limits = Effort(inputs.max_egg_removal, inputs.max_food_limit)
        return cls(juveniles, adults, Bounds(inputs.floor, inputs.ceiling), limits, rates)

    @property
    def start(self) -> Array:
        """Today's juveniles and adults, as an array."""
        return np.array([self.juveniles, self.adults])

    @property
    def kernel(self) -> SiteKernel:
        """The flocks that the allowed efforts can keep in the band for ever."""
        return viability_kernel(self.band, breeding_factor(self.limits), self.rates)

    @property
    def viable(self) -> bool:
        """Whether today's flock is in the kernel."""
        return self.kernel.contains(self.juveniles, self.adults)

    @property
    def system(self) -> System:
        """The site's dynamics, band and allowed efforts, as the planner takes them."""
        rates = self.rates
        return System(
            velocity=lambda x, effort: dynamics.velocity(x[0], x[1], effort[0], effort[1], rates),
            rollout=partial(dynamics.rollout, rates=rates),
            counted=np.ones((1, 2)),
            floors=np.array([self.band.floor]),
            ceilings=np.array([self.band.ceiling]),
            limits=np.array(self.limits),
            settling_years=1 / min(rates.adult_death, rates.juvenile_death),
        )


def worst_case_kernel(inputs: PigeonInputs) -> SiteKernel:
    """Compute the kernel if births may be off by `birth_error` at any time, in the worse way."""
    site, error = Site.of(inputs), inputs.birth_error
    lean = site.rates._replace(birth=site.rates.birth * (1 - error))
    factor = breeding_factor(site.limits) * (1 + error) / (1 - error)
    return viability_kernel(site.band, factor, lean)
