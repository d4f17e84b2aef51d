"""The verdict on any model's assessment."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, Literal

from components.text.dates import Calendar, clock, whole_years
from components.text.fate import left_alone
from components.text.headline import headline
from components.text.inputs import label_of, setting
from components.text.language import _, listed, paragraph
from components.text.numbers import cell, in_100
from components.text.warnings import Action, Caveat, caveat, together
from models.arrays import Array
from models.assessment import Assessment, Depth, Plan, Remedy
from models.messages import N_
from models.model import DetailsT, InputsT, Model
from models.uncertainty.futures import ADVISED, Simulator

COMFORTABLE, WIDEST_MARGIN = 0.8, 0.5
NO_PLAN = N_("The search found no plan that passes the accuracy check, so none is advised.")
CLOSE_TO_THE_EDGE = N_(
    "It is within the grid's error of the safe zone's edge, so treat it as unsafe."
)
THIS_PERIOD = {"month": N_("This month"), "quarter": N_("This quarter"), "year": N_("This year")}


@dataclass(frozen=True)
class Verdict:
    tone: Literal["good", "caution", "bad"]
    headline: str
    reason: str
    advice: str = ""
    actions: Sequence[Action] = ()
    chance: str = ""
    caveat: str = ""


class Wording(Generic[InputsT, DetailsT]):
    """The words that only a model can give its verdict. Each has a plain default."""

    model: Model[InputsT, DetailsT]

    def reason(self, assessment: Assessment[InputsT, DetailsT]) -> str:
        return left_alone(assessment, self.model.policies[-1])

    def instruction(self, assessment: Assessment[InputsT, DetailsT], amounts: Array) -> str:
        """One period's `amounts`, as an order that follows "This year:"."""
        measures = assessment.plan.measures if assessment.plan else ()
        return listed(
            _("set “{measure}” to {amount}", measure=measure.label, amount=cell(value, measure))
            for measure, value in zip(measures, amounts.tolist(), strict=True)
        )

    def remark(self, assessment: Assessment[InputsT, DetailsT]) -> str:
        """It follows the advice, or stands in for it where there is no plan."""
        return ""


def way_back(assessment: Assessment[Any, Any]) -> str:
    if assessment.way_back:
        length = clock(assessment.start_month).length(assessment.way_back)
        return _("The shortest way back found takes {duration}.", duration=length)
    if assessment.depth is Depth.QUICK:
        return _("The way back is being worked out.")
    return _("No way back to the safe zone was found.")


def _remedy(assessment: Assessment[Any, Any], remedy: Remedy) -> Action:
    inputs, orders = assessment.inputs, []
    for name, value in remedy.changes.items():
        parts = {"input": label_of(inputs, name), "value": setting(inputs, name, value)}
        if value > getattr(inputs, name):
            orders.append(_("Raise “{input}” to {value}", **parts))
        else:
            orders.append(_("Lower “{input}” to {value}", **parts))
    label = "; ".join(orders)
    if remedy.years:
        length = clock(assessment.start_month).length(remedy.years)
        label = _("{change} (back in {duration})", change=label, duration=length)
    elif remedy.years == 0:
        label = _("{change} (safe at once)", change=label)
    return Action(label, remedy.changes)


def remedies(assessment: Assessment[Any, Any]) -> list[Action]:
    return [_remedy(assessment, remedy) for remedy in assessment.remedies]


def _reason(assessment: Assessment[Any, Any], words: Wording[Any, Any]) -> str:
    offer = _("The smallest changes that give a safe zone, though reaching it may take long:")
    if assessment.breach:
        offer = _("The smallest changes that give a way back, though it may be long:")
    return paragraph(
        way_back(assessment) if assessment.status == "recoverable" else "",
        words.reason(assessment),
        offer if assessment.remedies else "",
    )


def _orders(assessment: Assessment[Any, Any], plan: Plan, words: Wording[Any, Any]) -> str:
    """A plan that is reviewed by the calendar also names its next change."""
    first = words.instruction(assessment, plan.amounts[0])
    lines = [_("{when}: {order}.", when=THIS_PERIOD[plan.period], order=first)]
    dates = clock(assessment.start_month)
    if isinstance(dates, Calendar) and len(plan.changes) > 1:
        month = dates.month(plan.times[plan.changes[1]])
        order = words.instruction(assessment, plan.amounts[plan.changes[1]])
        lines.append(_("From {month}: {order}.", month=month, order=order))
    later = plan.inside_from > (assessment.way_back or 0) + 1 / 24
    if assessment.status != "safe" and later:
        length = dates.length(plan.inside_from)
        lines.append(_("This plan is back within limits in {duration}.", duration=length))
    return paragraph(*lines)


def _advice(assessment: Assessment[Any, Any], words: Wording[Any, Any]) -> str:
    remark = words.remark(assessment)
    if assessment.plan:
        return paragraph(_orders(assessment, assessment.plan, words), remark)
    searched = assessment.depth > Depth.QUICK and assessment.status != "impossible"
    return paragraph(remark or (NO_PLAN if searched else ""))


def judged_period(simulator: Simulator) -> str:
    first, last = (step // simulator.steps_a_year for step in (simulator.since, simulator.steps))
    if first == last:
        return _("in year {year}", year=last)
    if first:
        return _("from year {first} to year {last}", first=first, last=last)
    return _("for {years}", years=whole_years(last))


def caveats(assessment: Assessment[Any, Any]) -> Caveat:
    return together(*map(caveat, assessment.warnings)) or Caveat("")


def with_chance(first: Verdict, assessment: Assessment[Any, Any]) -> Verdict:
    risk, inputs = assessment.risk, assessment.inputs
    if (
        not risk
        or ADVISED not in risk.outlooks
        or (chance := risk.outlooks[ADVISED].chance) is None
    ):
        return first
    text = _(
        "Revised at each count, this stays within limits in {chance} simulated futures, {period}.",
        chance=in_100(chance),
        period=judged_period(risk.simulator),
    )
    if chance >= COMFORTABLE:
        return replace(first, chance=text)
    wider = [
        Action(_("Widen the safety margin"), {name: WIDEST_MARGIN}, remedy=False)
        for name, value in inputs
        if inputs.about(name).role == "margin" and value < WIDEST_MARGIN
    ]
    tone = "caution" if first.tone == "good" else first.tone
    return replace(first, tone=tone, chance=text, actions=[*first.actions, *wider])


def verdict(
    assessment: Assessment[InputsT, DetailsT], words: Wording[InputsT, DetailsT]
) -> Verdict:
    doubts = caveats(assessment)
    good = assessment.status == "safe" and not (doubts.text or assessment.proposal_fails)
    first = Verdict(
        "bad" if assessment.status == "impossible" else "good" if good else "caution",
        headline(assessment),
        _reason(assessment, words),
        _advice(assessment, words),
        [*doubts.actions, *remedies(assessment)],
        caveat=doubts.text,
    )
    return with_chance(first, assessment)
