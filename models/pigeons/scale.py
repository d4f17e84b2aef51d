"""The model's capacity and today's flock, worked out from a single count."""

import numpy as np

from models.core.inputs import InputError
from models.core.messages import N_
from models.core.viability.steady import settled_states
from models.pigeons.equilibrium import settled_state
from models.pigeons.inputs import PigeonInputs
from models.pigeons.linked.sites import Sites
from models.pigeons.site import Site

OTHER_SITE = ("neighbour_capacity", "neighbours", "second_juveniles", "second_adults")


def unmanaged_flock(inputs: PigeonInputs) -> tuple[float, float]:
    """Return the first site's juveniles and adults at rest with no effort, as capacity shares."""
    if inputs.sites == "one":
        return settled_state(1.0, Site.of(inputs).rates)
    sites = Sites.of(inputs)
    no_effort = np.zeros((1, 2 * sites.managed))
    state = settled_states(sites.system, sites.typical_state, no_effort, 20)[0]
    return float(state[0]), float(state[1])


def scaled_to_count(inputs: PigeonInputs, count: float) -> dict[str, float]:
    """Return the inputs with which a flock that is left alone settles at `count` birds.

    The other site is scaled by the same factor. Raises `InputError` if no capacity gives `count`.
    """
    juveniles, adults = unmanaged_flock(inputs)
    if adults < 1e-6:
        reason = N_("With these rates a flock left alone dies out: no count fits.")
        raise InputError({"count": reason})
    allowed, capacity = inputs.about("capacity"), count / (juveniles + adults)
    if not allowed.low <= capacity <= allowed.high:
        low, high = (limit * (juveniles + adults) for limit in (allowed.low, allowed.high))
        reason = N_("The count must be from {low:,.0f} to {high:,.0f}.", low=low + 1, high=high - 1)
        raise InputError({"count": reason})
    other = {name: round(getattr(inputs, name) * capacity / inputs.capacity) for name in OTHER_SITE}
    young = round(juveniles * capacity)
    return other | {"capacity": round(capacity), "juveniles": young, "adults": count - young}
