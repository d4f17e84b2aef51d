"""The safety margin and even steps, as wishes: a year that cannot have them spoils no other."""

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
    """Where `StageHerd.counted` should be, by [year from 1, sum]."""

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
        """Until `since` it is open, or leads there in `even` steps. `wary` widens the margin of
        the protected classes."""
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
        return cls(lows, highs, max(margin, TOLERANCE) * width / 3)

    def wish(self, programme: LinearProgramme, herd: StageHerd) -> dict[str, float]:
        """Add it to a programme of `paths`, and give its costs."""
        years, costs = len(self.lows), dict[str, float]()
        sums, one = each_year(years, herd.counted, 1, years + 1), each_year(years, np.eye(2))
        for side, sign, edges in (("short", 1, self.lows), ("over", -1, self.highs)):
            parts = {f"{side}_{i}": penalty for i, penalty in enumerate(PENALTIES)}
            for name in parts:
                programme.add(
                    name, 2 * years, np.inf if parts[name] == PENALTIES[-1] else self.third
                )
            terms = {"states": sign * sums, **dict.fromkeys(parts, one)}
            programme.require(terms, low=sign * edges.ravel())
            costs |= parts
        return costs
