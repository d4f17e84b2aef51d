"""Counts that are far from the others: a crash, a slip of the finger, or a year with no count."""

import math
from dataclasses import dataclass

from models.core.statespace.posterior import Posterior
from models.core.statespace.series import ZERO_STANDS_FOR
from models.core.warnings import InputWarning
from models.counts.inputs import CountsInputs

# Each is a factor on the expected count, and the forecast's chance of a count so far out. The
# second pair catches what a wide forecast, from few or noisy counts, would let through.
FAR = ((1.5, 0.0005), (4.0, 0.1))
ODD = 4.0  # A factor between a count and those on either side of it.
MANY_TO_MISS = 20  # Beside counts this large, a zero is more likely a year with no count.


@dataclass(frozen=True)
class FarCount(InputWarning):
    """The latest `count` is far from the one that the years before it led the model to expect."""

    year: int
    count: float
    expected: float

    @property
    def too_high(self) -> bool:
        return self.count > self.expected


def _exceeds(larger: float, smaller: float, factor: float) -> bool:
    """Among a handful of animals, even a large factor can be luck, so the gap must be large too."""
    return larger > factor * smaller and larger - smaller > 3 * math.sqrt(larger)


def far_count(inputs: CountsInputs, fit: Posterior) -> FarCount | None:
    """Compare the latest count with its forecast; or, with too few counts for one, with the count
    before it."""
    *_, (before, previous), (year, count) = inputs.counts.items()
    if forecast := fit.forecasts.get(year):
        low = high = forecast.quantile(0.5)
        lower = forecast.below(count or ZERO_STANDS_FOR)
        chance = lower if count < low else 1 - lower
        factor = min((factor for factor, rare in FAR if chance < rare), default=math.inf)
    else:
        removed = sum(n for when, n in inputs.removals.items() if before <= when < year)
        low, factor = max(previous - inputs.counted_share * removed, 0), ODD
        high = previous * math.exp(min(fit.priors.growth * (year - before), 10))
    if _exceeds(low, count or ZERO_STANDS_FOR, factor):
        return FarCount(year, count, low)
    return FarCount(year, count, high) if _exceeds(count, high, factor) else None


def odd_years(inputs: CountsInputs) -> list[int]:
    """List the earlier years whose count is far from both its neighbours, and is not confirmed."""
    counts, odd = inputs.counts, []
    seen = [year for year, count in counts.items() if count]
    for year, count in list(counts.items())[:-1]:
        sides = [y for y in seen if y < year][-1:] + [y for y in seen if y > year][:1]
        beside = [counts[side] for side in sides]
        if not beside or inputs.is_confirmed(year):
            continue
        if not count:
            odd += [year] * (min(beside) >= MANY_TO_MISS)
            continue
        if len(beside) == 1:  # The first count: the next two tell which of the pair is out.
            beside = [counts[y] for y in seen if year < y <= year + 3][:2]
        left = count - inputs.counted_share * inputs.removals.get(year, 0)
        if len(beside) == 2 and (
            _exceeds(min(beside), count, ODD) or _exceeds(left, max(beside), ODD)
        ):
            odd.append(year)
    return odd
