"""The sentences of the city page's verdict."""

from components.text.dates import Calendar, whole_years
from components.text.language import _, listed, ngettext, paragraph
from components.text.numbers import amount, count, exact_percent, money, percent
from components.text.warnings import Action
from models.city.dynamics import TRAPPED
from models.city.inputs import CityInputs
from models.city.model import BIRDS, KILLED, CityAssessment
from models.city.planning import LONGEST_WAY_BACK
from models.core.arrays import Array


def calendar(assessment: CityAssessment) -> Calendar:
    """Return the calendar that starts in the month of the count."""
    return Calendar.starting(assessment.inputs.count_month)


def order(amounts: Array) -> str:
    """Word a first year's amounts as an instruction. Every dovecote in it is taken to be new."""
    dovecotes, dosed, trapped, food_cut = amounts.tolist()
    parts = [
        (dovecotes, ngettext("open {n} dovecote", "open {n} dovecotes", round(dovecotes))),
        (dosed, _("dose {birds}", birds=amount(dosed, BIRDS))),
        (trapped, _("trap {birds}", birds=amount(trapped, BIRDS))),
        (food_cut, _("cut their food by {share} with a campaign", share=exact_percent(food_cut))),
    ]
    return listed(text for size, text in parts if size) or _("nothing is needed")


def headline(assessment: CityAssessment) -> str:
    """Say whether the budget gets the flock under its ceiling; "" if the usual headline serves."""
    inputs, due = assessment.inputs, assessment.details.prospect.due
    budget = money(inputs.budget, inputs.currency)
    if assessment.status == "unknown":
        return _("Checking whether {budget} a year can keep the limits…", budget=budget)
    if inputs.today <= inputs.ceiling:
        return ""
    values = {
        "budget": budget,
        "today": amount(inputs.today, BIRDS),
        "ceiling": count(inputs.ceiling),
        "month": calendar(assessment).month((inputs.due if due is None else due) / 12),
    }
    if due is None and assessment.way_back:
        return _("Not by {month}: {budget} a year brings {today} to {ceiling} too late.", **values)
    if due is None:
        return _("No: {budget} a year cannot bring {today} to {ceiling} for good.", **values)
    finding = _("{budget} a year can bring {today} down to {ceiling} by {month}", **values)
    if not (assessment.depth or inputs.deadline):
        finding = _("{budget} a year can bring {today} down to {ceiling}", **values)
    if assessment.unsure and (assessment.chance or 0) < 0.5:
        return _("Only with luck: {finding}.", finding=finding)
    if assessment.unsure:
        return _("Yes, but not as surely as required: {finding}.", finding=finding)
    if not assessment.depth:
        return _("If nothing goes wrong, {finding}.", finding=finding)
    return _("Yes: {finding}.", finding=finding)


def _planned(assessment: CityAssessment) -> str:
    plan, held, code = assessment.plan, assessment.details.advice, assessment.inputs.currency
    assert plan and held and plan.costs is not None
    if not plan.amounts.any() and not held.holding_cost:
        return _("Nothing needs to be bought. Count again in a year.")
    killed = plan.figures[KILLED].sum()
    whole = {"cost": money(plan.costs.sum(), code, True), "years": whole_years(len(plan.costs))}
    return paragraph(
        _(
            "This year: {order}, for {cost}.",
            order=order(plan.amounts[0]),
            cost=money(plan.costs[0], code),
        )
        if plan.amounts[0].any()
        else _("This year nothing needs to be bought."),
        _(
            "It should meet the target by {month}.",
            month=calendar(assessment).month(plan.inside_from),
        )
        if plan.inside_from
        else "",
        _(
            "Over {years} it costs about {cost} and kills about {birds}.",
            birds=rounded_birds(killed),
            **whole,
        )
        if killed
        else _("Over {years} it costs about {cost} and traps no birds.", **whole),
        _(
            "Holding about {birds} then costs about {cost} a year, for good.",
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
    inputs, dates = assessment.inputs, calendar(assessment)
    totals = assessment.projections["best_effort"].totals[:, 0]
    month = inputs.due or len(totals) - 1
    values = {"birds": rounded_birds(totals[month]), "month": dates.month(month / 12)}
    values["budget"] = money(inputs.budget, inputs.currency)
    if assessment.way_back:
        return _(
            "At its fastest, {budget} a year gets there in {later}, and is at {birds} in {month}.",
            later=dates.month(assessment.way_back),
            **values,
        )
    if month == len(totals) - 1:
        return _("The best found on {budget} a year leaves about {birds} in {month}.", **values)
    return _(
        "The best found on {budget} a year leaves about {birds} in {month}, and {final} in "
        "{later}.",
        final=count(float(f"{totals[-1]:.3g}")),
        later=dates.month((len(totals) - 1) / 12),
        **values,
    )


def _unplanned(assessment: CityAssessment) -> str:
    inputs, details = assessment.inputs, assessment.details
    if inputs.room < inputs.floor or inputs.today < inputs.floor:
        return _("No measure here adds birds, so no budget helps: it is the floor that must give.")
    if details.least_budget:
        least = _(
            "The least budget that works is {budget} a year, and only if nothing goes wrong.",
            budget=money(details.least_budget, inputs.currency),
        )
        return paragraph(least, _achieved(assessment))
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


def without_killing(assessment: CityAssessment) -> list[Action]:
    """Return a button that forbids trapping, in a list that is empty if the plan traps no birds."""
    if not (assessment.plan and assessment.plan.amounts[:, TRAPPED].any()):
        return []
    return [Action(_("No killing"), {"allow_trapping": False}, remedy=False)]


def count_note(inputs: CityInputs) -> str:
    """Say how many birds were counted and what share that is; "" if a count sees them all."""
    if inputs.counted_share == 1:
        return ""
    values = {"counted": count(inputs.birds), "share": percent(inputs.counted_share)}
    return _("The count was {counted}, and a count sees {share} of the birds.", **values)


def history_note(inputs: CityInputs, note: str) -> str:
    """Add to the `note` on past counts that they are not fitted, and whether they are scaled up."""
    scaled = _("They are scaled up, as a count sees {share}.", share=percent(inputs.counted_share))
    unfitted = _("The model is not fitted to them.")
    return paragraph(note, scaled if inputs.counted_share < 1 else "", unfitted) if note else ""
