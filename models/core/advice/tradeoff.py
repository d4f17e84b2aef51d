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

MARGIN_STEPS = 16  # Steps from the least margin to the widest.
POINTS = 5
CLEARLY_CHEAPER = 0.98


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

    def as_sure_as(self, other: "Offer") -> bool:
        """Tell whether this offer's chance is no lower than the other's, to half a point."""
        return self.chance > other.chance - 0.005

    def cheaper_than(self, other: "Offer") -> bool:
        """Tell whether this offer costs clearly less than the other."""
        return self.cost < CLEARLY_CHEAPER * other.cost


def margins(model: Adviser, inputs: UncertainInputs) -> list[float]:
    """List the safety margins to try, rising from the scenario's least to the model's widest."""
    least, search = inputs.least_margin, model.at(inputs).search
    even = np.linspace(least, max(least, search.widest_margin), MARGIN_STEPS + 1)
    return list(search.margins) or np.unique(even.round(6)).tolist()


def listed_margins(model: Adviser, inputs: UncertainInputs) -> list[float]:
    """List the few of the `margins` that are set beside the advice."""
    ladder = margins(model, inputs)
    return sorted({ladder[round(place)] for place in np.linspace(0, len(ladder) - 1, POINTS)})


@resumable_cache(256)
def _offer(model: Adviser, inputs: UncertainInputs, caution: Caution) -> Offer | None:
    result = outcome(model.futures(inputs, caution), inputs, ADVISED)
    if result.policy != ADVISED or result.chance is None:
        return None
    margin = inputs.least_margin if caution.margin is None else caution.margin
    return Offer(caution, margin, result.chance, result.cost, result.handled)


def offer(model: Adviser, inputs: UncertainInputs, caution: Caution) -> Offer | None:
    """Work out the chance and the cost of the advice at `caution`; None if it has no plan."""
    return _offer(model, inputs.reset("confidence"), caution)


def offers(model: Adviser, assessment: Assessment[Any, Any]) -> list[Offer]:
    """List offers by rising margin, including the advice and the plain least-cost plan.

    A wider margin that is no surer is left out if it is cheaper. It buys no confidence, and saves
    only by giving up part of the plan's aim, such as a harvest or a herd's structure.
    """
    chosen, inputs = assessment.caution, assessment.inputs
    others = (replace(chosen, margin=margin) for margin in listed_margins(model, inputs))
    cautions = dict.fromkeys([PLAIN, chosen, *others])
    made = [each for caution in cautions if (each := offer(model, inputs, caution))]
    if ours := offer(model, inputs, chosen):
        wider = (each for each in made if each.margin > ours.margin and ours.as_sure_as(each))
        idle = [each for each in wider if each.cheaper_than(ours)]
        made = [each for each in made if each not in idle]
    return sorted(made, key=lambda each: each.margin)
