"""The way back for linked sites, and the limits to change where there is none."""

import math
from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.assessment import Remedy
from models.core.viability.grid import Axis
from models.core.viability.recovery import Recovery, recovery
from models.core.viability.refinement import kernel_of
from models.core.viability.remedies import least_changes
from models.core.viability.system import Schedule
from models.pigeons.inputs import PigeonInputs
from models.pigeons.linked.analysis import LEVELS
from models.pigeons.linked.dynamics import to_points
from models.pigeons.linked.sites import Sites, holding_steady, start_of


@lru_cache(maxsize=8)
def _recovery(sites: Sites, points: int, reaches: tuple[float, float]) -> Recovery:
    here, there = reaches
    axes = [Axis(0, here, 41), Axis(0, 1, 13), Axis(0, there, 13)]
    if sites.managed == 2:
        axes = [Axis(0, here, 19), Axis(0, 1, 7), Axis(0, there, 19), Axis(0, 1, 7)]
    return recovery(kernel_of(sites, points), sites.grid_dynamics(points, (0.0, 0.3)), axes)


def recovery_of(inputs: PigeonInputs) -> Recovery:
    """Always towards the draft kernel, so that the way back need not wait for a fine one."""
    sites, totals = Sites.of(inputs), to_points(start_of(inputs))[::2].tolist()
    here, there = (
        band.ceiling * max(2.2, math.ceil(1.1 * total / band.ceiling))
        for band, total in zip(sites.bands, totals, strict=True)
    )
    return _recovery(sites, LEVELS[inputs.sites][1], (here, there))


@lru_cache(maxsize=32)
def way_back(inputs: PigeonInputs) -> tuple[float, Schedule] | None:
    way = recovery_of(inputs).way_back(to_points(start_of(inputs)))
    if way is None:
        return None
    years, schedule = way
    efforts = schedule.efforts[:, : 2 * Sites.of(inputs).managed].copy()
    return years, Schedule(schedule.starts, efforts).without_repeats()


def years_back(inputs: PigeonInputs, axis: Array) -> Array:
    """By [adults, juveniles] at our site, with the other site as it is today."""
    states = np.tile(start_of(inputs), (len(axis), len(axis), 1))
    states[..., 0], states[..., 1] = np.meshgrid(axis, axis)
    return recovery_of(inputs).years_from(to_points(states))


def remedies(inputs: PigeonInputs) -> list[Remedy]:
    """The smallest change of each limit after which some steady effort settles in the bands."""
    utmost = {"ceiling": 2.0, "floor": 0.0, "max_egg_removal": 1.0, "max_food_limit": 1.0}
    if inputs.sites == "two":
        utmost |= {f"second_{name}": value for name, value in utmost.items()}
    changes = least_changes(
        inputs, utmost, lambda changed: holding_steady(Sites.of(changed)).margin > 1e-4
    )
    return [Remedy(name, value, None) for name, value in changes.items()]
