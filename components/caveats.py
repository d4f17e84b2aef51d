"""Warnings for the verdict, about inputs that several pages have."""

import math
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from typing import Any

from components.view import Action, Caveat
from components.wording import count, percent
from models.evidence.fitting import Fit
from models.evidence.inputs import UncertainInputs
from models.inputs import InputError

OUT_OF_SCALE = 1.5
FRESH_YEARS = 2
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


def stale(inputs: Any, today: float) -> Caveat | None:
    """An import takes today's numbers from the data's last year, however long ago that is."""
    years = [year for year, value, *_ in inputs.history if value and abs(value - today) < 0.5]
    if not years or max(years) >= date.today().year - FRESH_YEARS:
        return None
    return Caveat(f"Today's numbers are those of {max(years):.0f}: enter a new count.")


def doubtful_fit(inputs: UncertainInputs, fit: Fit | None) -> Caveat | None:
    """An applied fit's faults must follow it into the verdict."""
    if fit is None:
        return None
    if any(each.on_bound for each in fit.estimates):
        fault = Caveat(f"The rates come from a fit that should not be trusted. {SEE_FIT}")
    elif not all(series.skilful for series in fit.series):
        fault = Caveat(f"The fitted rates were not shown to beat “same as last year”. {SEE_FIT}")
    else:
        fault = None
    return together(fault, _noisier_than_assumed(inputs, fit))


def _noisier_than_assumed(inputs: UncertainInputs, fit: Fit) -> Caveat | None:
    scatter = max(series.scatter for series in fit.series)
    error = min(round(scatter, 2), inputs.about("counting_error").high)
    if error <= 2 * math.hypot(inputs.counting_error, inputs.yearly_variation):
        return None
    return Caveat(
        f"Your data scatter by about {percent(scatter, 0)} around the model, much more than the "
        "simulated futures do, so their chances are too hopeful.",
        [
            Action(
                f"Set the counting error to {percent(error)}", {"counting_error": error}, "", False
            )
        ],
    )


def together(*caveats: Caveat | None) -> Caveat | None:
    found = [each for each in caveats if each]
    if not found:
        return None
    return Caveat(
        " ".join(each.text for each in found),
        [action for each in found for action in each.actions],
        {cell: text for each in found for cell, text in each.cells.items()},
    )
