"""The least cautious advice that holds in the share of futures that was asked."""

import math
from bisect import bisect_left
from dataclasses import dataclass

import numpy as np

from models.core.advice.adviser import Adviser
from models.core.caching import resumable_cache
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.futures import CHOOSING_FUTURES, FUTURES, trial
from models.core.uncertainty.inputs import UncertainInputs

RUNGS = 16  # Margins between the least and the widest.
GENTLE, FAINTEST = 0.1, 0.005  # Gains.
WORTHWHILE = 0.005  # A smaller gain in chance is no reason for more caution.


@dataclass(frozen=True)
class ChosenCaution:
    """If it is not `enough` for the confidence, it is the surest that was found."""

    caution: Caution = PLAIN
    enough: bool = True


def needed(confidence: float) -> float:
    """A little more, so that the chance from fresh futures seldom falls short by luck alone."""
    variance = confidence * (1 - confidence) * (1 / FUTURES + 1 / CHOOSING_FUTURES)
    return confidence + 1.5 * math.sqrt(variance)


@resumable_cache(4096)
def _chance(model: Adviser, inputs: UncertainInputs, caution: Caution) -> float:
    own = model.at(inputs).search.trial
    chance = own(inputs, caution) if own else trial(model.futures(inputs, caution), inputs)
    return -1.0 if chance is None else chance


def chance_of(model: Adviser, inputs: UncertainInputs, caution: Caution) -> float:
    """On the futures that advice is chosen from; -1 if there is no plan, or none is due."""
    unused = (name for name, _ in inputs if inputs.about(name).role in ("display", "uncertainty"))
    key = inputs.reset("confidence", "band_level", *set(unused) - {"history"})
    return _chance(model, key, caution)


def margins(model: Adviser, inputs: UncertainInputs) -> list[float]:
    least, widest = inputs.least_margin, model.at(inputs).search.widest_margin
    return np.unique(np.linspace(least, max(least, widest), RUNGS + 1).round(6)).tolist()


def best_foresight(model: Adviser, inputs: UncertainInputs) -> float:
    """At the widest margin; the first, unless another is clearly surer."""
    margin, (best, *others) = margins(model, inputs)[-1], model.at(inputs).search.foresights
    for other in others:
        before, after = (chance_of(model, inputs, Caution(margin, 1, f)) for f in (best, other))
        best = other if after > before + WORTHWHILE else best
    return best


def choose(model: Adviser, inputs: UncertainInputs) -> ChosenCaution:
    """Costs rise with the margin, so it is the least margin that some gain makes sure enough."""
    wanted, tried = needed(inputs.confidence), dict[Caution, float]()
    search = model.at(inputs).search

    def chance(margin: float | None, gain: float) -> float:
        caution = Caution(margin, gain, foresight)
        return tried.setdefault(caution, chance_of(model, inputs, caution))

    def best_gain(margin: float | None, gain: float) -> float:
        """Uphill from `gain`, until it is enough."""
        for way in (1, -1):
            place = search.gains.index(gain)
            for other in search.gains[place::way][1:]:
                here = chance(margin, gain)
                if here >= wanted or chance(margin, other) <= here:
                    break
                gain = other
        return gain

    least = search.least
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
    # The widest margin is usually the surest, but not where effort or growth runs out.
    for top in [*range(len(ladder) - 1, 0, -(RUNGS // 4)), 0]:
        if top == len(ladder) - 1:
            gain = best_gain(ladder[top], gain)
        if chance(ladder[top], gain) >= wanted:
            break
    else:
        surest = max(tried, key=tried.__getitem__)
        gain = best_gain(surest.margin, surest.gain)
        top = bisect_left(ladder, round(surest.margin or 0, 6))
        for margin in ladder[max(top - 1, 0) : top + 2]:
            chance(margin, gain)
    if chance(ladder[top], gain) >= wanted:
        bisect_left(ladder[:top], True, key=lambda margin: chance(margin, gain) >= wanted)
    if max(tried.values()) < wanted and gain < GENTLE:
        # Answering the counts does harm here, so the plan may be surer left almost as printed.
        surest = max(tried, key=tried.__getitem__)
        chance(surest.margin, FAINTEST)
    best = max(tried.values())
    good = [c for c in tried if tried[c] >= (wanted if best >= wanted else best - WORTHWHILE)]
    cheapest = min(good, key=lambda c: (-1 if c.margin is None else c.margin, -tried[c]))
    return ChosenCaution(cheapest, best >= wanted)
