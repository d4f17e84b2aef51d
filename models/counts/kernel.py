"""The stochastic safe zone: the chance of keeping the limits, against today's size."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from models.core.arrays import Array, ArrayRecord
from models.core.compiled import compiled
from models.core.uncertainty.caution import Caution
from models.counts.advice import IDLE, MIDDLE, trust_in_counts
from models.counts.chances import chance_kept
from models.counts.course import Course
from models.counts.futures import reported_draws
from models.counts.herd import CountedHerd, today_of
from models.counts.inputs import CountsInputs

SIZES, LEAVES, BINS, DRAWS = 42, 90, 20, 96
TAIL, POINTS = 8, 1024  # In standard deviations; and the points of the table in each.
_NORMAL = ndtr(np.arange(-TAIL * POINTS, TAIL * POINTS + 2) / POINTS)


@compiled
def _moves(means: Array, spreads: Array, edges: Array, has_floor: bool) -> Array:
    """Return the chance of each bin of next year's log size, by [draw, number left, bin].

    A table of the normal distribution is good to 1e-7, and several times as fast as its formula.
    """
    moves = np.empty((*means.shape, len(edges) - 1))
    for draw, scale in enumerate(POINTS / spreads):
        for left, mean in enumerate(means[draw]):
            before = 0.0
            for i in range(0 if has_floor else 1, len(edges)):
                place = min(max((edges[i] - mean) * scale + TAIL * POINTS, 0.0), 2 * TAIL * POINTS)
                row = int(place)
                under = _NORMAL[row] + (place - row) * (_NORMAL[row + 1] - _NORMAL[row])
                if i:
                    moves[draw, left, i - 1] = under - before
                before = under
    return moves


def chance_if_known(herd: CountedHerd, rates: Array, sizes: Array, years: int) -> Array:
    """Return each size's best chance of keeping the limits, if true size and rates were known.

    The method is dynamic programming (De Lara and Doyen 2008), averaged over the rows of `rates`.
    """
    growth, crowding, variation = rates.T[:3, :, None]
    edges = np.geomspace(max(herd.floor, herd.ceiling / 1000), herd.ceiling, BINS + 1)
    middles = np.sqrt(edges[1:] * edges[:-1])
    ends = np.append(sizes, middles)
    # Most of the numbers left that are tried lead into the limits, however narrow those are.
    aimed = np.minimum(herd.left_for(np.geomspace(edges[0] / 1.5, 1.5 * edges[-1], 60)), ends.max())
    leaves = np.union1d(np.geomspace((1 - herd.most) * ends.min(), ends.max(), LEAVES - 60), aimed)
    means = np.log(leaves) + growth - crowding * leaves
    moves = _moves(means, variation[:, 0].copy(), np.log(edges), herd.floor >= edges[0])
    values, rows = np.ones((len(rates), len(ends))), np.arange(len(rates))[:, None]
    for _ in range(years):
        worth = (moves @ values[:, len(sizes) :, None])[..., 0]
        best = leaves[worth.argmax(axis=1)][:, None].clip((1 - herd.most) * ends, ends)
        place = np.interp(best, leaves, np.arange(len(leaves)))
        lower = place.astype(int).clip(0, len(leaves) - 2)
        values = worth[rows, lower] + (place - lower) * np.diff(worth)[rows, lower]
    return values[:, : len(sizes)].mean(axis=0)


def chance_with_counts(inputs: CountsInputs, sizes: Array, margin: float, gain: float) -> Array:
    """Return each size's chance under the rule that aims at `margin`, with doubts like today's."""
    course = Course.towards(CountedHerd.of(inputs), sizes, margin, inputs.horizon)
    draws = reported_draws(inputs, inputs.horizon)
    return chance_kept(course, trust_in_counts(inputs, gain), draws)


@dataclass(frozen=True)
class SafeZone(ArrayRecord):
    """Chances of keeping the limits from the next count to the horizon. Today is among the `sizes`.

    The zone is from `low` to `high`, within the limits; None if no size reaches the confidence.
    """

    sizes: Array
    chance: Array
    chance_if_known: Array
    low: float | None
    high: float | None


def sizes_in_sight(herd: CountedHerd, today: float, number: int) -> Array:
    """Return about `number` sizes to plot: around the limits, closer inside them, and `today`."""
    low, high = min(0.55 * herd.aim(1), 0.8 * today), max(1.6 * herd.ceiling, 1.15 * today)
    inside = np.linspace(herd.aim(1), herd.ceiling, number // 3)
    return np.unique([*np.linspace(low, high, number - len(inside)), *inside, today])


def safe_zone(inputs: CountsInputs, caution: Caution) -> SafeZone:
    """Find the chance of keeping the limits from each size, and the sizes that are sure enough."""
    today, herd = today_of(inputs), CountedHerd.of(inputs)
    sizes = sizes_in_sight(herd, today.size, SIZES)
    margins, gain = {MIDDLE, caution.margin or 0}, caution.gain or 1
    chance = np.max([chance_with_counts(inputs, sizes, m, gain) for m in margins], axis=0)
    if caution == IDLE:  # Or the zone would show less than the advice achieves.
        idle = chance_with_counts(inputs.changed(max_removed_share=0), sizes, 0, 1)
        chance = np.maximum(chance, idle)
    rates = today.fit.rates[np.argsort(today.fit.rates[:, 2])]  # Evenly across the noise.
    rates = rates[((np.arange(DRAWS) + 0.5) / DRAWS * len(rates)).astype(int)]
    fine = np.linspace(max(herd.floor, sizes[0]), herd.ceiling, 401)
    safe = fine[np.interp(fine, sizes, chance) >= inputs.confidence].tolist() or [None]
    known = chance_if_known(herd, rates, sizes, inputs.horizon)
    return SafeZone(sizes, chance, known, safe[0], safe[-1])
