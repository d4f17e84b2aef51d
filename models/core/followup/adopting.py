"""Adopting and reviewing with amounts by position, as the first releases offered them."""

from collections.abc import Sequence
from datetime import date

from models.core.followup import recording
from models.core.model import AnyModel
from models.core.uncertainty.inputs import UncertainInputs


def adopted(model: AnyModel, inputs: UncertainInputs, day: date) -> UncertainInputs:
    """Return the inputs with the advice adopted on `day`: its orders and forecast on record."""
    return recording.adopt(model, inputs, recording.Signature(day=day))


def reviewed(
    model: AnyModel,
    inputs: UncertainInputs,
    year: int,
    counts: Sequence[float],
    done: Sequence[float | None],
) -> UncertainInputs:
    """Return the inputs with the `counts` of a calendar `year` on record, and as today's numbers.

    `counts` has a number for each quantity. `done` has the amount that was carried out of each
    measure, or None where that is not known.
    """
    keys = (measure.key for measure in model.at(inputs).summed_measures)
    amounts = dict(zip(keys, done, strict=False))
    return recording.review(model, inputs, year, counts, recording.Signature(), amounts)
