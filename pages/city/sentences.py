"""The sentences of the city page's verdict."""

import math

from components.text.dates import Calendar, duration, whole_years
from components.text.language import _, listed, ngettext, paragraph
from components.text.numbers import amount, count, exact_percent, money, percent
from components.text.tiles import THIS_PERIOD
from models.city.inputs import CityInputs
from models.city.model import BIRDS, CityAssessment
from models.city.planning import LONGEST_WAY_BACK
from models.core.arrays import Array
from models.core.messages import N_

MEASURE_NOUNS = {
    "dovecotes": N_("dovecotes"),
    "dosed": N_("contraceptive feed"),
    "trapped": N_("trapping"),
    "food_cut": N_("a campaign"),
}


def calendar(assessment: CityAssessment) -> Calendar:
    """Return the calendar that starts in the month of the count."""
    return Calendar.starting(assessment.inputs.count_month)


def dovecote_order(number: int, built: int) -> str:
    """Word the order that leaves `number` dovecotes open, where `built` are open already."""
    if not built:
        return ngettext("open {n} dovecote", "open {n} dovecotes", number)
    if number <= built:
        return ngettext("keep {n} dovecote open", "keep {n} dovecotes open", number)
    return ngettext(
        "open {n} more dovecote ({all} in all)",
        "open {n} more dovecotes ({all} in all)",
        number - built,
        all=count(number),
    )


def order(amounts: Array, built: int = 0) -> str:
    """Word a year's amounts as an instruction, for a city with `built` dovecotes already open."""
    dovecotes, dosed, trapped, food_cut = amounts.tolist()
    parts = [
        (dovecotes, dovecote_order(round(dovecotes), built)),
        (dosed, _("dose {birds}", birds=amount(dosed, BIRDS))),
        (trapped, _("trap {birds}", birds=amount(trapped, BIRDS))),
        (food_cut, _("cut food by {share} with a campaign", share=exact_percent(food_cut))),
    ]
    return listed(text for size, text in parts if size) or _("nothing is needed")


def _terms(inputs: CityInputs) -> dict[str, str]:
    today = amount(inputs.terms.birds, BIRDS)
    return {
        "budget": money(inputs.budget, inputs.currency),
        "today": _("an estimated {birds}", birds=today) if estimate_note(inputs) else today,
        "ceiling": count(inputs.ceiling),
    }


def promise(inputs: CityInputs) -> str:
    """Say, as a clause, that the budget gets the flock to its ceiling; "" if it is not over it."""
    if inputs.terms.birds <= inputs.ceiling:
        return ""
    return _("{budget} a year can bring {today} down to {ceiling}", **_terms(inputs))


def obstacle(assessment: CityAssessment) -> str:
    """Say, as a clause, how the budget falls short; "" if the usual clause serves."""
    inputs, terms = assessment.inputs, _terms(assessment.inputs)
    if assessment.status == "unknown":
        return _("checking whether {budget} a year can keep the limits", **terms)
    if assessment.details.prospect.terms.upkeep > inputs.budget:
        return _("{budget} a year does not pay for the dovecotes already open", **terms)
    if inputs.terms.birds <= inputs.ceiling:
        return ""
    if assessment.way_back:
        return _("{budget} a year brings {today} down to {ceiling} too late", **terms)
    return _("{budget} a year cannot bring {today} down to {ceiling} for good", **terms)


def _planned(assessment: CityAssessment) -> str:
    plan, held, code = assessment.plan, assessment.details.advice, assessment.inputs.currency
    assert plan and held
    if not plan.amounts.any() and not held.holding_cost:
        return _("Nothing needs to be bought. Count again in a year.")
    first = order(plan.amounts[0], assessment.inputs.open_dovecotes)
    return paragraph(
        _("{when}: {order}.", when=THIS_PERIOD["year"], order=first)
        if plan.amounts[0].any()
        else _("This year nothing needs to be bought."),
        _(
            "After the programme, holding about {birds} costs about {cost} a year, for good.",
            birds=rounded_birds(held.held),
            cost=money(held.holding_cost, code, True),
        )
        if held.holding_cost
        else "",
    )


def rounded_birds(number: float) -> str:
    """Write a number of birds to three significant digits, with its unit."""
    return amount(float(f"{number:.3g}"), BIRDS)


def _achieved(assessment: CityAssessment) -> str:
    """Say how near the best programme on this budget comes."""
    inputs, totals = assessment.inputs, assessment.projections["best_effort"].totals[:, 0]
    left = totals[inputs.due or -1]
    # Rounding must not make a near miss read as a success.
    missed = float(f"{left:.3g}") <= inputs.ceiling < left
    values = {
        "birds": amount(math.ceil(left), BIRDS) if missed else rounded_birds(left),
        "budget": money(inputs.budget, inputs.currency),
    }
    if assessment.late and assessment.way_back:
        return _(
            "At its fastest, {budget} a year leaves about {birds} at the deadline, and needs "
            "{duration} more.",
            duration=duration(assessment.way_back - inputs.due / 12),
            **values,
        )
    month = calendar(assessment).month((inputs.due or len(totals) - 1) / 12)
    return _(
        "The best found on {budget} a year leaves about {birds} in {month}.", month=month, **values
    )


def least_budget(assessment: CityAssessment) -> str:
    """Give the least budget that has a programme at all; "" if the scenario's own has one."""
    if not (budget := assessment.details.least_budget):
        return ""
    return _(
        "From {budget} a year there is a programme, though only if nothing goes wrong.",
        budget=money(budget, assessment.inputs.currency),
    )


def _unplanned(assessment: CityAssessment) -> str:
    inputs, details = assessment.inputs, assessment.details
    if (upkeep := details.prospect.terms.upkeep) > inputs.budget:
        return _(
            "The open dovecotes alone cost {cost} a year. Close some, or raise the budget.",
            cost=money(upkeep, inputs.currency),
        )
    if min(inputs.terms.rates.unmanaged, inputs.terms.birds) < inputs.floor:
        return _("No measure here adds birds, so no budget helps: it is the floor that must give.")
    if details.least_budget:
        return _achieved(assessment)
    if details.lowest is None or details.lowest <= inputs.ceiling:
        return paragraph(
            _("No budget was found to work: the limits must widen."), _achieved(assessment)
        )
    values = {
        "birds": rounded_birds(details.lowest),
        "years": whole_years(inputs.deadline or LONGEST_WAY_BACK),
    }
    return paragraph(
        _(
            "No budget works: with every allowed measure, about {birds} are left after {years}. "
            "Raise the ceiling, or allow more measures or more time.",
            **values,
        ),
        _achieved(assessment),
    )


def advice(assessment: CityAssessment) -> str:
    """Say what the programme buys and costs, or why there is none; "" until it has been sought."""
    if assessment.plan:
        return _planned(assessment)
    return _unplanned(assessment) if assessment.depth else ""


def count_note(inputs: CityInputs) -> str:
    """Say how many birds were counted and what share that is; "" if a count sees them all."""
    if inputs.counted_share == 1:
        return ""
    values = {"counted": count(inputs.birds), "share": percent(inputs.counted_share)}
    return _("The count was {counted}, and a count sees {share} of the birds.", **values)


def estimate_note(inputs: CityInputs) -> str:
    """Say why today's number is not the one that the count gives; "" if it is."""
    if abs((birds := inputs.terms.birds) - inputs.today) < 1:
        return ""
    return _(
        "Today's count of {counted} and the earlier ones give an estimate of {birds}.",
        birds=amount(birds, BIRDS),
        counted=count(inputs.birds),
    )


def history_note(inputs: CityInputs, note: str) -> str:
    """Add to the `note` on past counts whether they are scaled up."""
    scaled = _("They are scaled up, as a count sees {share}.", share=percent(inputs.counted_share))
    return paragraph(note, scaled if inputs.counted_share < 1 else "") if note else ""
