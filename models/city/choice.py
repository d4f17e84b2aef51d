"""The least margin that is sure enough, in few tries, since each needs a new programme."""

from bisect import bisect_left

from models.city.advice import advise, prospect
from models.city.inputs import CityInputs
from models.core.advice.adviser import Adviser
from models.core.advice.choice import (
    FAINTEST,
    WORTHWHILE,
    ChosenCaution,
    chance_of,
    margins,
    needed,
    no_dearer,
    score,
)
from models.core.uncertainty.caution import Caution
from models.core.uncertainty.futures import trial

# How far under the ceiling the aims lie, as shares of it. The floor only cuts this ladder short, so
# a lower floor leaves every aim that a higher one had.
DEPTHS = (0, 0.002, 0.005, 0.01, 0.015, 0.02, 0.03, 0.04, 0.05, *(n / 50 for n in range(3, 26)))
FIRST_RUNG, SECANTS, PEAK_TRIES, TIDIED_TRIES = 14, 4, 3, 3
TIDYING = 0.01  # What tidying a draft may add to its chance.
NO_MARGIN = -0.5  # A rough score: such a plan holds less often than not.
NEARLY_AS_SURE = 0.02
CHANCE_FOR_COST = 0.1  # Where no plan is sure enough, a point of chance is worth 10% of the cost.


def ladder_of(inputs: CityInputs) -> list[float]:
    """List the margins to try, as shares of the room between the limits, up to its middle."""
    shares = (depth * inputs.ceiling / (inputs.ceiling - inputs.floor) for depth in DEPTHS)
    return [share for share in shares if share <= 0.5]


def _best_value(model: Adviser, inputs: CityInputs, tried: dict[Caution, float]) -> Caution:
    """Return the surest caution, unless one that is nearly as sure costs much less."""
    near = [each for each in tried if tried[each] >= max(tried.values()) - NEARLY_AS_SURE]
    plans = {each: advise(prospect(inputs), each.margin or 0, True) for each in near}
    costs = {each: plan.programme.cost for each, plan in plans.items() if plan}
    dearest = max(*costs.values(), 1e-9)
    in_order = sorted(costs, key=lambda each: each.margin or 0)
    return max(in_order, key=lambda each: tried[each] - CHANCE_FOR_COST * costs[each] / dearest)


def choose(model: Adviser, inputs: CityInputs) -> ChosenCaution:
    """Choose the margin by secants, since a chance's normal score is nearly straight in it.

    The search is among drafts. They are tidied from the first that is nearly sure enough.
    """
    inputs, gains = inputs.for_search(), model.at(inputs).search.gains
    ladder, tried = margins(model, inputs), dict[int, float]()
    wanted = needed(inputs.confidence) - TIDYING
    first = min(FIRST_RUNG, len(ladder) - 1)

    def chance(rung: int, gain: float) -> float:
        return chance_of(model, inputs, Caution(ladder[rung], gain))

    def least_sure(low: int, high: int, rung: int) -> int:
        """Return the first sure rung between two, trying `rung` first; or else `high`."""
        before = 0.0, NO_MARGIN
        while high - low > 1:
            tried[rung] = chance(rung, gain)
            low, high = (low, rung) if tried[rung] >= wanted else (rung, high)
            here = DEPTHS[rung], score(tried[rung])
            slope = (here[1] - before[1]) / ((here[0] - before[0]) or 1)
            rung = (low + high) // 2 if high < len(ladder) else high - 1
            if slope > 0.5 and len(tried) < SECANTS:
                rung = bisect_left(DEPTHS, here[0] + (score(wanted) - here[1]) / slope)
                rung = min(max(rung, low + 1), high - 1)
            if abs(DEPTHS[rung] - here[0]) > 0.03:  # Neighbours are too alike to give a slope.
                before = here
        return high

    if not inputs.confidence or chance(first, 1.0) < 0:
        return ChosenCaution()
    gain = max(gains, key=lambda g: chance(first, g) + WORTHWHILE * (g == 1))
    if (sure := least_sure(-1, len(ladder), first)) == len(ladder):
        # On a tight budget a wide margin leaves the rule no money, so the chance has a peak.
        if (
            inputs.terms.rates.unmanaged <= inputs.ceiling
        ):  # A margin adds to the risk at the floor.
            tried[0] = chance(0, gain)
        for _ in range(PEAK_TRIES):
            peak = min(rung for rung in tried if tried[rung] >= max(tried.values()) - WORTHWHILE)
            below = max((rung for rung in tried if rung < peak), default=max(peak - 6, -1))
            above = min((rung for rung in tried if rung > peak), default=peak)
            rung = (peak + max(below, above, key=lambda other: abs(other - peak)) + 1) // 2
            tried[rung] = chance(rung, gain)
        if enough := [rung for rung in tried if tried[rung] >= wanted]:
            below = max((rung for rung in tried if rung < min(enough)), default=-1)
            sure = least_sure(below, min(enough), min(enough) - 1)
    if sure < len(ladder):
        surest = -1.0, sure
        for rung in range(sure, min(sure + TIDIED_TRIES, len(ladder))):
            tidied = trial(model.futures(inputs, Caution(ladder[rung], gain)), inputs) or 0
            surest = (tidied, rung) if tidied > surest[0] + WORTHWHILE else surest
            if tidied >= needed(inputs.confidence):
                surest = tidied, rung
                break
        best = no_dearer(model, inputs, Caution(ladder[surest[1]], gain), surest[0])
        return ChosenCaution(best, surest[0] >= needed(inputs.confidence))
    best = _best_value(model, inputs, {Caution(ladder[r], gain): c for r, c in tried.items()})
    if best.margin == 0 and chance(0, FAINTEST) > tried[0] + WORTHWHILE:
        best = Caution(0.0, FAINTEST)  # Answering the counts does harm here.
    return ChosenCaution(no_dearer(model, inputs, best, wider=True), False)
