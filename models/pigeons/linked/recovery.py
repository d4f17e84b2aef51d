"""The way back to the safe zone for linked sites."""

from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.viability.grid import Axis
from models.core.viability.recovery import Recovery, recovery
from models.core.viability.refinement import kernel_of
from models.core.viability.system import Schedule
from models.pigeons.inputs import PigeonInputs
from models.pigeons.linked.analysis import LEVELS
from models.pigeons.linked.dynamics import to_points
from models.pigeons.linked.sites import Sites, start_of


@lru_cache(maxsize=8)
def _recovery(sites: Sites, points: int, reaches: tuple[float, float]) -> Recovery:
    """Solve the years back to the kernel of `points` an axis, from totals of up to `reaches`."""
    here, there = reaches
    axes = [Axis(0, here, 41), Axis(0, 1, 13), Axis(0, there, 13)]
    if sites.managed == 2:
        axes = [Axis(0, here, 19), Axis(0, 1, 7), Axis(0, there, 19), Axis(0, 1, 7)]
    return recovery(kernel_of(sites, points), sites.grid_dynamics(points, (0.0, 0.3)), axes)


def recovery_of(inputs: PigeonInputs) -> Recovery:
    """Solve the years back to the draft kernel, so that they need not wait for a fine one."""
    sites, totals = Sites.of(inputs), to_points(start_of(inputs))[::2].tolist()
    ceilings = np.array([band.ceiling for band in sites.bands])
    here, there = (ceilings * np.maximum(2.2, np.ceil(1.1 * np.array(totals) / ceilings))).tolist()
    return _recovery(sites, LEVELS[inputs.sites][1], (here, there))


@lru_cache(maxsize=32)
def way_back(inputs: PigeonInputs) -> tuple[float, Schedule] | None:
    """Return the years and the efforts of the fastest way back found; None if there is none."""
    way = recovery_of(inputs).way_back(to_points(start_of(inputs)))
    if way is None:
        return None
    years, schedule = way
    efforts = schedule.efforts[:, : 2 * Sites.of(inputs).managed].copy()
    return years, Schedule(schedule.starts, efforts).without_repeats()


def years_back(inputs: PigeonInputs, axis: Array) -> Array:
    """Return the years back by [adults, juveniles] at the first site, with the other as today."""
    states = np.tile(start_of(inputs), (len(axis), len(axis), 1))
    states[..., 0], states[..., 1] = np.meshgrid(axis, axis)
    return recovery_of(inputs).years_from(to_points(states))
