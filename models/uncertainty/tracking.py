"""An effort plan that is revised at each count."""

from collections.abc import Callable

import numpy as np

from models.arrays import Array
from models.uncertainty.futures import Policy
from models.viability.system import Schedule, System


def unrevised(schedule: Schedule, steps_a_year: int) -> Policy:
    return lambda step, counted, _: np.tile(
        schedule.effort_at(np.array([step / steps_a_year])), (len(counted), 1)
    )


def revised(
    system: System,
    schedule: Schedule,
    start: Array,
    steps: int,
    steps_a_year: int,
    a_year_on: Callable[[Array, Array], Array],
) -> Policy:
    """Shift each site's measures, up or down, to rejoin the plan within a year."""
    times = np.arange(steps) / steps_a_year
    path, efforts = system.simulate(start, schedule, times), schedule.effort_at(times)
    expected = a_year_on(path, efforts) @ system.counted.T
    trial = 0.2
    ways = (system.limits - efforts, -efforts)
    harder, softer = (
        np.abs(a_year_on(path, efforts + trial * way) @ system.counted.T - expected) / trial + 1e-12
        for way in ways
    )

    def policy(step: int, counted: Array, _: Array) -> Array:
        planned = np.tile(efforts[step], (len(counted), 1))
        excess = a_year_on(counted, planned) @ system.counted.T - expected[step]
        excess[np.abs(excess) < 1e-7] = 0  # The integrator's own error is no reason to act.
        more, less = (
            np.repeat(share.clip(0, 1), len(system.limits) // len(system.floors), axis=1)
            for share in (excess / harder[step], -excess / softer[step])
        )
        return planned + more * ways[0][step] + less * ways[1][step]

    return policy
