"""Each district's least margin that is sure enough, found for all the districts at once."""

from collections.abc import Callable
from itertools import count

import numpy as np
from scipy.special import ndtri

from models.city.choice import NO_MARGIN
from models.core.advice.choice import WORTHWHILE, ChosenCaution, needed
from models.core.arrays import Array
from models.core.pacing import report_progress
from models.core.uncertainty.caution import Caution
from models.districts.shortfall import margins_at, usual_margins
from models.districts.town import Town

GAINS = (1.0, 0.5)
DRAFTS, CORRECTIONS, WIDER = 2, 2, 1.4
SPARE = 0.01  # A margin aims this much over the chance that is needed, so that few fall short.
STALLED = 0.02  # So far under the confidence, a little more margin is seldom enough.
TIGHTER = (0.6, 0.3, 0.0)  # Shares of the usual margins, to try on a tight budget.
# Takes a caution, and whether a draft will do. Returns each district's chance.
Trial = Callable[[Caution, bool], Array]


def caution_of(margins: tuple[float, ...], gain: float) -> Caution:
    """Return the caution with these margins by district."""
    return Caution(round(float(np.mean(margins)), 6), gain, by_place=margins)


def on_a_tight_budget(caution: Caution) -> Caution:
    """Widen the margins, as the advice must when it has little money to answer a bad count."""
    margins = WIDER * np.array(caution.by_place or [caution.margin or 0])
    return caution_of(tuple(margins.clip(0, 0.5).round(4).tolist()), caution.gain)


def _adjusted(town: Town, caution: Caution, chances: Array, wanted: float, down: bool) -> Caution:
    """Move each margin by the secant, since a chance's normal score is nearly straight in it.

    Unless they may go `down`, only the margins that fall short are moved.
    """
    ceilings = town.each("ceiling")
    depths = np.array(caution.by_place) * (ceilings - town.each("floor")) / ceilings
    scores = ndtri(chances.clip(0.001, 0.999)) - NO_MARGIN
    factors = (ndtri(min(wanted + SPARE, 0.999)) - NO_MARGIN) / scores.clip(0.1)
    factors = (
        factors.clip(0.4, 1.6) if down else np.where(chances < wanted, factors.clip(1, 1.6), 1)
    )
    return caution_of(margins_at(town, np.maximum(depths, 0.01) * factors), caution.gain)


def _reporting(trial: Trial) -> Trial:
    """Make a trial that reports progress. The number of tries is not known, so it slows down."""
    tries = count(1)

    def reported(caution: Caution, in_fractions: bool) -> Array:
        report_progress(min(round(1 - 0.8 ** next(tries), 1), 0.9))
        return trial(caution, in_fractions)

    return reported


def choose(town: Town, confidence: float, trial: Trial) -> ChosenCaution:
    """Choose a margin for each district, first among drafts, and then checked in whole things."""
    trial = _reporting(trial)
    wanted, usual = needed(confidence), usual_margins(town, max(confidence, 0.4))
    first = {gain: trial(caution_of(usual, gain), True) for gain in GAINS}
    gain = max(GAINS, key=lambda each: first[each].mean() + WORTHWHILE * (each == 1))
    caution, chances = caution_of(usual, gain), first[gain]
    for later in range(DRAFTS):
        chances = trial(caution, True) if later else chances
        caution = _adjusted(town, caution, chances, wanted, True)
    tried: dict[Caution, Array] = {}

    def merit(chances: Array) -> float:
        """The least chance matters most; but a district that no margin helps spoils no other."""
        return float(np.minimum(chances, wanted).min() + np.minimum(chances, wanted).mean())

    sure_in_fractions = chances >= confidence
    for corrected in range(1 + CORRECTIONS):
        tried[caution] = chances = trial(caution, False)
        if chances.min() >= (confidence if corrected else wanted - WORTHWHILE):
            return ChosenCaution(caution)
        if merit(chances) < max(map(merit, tried.values())):
            break
        caution = _adjusted(town, caution, chances, wanted, False)
        # A district that has lost part of a dovecote needs an aim that only a whole one reaches.
        stalled = sure_in_fractions & (chances < confidence - STALLED)
        caution = caution_of(tuple(np.where(stalled, 0.5, caution.by_place).tolist()), gain)
    # On a tight budget a wide margin leaves the rule no money, so the chance has a peak.
    drafts = [caution_of(tuple(round(share * m, 4) for m in usual), gain) for share in TIGHTER]
    best = max(drafts, key=lambda each: merit(trial(each, True)))
    if merit(trial(best, True)) > max(map(merit, tried.values())) - 2 * WORTHWHILE:
        tried[best] = trial(best, False)
    surest = max(map(merit, tried.values()))
    near = [each for each in tried if merit(tried[each]) >= surest - WORTHWHILE]
    chosen = min(near, key=lambda each: each.margin or 0)
    return ChosenCaution(chosen, bool(tried[chosen].min() >= confidence))
