"""What more confidence costs: the advice at a range of margins."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from models.core.assessment import Assessment
from models.core.pacing import unit_of_work
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.futures import ADVISED
from models.core.uncertainty.inputs import UncertainInputs
from models.core.uncertainty.outcome import outcome

if TYPE_CHECKING:
    from models.core.model import AnyModel

POINTS = 6


@dataclass(frozen=True)
class Offer:
    """`cost` and `handled` are over the horizon, if nothing goes wrong."""

    caution: Caution
    margin: float
    chance: float
    cost: float
    handled: float


@lru_cache(maxsize=256)
def _offer(model: "AnyModel", inputs: UncertainInputs, caution: Caution) -> Offer | None:
    with unit_of_work():
        result = outcome(model.futures(inputs, caution), inputs, ADVISED)
    if result.policy != ADVISED or result.chance is None:
        return None
    margin = inputs.least_margin if caution.margin is None else caution.margin
    return Offer(caution, margin, result.chance, result.cost, result.handled)


def offers(model: "AnyModel", assessment: Assessment[Any, Any]) -> list[Offer]:
    """By rising margin, with the advice and the plain least-cost plan among them."""
    chosen, margins = assessment.caution, np.linspace(0, model.widest_margin, POINTS).round(6)
    cautions = dict.fromkeys(
        [PLAIN, chosen, *(replace(chosen, margin=m) for m in margins.tolist())]
    )
    inputs = assessment.inputs.reset("confidence")
    made = filter(None, (_offer(model, inputs, caution) for caution in cautions))
    return sorted(made, key=lambda offer: offer.margin)
