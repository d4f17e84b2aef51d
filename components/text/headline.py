"""The verdict's first line."""

from typing import Any

from components.text.language import _, listed
from components.text.numbers import amount, count
from models.core.assessment import Assessment, Breach, Quantity


def breach_clause(quantity: Quantity, high: bool) -> str:
    """Say, as a clause, that a quantity is above its ceiling (if `high`) or below its floor."""
    limit = quantity.ceiling if high else quantity.floor
    values = {"name": quantity.name, "today": amount(quantity.today, quantity.unit)}
    if quantity.name:
        values["limit"] = amount(limit, quantity.unit)
        if high:
            return _("{name} is at {today}, above its ceiling of {limit}", **values)
        return _("{name} is at {today}, below its floor of {limit}", **values)
    if high:
        return _("{today} is above the ceiling of {limit}", limit=count(limit), **values)
    return _("{today} is below the floor of {limit}", limit=count(limit), **values)


def _breach_finding(breach: Breach) -> str:
    """Say, as a clause, which limit is broken today or must break later."""
    if breach.quantity and breach.year == 0:
        return breach_clause(breach.quantity, breach.edge == "ceiling")
    if breach.year:
        problem = _("one must break by year {year}", year=breach.year)
    elif breach.quantity and breach.edge == "floor":
        problem = _(
            "numbers will fall below {floor} whatever is done", floor=count(breach.quantity.floor)
        )
    elif breach.quantity and breach.edge == "ceiling":
        ceiling = count(breach.quantity.ceiling)
        problem = _(
            "numbers will pass {ceiling} even with the most effort allowed", ceiling=ceiling
        )
    elif breach.edge == "either":
        problem = _("staying under the ceiling would later take numbers below the floor")
    else:
        problem = _("no allowed effort can keep it so")
    if breach.quantity:
        today = amount(breach.quantity.today, breach.quantity.unit)
        return _("{today} is within the limits, but {problem}", today=today, problem=problem)
    return _("today's numbers are within the limits, but {problem}", problem=problem)


def _long_run_finding(assessment: Assessment[Any, Any], kept: bool) -> str:
    """Say, as a clause, that the limits can be `kept` for good, or that they cannot."""
    first, *others = assessment.quantities
    if others or first.ceiling == float("inf"):
        subject = listed(
            quantity.name or amount(quantity.today, quantity.unit) for quantity in (first, *others)
        )
        if kept:
            return _("{subject} can be kept within the limits", subject=subject)
        return _("the limits for {subject} cannot all be kept for good", subject=subject)
    values = {"floor": count(first.floor), "today": amount(first.today, first.unit)}
    if kept:
        ceiling = count(first.ceiling)
        return _(
            "today's {today} can be kept between {floor} and {ceiling}", ceiling=ceiling, **values
        )
    ceiling = amount(first.ceiling, first.unit)
    return _(
        "numbers cannot be kept between {floor} and {ceiling} for good", ceiling=ceiling, **values
    )


def finding(assessment: Assessment[Any, Any]) -> str:
    """Say, as a clause, where the population stands against its limits."""
    if assessment.status == "unknown":
        return _("it is not known yet whether the limits can be kept")
    if assessment.status == "borderline":
        return _("it is too close to call whether the limits can be kept")
    if assessment.status == "recoverable" or (assessment.breach and assessment.status != "safe"):
        return _breach_finding(assessment.breach or Breach())
    return _long_run_finding(assessment, assessment.status == "safe")


def headline(assessment: Assessment[Any, Any]) -> str:
    """Write the verdict's first line: a short answer, such as "Not yet", and the finding."""
    status, clause = assessment.status, finding(assessment)
    if status == "borderline":
        return _("Borderline: this is too close to call.")
    if status == "unknown":
        return _("No answer yet: {finding}.", finding=clause)
    if status == "safe" and assessment.unsure:
        if (assessment.chance or 0) < 0.5:
            return _("Only with luck: {finding}.", finding=clause)
        return _("Yes, but not as surely as required: {finding}.", finding=clause)
    if status == "safe" and assessment.proposal_fails:
        return _("Yes: {finding}, but not with the fixed quota.", finding=clause)
    if status == "safe":
        return _("Yes: {finding}.", finding=clause)
    if status == "recoverable" and assessment.late:
        return _("Not by the deadline: {finding}.", finding=clause)
    if status == "recoverable":
        return _("Not yet: {finding}.", finding=clause)
    if assessment.close_call:
        return _("Probably not: {finding}.", finding=clause)
    return _("No: {finding}.", finding=clause)
