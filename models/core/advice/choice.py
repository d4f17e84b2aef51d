"""The search for the least cautious advice that reaches the confidence required."""

import math
from bisect import bisect_left
from dataclasses import dataclass

import numpy as np

from models.core.advice.adviser import Adviser
from models.core.caching import resumable_cache
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.futures import CHOOSING_FUTURES, FUTURES, trial
from models.core.uncertainty.inputs import UncertainInputs
from models.core.viability.remedies import first_that_works

MARGIN_STEPS = 16  # Steps from the least margin to the widest.
GENTLE, FAINTEST = 0.1, 0.005  # Gains at which a rule answers counts little, and hardly at all.
WORTHWHILE = 0.005  # A smaller gain in chance is no reason for more caution.


@dataclass(frozen=True)
class ChosenCaution:
    """The caution chosen for the advice. If not `enough` for the confidence, it is the surest."""

    caution: Caution = PLAIN
    enough: bool = True


def needed(confidence: float) -> float:
    """Return the chance that a candidate must reach: `confidence` plus 1.5 standard errors.

    The chance that is then reported, from other futures, seldom falls short by luck alone.
    """
    variance = confidence * (1 - confidence) * (1 / FUTURES + 1 / CHOOSING_FUTURES)
    return confidence + 1.5 * math.sqrt(variance)


@resumable_cache(4096)
def _chance(model: Adviser, inputs: UncertainInputs, caution: Caution) -> float:
    own = model.at(inputs).search.trial
    chance = own(inputs, caution) if own else trial(model.futures(inputs, caution), inputs)
    return -1.0 if chance is None else chance


def chance_of(model: Adviser, inputs: UncertainInputs, caution: Caution) -> float:
    """Return the share of the choosing futures in which the advice at `caution` keeps the limits.

    The result is -1 if there is no plan, or if the limits never fall due.
    """
    unused = (name for name, _ in inputs if inputs.about(name).role in ("display", "uncertainty"))
    key = inputs.reset("confidence", "band_level", *set(unused) - {"history"})
    return _chance(model, key, caution)


def margins(model: Adviser, inputs: UncertainInputs) -> list[float]:
    """List the safety margins to try, rising from the scenario's least to the model's widest."""
    least, widest = inputs.least_margin, model.at(inputs).search.widest_margin
    return np.unique(np.linspace(least, max(least, widest), MARGIN_STEPS + 1).round(6)).tolist()


def best_foresight(model: Adviser, inputs: UncertainInputs) -> float:
    """Return the model's first foresight, unless another is clearly surer at the widest margin."""
    margin, (best, *others) = margins(model, inputs)[-1], model.at(inputs).search.foresights
    for other in others:
        before, after = (chance_of(model, inputs, Caution(margin, 1, f)) for f in (best, other))
        best = other if after > before + WORTHWHILE else best
    return best


def choose(model: Adviser, inputs: UncertainInputs) -> ChosenCaution:
    """Find the least margin at which some gain reaches the confidence, or else the surest caution.

    Costs rise with the margin, so the least margin gives the cheapest advice.
    """
    wanted, tried = needed(inputs.confidence), dict[Caution, float]()
    gains, least = model.at(inputs).search.gains, model.at(inputs).search.least

    def chance(margin: float | None, gain: float) -> float:
        caution = Caution(margin, gain, foresight)
        return tried.setdefault(caution, chance_of(model, inputs, caution))

    def best_gain(margin: float | None, gain: float) -> float:
        """Step from `gain` through its neighbours while the chance rises and is still too low."""
        for way in (1, -1):
            for other in gains[gains.index(gain) :: way][1:]:
                here = chance(margin, gain)
                if here >= wanted or chance(margin, other) <= here:
                    break
                gain = other
        return gain

    if not inputs.confidence or chance_of(model, inputs, least) < 0:
        return ChosenCaution()
    tried[least] = chance_of(model, inputs, least)
    if tried[least] >= wanted:
        return ChosenCaution(least)
    foresight = best_foresight(model, inputs)
    gain = best_gain(least.margin, least.gain)
    if chance(least.margin, gain) >= wanted:
        return ChosenCaution(Caution(least.margin, gain, foresight))
    ladder = margins(model, inputs)
    gain = best_gain(ladder[-1], gain)
    # The widest margin is usually the surest, but not where effort or growth runs out.
    for top in [*range(len(ladder) - 1, 0, -(MARGIN_STEPS // 4)), 0]:
        if chance(ladder[top], gain) >= wanted:
            break
    else:
        surest = max(tried, key=tried.__getitem__)
        gain = best_gain(surest.margin, surest.gain)
        top = bisect_left(ladder, round(surest.margin or 0, 6))
        for margin in ladder[max(top - 1, 0) : top + 2]:
            chance(margin, gain)
    # The bisection leaves the least margin that is sure enough in `tried`.
    first_that_works(ladder[: top + 1], lambda margin: chance(margin, gain) >= wanted)
    if max(tried.values()) < wanted and gain < GENTLE:
        # Answering the counts does harm here, so the plan may be surer left almost as printed.
        surest = max(tried, key=tried.__getitem__)
        chance(surest.margin, FAINTEST)
    best = max(tried.values())
    good = [c for c in tried if tried[c] >= (wanted if best >= wanted else best - WORTHWHILE)]
    cheapest = min(good, key=lambda c: (-1 if c.margin is None else c.margin, -tried[c]))
    return ChosenCaution(cheapest, best >= wanted)
