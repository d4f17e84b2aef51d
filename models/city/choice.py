"""The least margin that is sure enough, in few tries, since each needs a new programme."""

import math

from scipy.special import ndtri

from models.city.inputs import CityInputs
from models.core.advice.adviser import Adviser
from models.core.advice.choice import (
    FAINTEST,
    WORTHWHILE,
    ChosenCaution,
    chance_of,
    margins,
    needed,
)
from models.core.uncertainty.caution import Caution

# Inputs that have no say in the advice.
ASIDE = ("dovecotes", "dosed", "trapped", "food_cut", "stop_after", "currency", "count_month")
FIRST_RUNG, SECANTS = 8, 3
NO_MARGIN = (0, -0.5)  # A rung and a rough score: such a plan holds less often than not.


def _score(chance: float) -> float:
    return float(ndtri(min(max(chance, 0.001), 0.999)))


def choose(model: Adviser, inputs: CityInputs) -> ChosenCaution:
    """Choose the margin by secants, since a chance's normal score is nearly straight in it."""
    inputs, gains = inputs.reset(*ASIDE), model.at(inputs).search.gains
    ladder, wanted = margins(model, inputs), needed(inputs.confidence)

    def chance(rung: int, gain: float) -> float:
        return chance_of(model, inputs, Caution(ladder[rung], gain))

    if not inputs.confidence or chance(FIRST_RUNG, 1.0) < 0:
        return ChosenCaution()
    gain = max(gains, key=lambda g: chance(FIRST_RUNG, g) + WORTHWHILE * (g == 1))
    low, high, rung, before, tried = -1, len(ladder), FIRST_RUNG, NO_MARGIN, {}
    while high - low > 1:
        tried[rung] = chance(rung, gain)
        low, high = (low, rung) if tried[rung] >= wanted else (rung, high)
        score = _score(tried[rung])
        slope = (score - before[1]) / ((rung - before[0]) or 1)
        guess = rung + (_score(wanted) - score) / slope if slope > 0.01 else (low + high) / 2
        following = min(max(math.ceil(guess), low + 1), high - 1)
        if len(tried) >= SECANTS:
            following = (low + high) // 2 if high < len(ladder) else high - 1
        # Neighbours are too alike to give a slope.
        before, rung = (rung, score) if abs(following - rung) > 1 else before, following
    if high < len(ladder):
        return ChosenCaution(Caution(ladder[high], gain))
    if inputs.room <= inputs.ceiling:  # The floor may be the greater risk, and a margin adds to it.
        tried[0] = chance(0, gain)
    surest = min(rung for rung in tried if tried[rung] >= max(tried.values()) - WORTHWHILE)
    if surest == 0 and chance(0, FAINTEST) > tried[0] + WORTHWHILE:
        gain = FAINTEST  # Answering the counts does harm here.
    return ChosenCaution(Caution(ladder[surest], gain), False)
