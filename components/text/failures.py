"""What the failure of an assumption does to the advice, in words."""

from typing import Any

from components.text.chance import CLEARLY
from components.text.language import _
from components.text.numbers import in_100, percent, rough
from models.core.assessment import Assessment
from models.core.uncertainty.failures import Failure

DEARER = 1.1  # A rise in cost that is worth a mention.


def how_it_fails(failure: Failure) -> str:
    """Say how an assumption differs from what was assumed, as a phrase to follow "is"."""
    if failure.factor is None:
        if failure.higher:
            return _("at the high end of what the data allow")
        return _("at the low end of what the data allow")
    if failure.factor in (0.5, 2):
        return _("twice what is assumed") if failure.higher else _("half of what is assumed")
    gap = percent(abs(failure.factor - 1), 0)
    if failure.higher:
        return _("{share} above what is assumed", share=gap)
    return _("{share} below what is assumed", share=gap)


def main_doubt(assessment: Assessment[Any, Any], priced: bool = True) -> str:
    """Say which assumption's failure does most harm, and how much; "" if none was tried.

    Unless the advice is `priced`, so that a higher cost is a loss, only its chance is mentioned.
    """
    if not (assessment.failures and assessment.spending):
        return ""
    worst, usual = assessment.failures[0], assessment.spending.total
    cost = worst.spending.total.median
    values = {"assumption": worst.label, "wrong": how_it_fails(worst)}
    if worst.chance <= (assessment.chance or 0) - CLEARLY:
        values["chance"] = in_100(worst.chance)
        if priced and cost > max(usual.high, DEARER * usual.median):
            return _(
                "If “{assumption}” is {wrong}, the chance falls to {chance}, and the whole cost "
                "rises to about {cost}.",
                cost=rough(cost, assessment.inputs.currency),
                **values,
            )
        return _("If “{assumption}” is {wrong}, the chance falls to {chance}.", **values)
    if priced and cost > DEARER * usual.median > 0:
        return _(
            "If “{assumption}” is {wrong}, the chance holds, but the cost rises by about {share}.",
            share=percent(cost / usual.median - 1, 0),
            **values,
        )
    return _("No single assumption that was tried changes the chance much.")
