"""The cost of more confidence: the advice worked out at a range of safety margins."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from models.core.advice.adviser import Adviser
from models.core.assessment import Assessment
from models.core.caching import resumable_cache
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.futures import ADVISED
from models.core.uncertainty.inputs import UncertainInputs
from models.core.uncertainty.outcome import outcome

POINTS = 6


@dataclass(frozen=True)
class Offer:
    """The advice at one `caution`, whose safety margin is `margin`.

    `chance` is the share of futures that keep the limits. `cost` and `handled` (animals, eggs or
    tonnes) are sums over the horizon, if the rates are exact.
    """

    caution: Caution
    margin: float
    chance: float
    cost: float
    handled: float


@resumable_cache(256)
def _offer(model: Adviser, inputs: UncertainInputs, caution: Caution) -> Offer | None:
    result = outcome(model.futures(inputs, caution), inputs, ADVISED)
    if result.policy != ADVISED or result.chance is None:
        return None
    margin = inputs.least_margin if caution.margin is None else caution.margin
    return Offer(caution, margin, result.chance, result.cost, result.handled)


def offers(model: Adviser, assessment: Assessment[Any, Any]) -> list[Offer]:
    """List offers by rising margin, including the advice and the plain least-cost plan."""
    chosen, inputs = assessment.caution, assessment.inputs.reset("confidence")
    margins = np.linspace(0, model.at(inputs).search.widest_margin, POINTS).round(6).tolist()
    cautions = dict.fromkeys([PLAIN, chosen, *(replace(chosen, margin=m) for m in margins)])
    made = filter(None, (_offer(model, inputs, caution) for caution in cautions))
    return sorted(made, key=lambda offer: offer.margin)
