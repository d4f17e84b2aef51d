"""The aim of a decline in words: what it sets, what the plan gives, and what a fix gives up."""

from collections.abc import Mapping
from typing import Any

from components.text.dates import whole_years
from components.text.language import _, paragraph
from components.text.numbers import count, percent
from models.core.assessment import Remedy
from models.woodpigeon.aim import Aim, Values, implied_by_aim
from models.woodpigeon.inputs import PER_FEMALE, WoodpigeonInputs
from models.woodpigeon.model import WoodpigeonAssessment
from pages.woodpigeon.birds import in_birds
from pages.woodpigeon.sentences import birds

NOTICEABLE = 0.005  # The least decline that is written as more than 0%.


def in_words(aim: Aim) -> str:
    """Write an aim as a phrase, such as "40% fewer within 5 years"."""
    share, years = percent(aim.decline), whole_years(aim.years)
    return _("{share} fewer within {years}", share=share, years=years)


def promise(assessment: WoodpigeonAssessment) -> str:
    """Say, as a clause with no date, that the aim can be met; "" if there is none left to meet."""
    inputs = assessment.inputs
    if inputs.aim != "decline" or inputs.females <= inputs.decline.females:
        return ""
    return _(
        "{today} can be brought down to {limit} (the aim of {share} fewer)",
        today=birds(inputs.females),
        limit=count(PER_FEMALE * inputs.decline.females),
        share=percent(inputs.wanted_decline),
    )


def against_the_plan(assessment: WoodpigeonAssessment) -> str:
    """State the user's aim in birds, and why the plan goes further; "" if no aim is set."""
    if assessment.inputs.aim != "decline":
        return ""
    aim, plan = assessment.inputs.decline, in_birds(assessment).plan
    stated = _(
        "The aim is {aim}: from {start} to at most {number}.",
        aim=in_words(aim),
        start=count(PER_FEMALE * aim.start),
        number=birds(aim.females),
    )
    decline = 1 - plan.totals[-1, 0] / (PER_FEMALE * aim.start) if plan else 0
    if decline < aim.decline + NOTICEABLE:
        return stated
    further = _(
        "The plan ends at {share} fewer, which leaves room for bad years and miscounts.",
        share=percent(decline, 0),
    )
    return paragraph(stated, further)


def given_up(inputs: WoodpigeonInputs, fix: Remedy) -> str:
    """Say in a clause that a fix gives up the aim, and what is left; "" if it keeps the aim."""
    if inputs.aim != "decline" or (fixed := inputs.changed(**fix.changes)).aim == "decline":
        return ""
    aim = inputs.decline
    decline = round(1 - fixed.amount("ceiling") / aim.start, 3)
    if decline < NOTICEABLE:
        return _("gives up the aim of {aim}, and asks for no decline", aim=in_words(aim))
    left = Aim(decline, aim.passed + fixed.recover_within, aim.start, aim.passed)
    return _("gives up the aim of {aim}, for {left}", aim=in_words(aim), left=in_words(left))


def _moves(before: Values, after: Values) -> str:
    """Say where an aim has put the ceiling and the deadline, and the floor if that has moved."""

    def size(values: Values, limit: str) -> str:
        return birds(values[limit] * values["baseline"])

    ceiling, floor = size(after, "ceiling"), size(after, "floor")
    years = whole_years(after["recover_within"])
    room = _("The floor moves to {floor}, to leave room.", floor=floor)
    return paragraph(
        _(
            "The aim sets the ceiling at {ceiling}, and the deadline at {years}.",
            ceiling=ceiling,
            years=years,
        ),
        room if floor != size(before, "floor") else "",
    )


def kept_in_step(before: Values, after: Values) -> tuple[Mapping[str, Any], str]:
    """Return the inputs that an aim makes follow an edit, and a notice that says so."""
    try:
        if not (changes := implied_by_aim(before, after)) or after["aim"] != "decline":
            return changes, ""
        if "aim" not in changes:
            return changes, _moves(before, {**after, **changes})
        dropped = _(
            "The aim of {aim} is given up: the limits and the deadline now stand as they are set.",
            aim=in_words(Aim.of(before)),
        )
    except (TypeError, ValueError, ArithmeticError):  # A box holds what validation will refuse.
        return {}, ""
    return changes, dropped
