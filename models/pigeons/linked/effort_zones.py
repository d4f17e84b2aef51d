"""The least effort needed beside a neighbour: the kernels of ever higher effort limits."""

from dataclasses import replace

from models.core.arrays import Array
from models.core.viability.refinement import kernel_of
from models.pigeons.dynamics import NO_EFFORT, Effort
from models.pigeons.effort_zones import effort_ladder, thinned
from models.pigeons.linked.analysis import LEVELS
from models.pigeons.linked.sites import Sites, holding_steady
from models.pigeons.linked.slices import Slice, slice_of


def effort_zones(sites: Sites, first: str, point: Array) -> list[tuple[Effort, Slice]]:
    """Return nested slices of the draft kernel at `point`, each with the effort that it needs."""
    points = LEVELS["neighbour"][1]
    whole = slice_of(kernel_of(sites, points), 0, point)
    zones: list[tuple[Effort, Slice]] = []
    for effort in effort_ladder(sites.limits[0], first):
        limited = replace(sites, limits=(effort, NO_EFFORT))
        if holding_steady(limited).margin < 0:
            continue
        part = slice_of(kernel_of(limited, points), 0, point)
        if part.share > whole.share - 0.003:
            return thinned([*zones, (effort, part)])
        if part.share > 0:
            zones.append((effort, part))
    return thinned(zones)
