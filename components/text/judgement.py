"""Why a policy fails to meet the terms, in words."""

from typing import Any

from components.text.dates import clock_of, duration
from components.text.inputs import label_of
from components.text.language import _
from components.text.numbers import in_100
from models.core.assessment import SAMPLING_ERROR, Assessment
from models.core.uncertainty.outcome import Outcome


def shortfall(assessment: Assessment[Any, Any], outcome: Outcome) -> str:
    """Say why a policy misses the limits, the deadline or the confidence; "" if it meets them."""
    inputs = assessment.inputs
    if assessment.withheld:
        return _("Its data must be checked before anything is judged from them.")
    known = outcome.broken in type(inputs).model_fields
    limit = label_of(inputs, outcome.broken) if known else ""
    if outcome.broken_at is not None:
        date = clock_of(assessment).date(outcome.broken_at)
        if limit:
            return _("It breaks the limit “{limit}” by {date}.", limit=limit, date=date)
        return _("It breaks a limit by {date}.", date=date)
    if outcome.back_in is None and limit:
        return _("It does not get within the limit “{limit}”.", limit=limit)
    if outcome.back_in is None:
        return _("It does not get within the limits.")
    if 0 < inputs.deadline < outcome.back_in - 1e-9:
        return _("It misses the deadline, taking {duration}.", duration=duration(outcome.back_in))
    if outcome.chance is not None and outcome.chance < inputs.confidence - SAMPLING_ERROR:
        return _(
            "It keeps the limits in only {chance} futures, against the {asked} asked.",
            chance=in_100(outcome.chance),
            asked=in_100(inputs.confidence),
        )
    return ""
