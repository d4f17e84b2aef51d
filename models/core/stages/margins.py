"""The safety margin and even steps as soft limits, so that a year that misses spoils no other."""

from dataclasses import dataclass

import numpy as np

from models.core.arrays import Array
from models.core.stages.herd import StageHerd, each_year
from models.core.stages.programme import LinearProgramme

# The cost of each animal in the first, second and last third of a shortfall. It rises so that a
# shortfall is spread over the years, and it outweighs any aim.
PENALTIES = (10.0, 30.0, 100.0)
TOLERANCE = 0.02  # Around even steps, as a share of the band.


@dataclass(frozen=True)
class Corridor:
    """The range wished for each of `StageHerd.counted`'s sums, by [year from 1, sum].

    The price of missing it rises after each `third` of a shortfall, which is in animals.
    """

    lows: Array
    highs: Array
    third: float

    @classmethod
    def of(
        cls,
        herd: StageHerd,
        start: Array,
        years: int,
        since: int,
        margin: float,
        even: bool,
        wary: bool,
    ) -> "Corridor":
        """Keep `margin` of the band clear at each edge, from the year `since`.

        Earlier years are free, or lead there in `even` steps. `wary` widens the margin of the
        protected classes, and brings a herd that is too large down from the first year.
        """
        width, today = herd.ceiling - herd.floor, herd.counted @ start
        low, high = herd.bounds(margin * width)
        low[1] = max(low[1], wary * (1 + margin) * herd.fewest_protected)
        lows, highs = np.tile(low, (years, 1)), np.tile(high, (years, 1))
        early = slice(max(since - 1, 0))
        lows[early], highs[early] = 0, np.inf
        if even:
            line = np.linspace(today, today.clip(low, high), since + 1)[1:-1]
            lows[early], highs[early] = np.minimum(line, low), np.maximum(line, high)
            if today[0] > herd.ceiling:  # Culling early is cheaper, but is no even step.
                lows[early, 0] = line[:, 0] - TOLERANCE * width
        elif wary and today[0] > herd.ceiling:  # Waiting can be cheaper, but lets the herd grow.
            highs[early, 0] = high[0]
        return cls(lows, highs, max(margin, TOLERANCE) * width / 3)

    def wish(self, programme: LinearProgramme, herd: StageHerd) -> dict[str, float]:
        """Add the corridor to a programme of `paths`. Return the cost of each added block."""
        years, costs = len(self.lows), dict[str, float]()
        sums, one = each_year(years, herd.counted, 1, years + 1), each_year(years, np.eye(2))
        for side, sign, edges in (("short", 1, self.lows), ("over", -1, self.highs)):
            parts = {f"{side}_{i}": penalty for i, penalty in enumerate(PENALTIES)}
            for name, most in zip(parts, (self.third, self.third, np.inf), strict=True):
                programme.add(name, 2 * years, most)
            terms = {"states": sign * sums, **dict.fromkeys(parts, one)}
            programme.require(terms, low=sign * edges.ravel())
            costs |= parts
        return costs
