"""The aim and gain that are advised, which are never less sure than removing nothing."""

from models.core.advice.choice import WORTHWHILE, ChosenCaution, chance_of
from models.core.advice.choice import choose as least_margin
from models.core.model import AnyModel
from models.core.uncertainty.caution import Caution
from models.counts.advice import IDLE, MIDDLE, advice_for
from models.counts.futures import trial_chance
from models.counts.inputs import CountsInputs

HOPELESS = 0.1  # A chance too small to choose between aims by.


def choose(model: AnyModel, inputs: CountsInputs) -> ChosenCaution:
    """Search as every model does, and then set the result against removing nothing."""
    choice = least_margin(model, inputs)
    if not choice.enough and chance_of(model, inputs, choice.caution) < HOPELESS:
        choice = ChosenCaution(Caution(MIDDLE), False)
    ours, idle = (trial_chance(inputs, caution) for caution in (choice.caution, IDLE))
    if ours is None or idle is None or idle <= ours + WORTHWHILE:
        return choice
    planned, idle_will_do = (
        advice_for(inputs, caution).inside_from is not None for caution in (choice.caution, IDLE)
    )
    # A plan that is as sure as was asked is not given up for one that fails in typical years.
    if planned and choice.enough and not idle_will_do:
        return choice
    return ChosenCaution(IDLE, choice.enough)
