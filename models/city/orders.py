"""What makes a programme easy to order: no tiny orders, few jumps and few measures."""

from dataclasses import dataclass

import numpy as np

from models.city.dynamics import DOSED, FOOD_CUT, TRAPPED
from models.city.terms import Terms
from models.core.arrays import Array, Indices, Mask

IN_BIRDS = (DOSED, TRAPPED)
JUMP = 1.5  # Orders in two years running that differ by more than this factor.
FOOD_JUMP = 0.05
# The share of its cost that is worth paying to rid a programme of each of these.
TINY_ORDER, EACH_JUMP, EACH_MEASURE, START_OR_STOP = 0.05, 0.05, 0.01, 0.01


def _tiny(terms: Terms, programme: Array) -> Mask:
    """Mark the orders, by [year, measure], that are too small to be worth placing."""
    return (programme >= 0.02) & (programme < terms.smallest - 0.02)


def _jumps(programme: Array) -> Mask:
    """Mark the jumps from one year's order of birds to the next, by [..., year, measure]."""
    pair = programme[..., :-1, :], programme[..., 1:, :]
    low, high = np.minimum(*pair), np.maximum(*pair)
    return np.asarray((low >= 1) & (high > JUMP * low) & np.isin(np.arange(4), IN_BIRDS))


def is_awkward(terms: Terms, programme: Array, which: int) -> bool:
    """Tell whether a programme's orders of the measure `which` are ever tiny, or jump."""
    return bool(_tiny(terms, programme)[:, which].any() or _jumps(programme)[:, which].any())


def without_tiny(terms: Terms, programme: Array) -> Array:
    """Return the programme without the orders that are too small to be worth placing."""
    return programme * ~_tiny(terms, programme)


def bother(terms: Terms, programme: Array) -> Array:
    """Return how awkward a programme is to order, or each of many, as a share of its cost."""
    switches = np.diff(programme[..., IN_BIRDS] > 0, axis=-2).sum(axis=(-2, -1))
    switches += (abs(np.diff(programme[..., FOOD_CUT])) > FOOD_JUMP).sum(axis=-1)
    return np.asarray(
        TINY_ORDER * _tiny(terms, programme).sum(axis=(-2, -1))
        + EACH_JUMP * _jumps(programme).sum(axis=(-2, -1))
        + EACH_MEASURE * programme.any(axis=-2).sum(axis=-1)
        + START_OR_STOP * switches
    )


@dataclass(frozen=True, eq=False)
class Pattern:
    """The years in which each measure is ordered, and each measure's `least` order in those years.

    `runs` is by [year, measure]. Years with the same number share one amount, and -1 orders none.
    """

    runs: Indices
    least: Array

    @classmethod
    def of(cls, programme: Array, periods: Indices, least: Array, share: float) -> "Pattern":
        """Order each measure in the years in which `programme` has that `share` of its `least`."""
        ordered = (programme >= np.maximum(share * least, 0.02)) | (least == 0)
        return cls(np.where(ordered, periods[:, None], -1), least)

    def level(self, which: int) -> "Pattern":
        """Return the pattern with one amount of the measure `which` for all of its years."""
        return Pattern(
            np.where(np.arange(4) == which, self.runs.clip(max=0), self.runs), self.least
        )
