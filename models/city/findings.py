"""What a city's counts show about each rate, beside what was assumed."""

from dataclasses import dataclass

import numpy as np

from models.city.learning import Lesson
from models.city.priors import RATES
from models.core.arrays import Array

SHARES = ("reach", "efficacy")  # They cannot pass 1.
CLEARLY = 0.9  # The range that must leave out the assumed value for a difference to be stated.
LIKELY = 0.5  # The same, for a difference to be hinted at.
NOTABLE = 0.15  # The least difference that is worth stating, in logs.
ROUNDING = 0.01  # A range that ends nearer than this to the assumed value reads as holding it.
NARROWED = 0.6  # A range this share of the prior's, or less, has been tested by the counts.


@dataclass(frozen=True)
class Estimate:
    """A rate as `assumed`, as `used` by the plan, and its range and median by the counts."""

    assumed: float
    used: float
    low: float
    median: float
    high: float


def _band(draws: Array, level: float) -> list[float]:
    return [float(each) for each in np.quantile(draws, [(1 - level) / 2, 0.5, (1 + level) / 2])]


def estimates(lesson: Lesson, level: float) -> dict[str, Estimate]:
    """Return each learned rate, and the birds "today", by name. Each range holds `level`."""
    found, draws = {}, lesson.priors.rates_at(lesson.factors)
    for place, name in enumerate(RATES):
        band = _band(draws[place].clip(max=1 if name in SHARES else None), level)
        found[name] = Estimate(float(lesson.priors.rates[place]), lesson.rates[place], *band)
    return found | {"today": Estimate(lesson.counted, lesson.today, *_band(lesson.todays, level))}


def _differs(ratios: Array, least: float, level: float = CLEARLY) -> bool:
    """Tell whether a ratio's range leaves out 1, and its median's log is beyond `least`."""
    low, median, high = np.log(_band(ratios, level))
    return bool((low > ROUNDING or high < -ROUNDING) and abs(median) > least)


def changed_rates(lesson: Lesson) -> dict[str, Estimate]:
    """Return the rates that the counts clearly show to differ from what was assumed."""
    each = estimates(lesson, CLEARLY)
    return {
        name: each[name]
        for place, name in enumerate(RATES)
        if _differs(lesson.factors[:, place], NOTABLE) and each[name].used != each[name].assumed
    }


def is_tested(lesson: Lesson, name: str) -> bool:
    """Tell whether the counts have much narrowed the doubt about the rate called `name`."""
    place = RATES.index(name)
    low, _, high = np.log(_band(lesson.factors[:, place], CLEARLY))
    return bool(high - low < NARROWED * 2 * 1.645 * lesson.priors.spreads[place])


def departure(lesson: Lesson) -> int:
    """Return 1 if the rates together seem to leave more birds than assumed, -1 if fewer, or 0."""
    differs = _differs(lesson.surplus, NOTABLE / 3, LIKELY)
    return int(np.sign(np.median(lesson.surplus) - 1)) * differs
