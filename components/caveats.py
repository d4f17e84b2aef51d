"""Warnings for the verdict, about inputs that several pages have."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from components.view import Action, Caveat
from components.wording import count
from models.evidence.fitting import CannotFit, Fit
from models.evidence.inputs import UncertainInputs
from models.inputs import InputError

OUT_OF_SCALE = 1.5
SEE_FIT = "See “The model against your data”."


def out_of_scale(
    today: float, unmanaged: float, unit: str, rescale: Callable[[], dict[str, Any]]
) -> Caveat | None:
    """The model expects such a count to crash by itself, which flatters every plan."""
    if not 0 < OUT_OF_SCALE * unmanaged < today:
        return None
    actions = []
    with suppress(InputError):
        actions.append(Action("Scale the model to my count", rescale(), remedy=False))
    return Caveat(
        f"Check the scale: this model holds only {count(unmanaged)} {unit} when left alone, so it "
        f"expects your {count(today)} to fall by themselves.",
        actions,
    )


def unfitted(inputs: UncertainInputs, *rates: str) -> Caveat | None:
    """Imported data look as if they had gone into the answer, which they have not."""
    fields = type(inputs).model_fields
    if not inputs.has_history or any(getattr(inputs, n) != fields[n].default for n in rates):
        return None
    return Caveat(f"This answer rests on the published rates, not on your data. {SEE_FIT}")


def doubtful_fit(inputs: UncertainInputs, fitter: Callable[[Any], Fit] | None) -> Caveat | None:
    """A fit's faults must follow it into the verdict, once it is applied."""
    if fitter is None or not inputs.has_history:
        return None
    try:
        fit = fitter(inputs)
    except CannotFit:
        return None
    if any(getattr(inputs, each.name) != fit.changes[each.name] for each in fit.estimates):
        return None
    if any(each.on_bound for each in fit.estimates):
        return Caveat(f"The rates come from a fit that should not be trusted. {SEE_FIT}")
    if not all(series.skilful for series in fit.series):
        return Caveat(f"The fitted rates were not shown to beat “same as last year”. {SEE_FIT}")
    return None
