"""The verdict on any model's assessment."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Generic, Literal

from components.text.chance import how_sure, remedies_intro, remedy_button
from components.text.dates import Calendar, clock, duration
from components.text.fate import left_alone
from components.text.headline import headline
from components.text.language import _, listed, paragraph
from components.text.numbers import cell
from components.text.warnings import Action, Caveat, caveat, together
from models.core.arrays import Array
from models.core.assessment import Assessment, Depth, Plan, Remedy
from models.core.messages import N_
from models.core.model import DetailsT, InputsT, Model

NO_PLAN = N_("The search found no plan that passes the accuracy check, so none is advised.")
CLOSE_TO_THE_EDGE = N_(
    "It is within the grid's error of the safe zone's edge, so treat it as unsafe."
)
THIS_PERIOD = {"month": N_("This month"), "quarter": N_("This quarter"), "year": N_("This year")}


@dataclass(frozen=True)
class Verdict:
    """The answer at the top of a page or a report, in translated sentences.

    Attributes:
        tone: The colour of the verdict's box.
        headline: The short answer.
        reason: Why that is the answer.
        advice: What to do now.
        actions: Buttons, for the remedies and for the warnings.
        chance: How often the advice keeps the limits.
        caveat: The warnings about the inputs.
        offer: The sentence that introduces the remedies.
        facts: A report's lines, each a label and a text.
        examples: A sentence on which of the numbers are still an example's.
        acceptable_examples: Whether the user may confirm some of those numbers as their own.
    """

    tone: Literal["good", "caution", "bad"]
    headline: str
    reason: str
    advice: str = ""
    actions: Sequence[Action] = ()
    chance: str = ""
    caveat: str = ""
    offer: str = ""
    facts: Sequence[tuple[str, str]] = ()
    examples: str = ""
    acceptable_examples: bool = False


class Wording(Generic[InputsT, DetailsT]):
    """The parts of a verdict that a model's page can word for itself. Each has a default."""

    model: Model[InputsT, DetailsT]

    def reason(self, assessment: Assessment[InputsT, DetailsT]) -> str:
        """Explain the headline. The default says what happens with no action."""
        return left_alone(assessment, self.model.policies[-1])

    def instruction(self, assessment: Assessment[InputsT, DetailsT], amounts: Array) -> str:
        """Word one period's `amounts`, one for each measure, to follow "This year:"."""
        measures = assessment.plan.measures if assessment.plan else ()
        return listed(
            _("set “{measure}” to {amount}", measure=measure.label, amount=cell(value, measure))
            for measure, value in zip(measures, amounts.tolist(), strict=True)
        )

    def advice(self, assessment: Assessment[InputsT, DetailsT]) -> str:
        """Say what to do in the plan's first period, and add the remark."""
        return _advice(assessment, self)

    def remark(self, assessment: Assessment[InputsT, DetailsT]) -> str:
        """Return a text to follow the advice, or to replace it if there is no plan."""
        return ""

    def fix_note(self, assessment: Assessment[InputsT, DetailsT], fix: Remedy) -> str:
        """Return a clause on what a fix gives up, to add to its button; "" if that is plain."""
        return ""


def way_back(assessment: Assessment[Any, Any]) -> str:
    """Say how long the shortest way back to the safe zone takes, or that none was found."""
    if assessment.way_back:
        length = clock(assessment.start_month).length(assessment.way_back)
        return _("The shortest way back found takes {duration}.", duration=length)
    if assessment.depth is Depth.QUICK:
        return _("The way back is being worked out.")
    return _("No way back to the safe zone was found.")


def _plan_is_slower(assessment: Assessment[Any, Any]) -> bool:
    """Tell whether the plan takes over half a month longer than the shortest way back."""
    plan = assessment.plan
    return plan is not None and plan.inside_from > (assessment.way_back or 0) + 1 / 24


def _reason(assessment: Assessment[Any, Any], words: Wording[Any, Any]) -> str:
    late = _(
        "That misses the deadline of {duration}.", duration=duration(assessment.inputs.deadline)
    )
    if assessment.status != "recoverable":
        return words.reason(assessment)
    too_slow = assessment.late and (assessment.way_back or 0) > assessment.inputs.deadline
    pace = late if too_slow else ""
    if assessment.inputs.deadline and not assessment.late and _plan_is_slower(assessment):
        pace = _("The deadline allows a gentler plan.")
    return paragraph(way_back(assessment), pace, words.reason(assessment))


def _orders(assessment: Assessment[Any, Any], plan: Plan, words: Wording[Any, Any]) -> str:
    """Say what to do first. A plan that is dated by month also names its next change."""
    first = words.instruction(assessment, plan.amounts[0])
    when: str = THIS_PERIOD[plan.period]
    if assessment.start_year:
        when = _("After the {year} count", year=str(assessment.start_year))
    lines = [_("{when}: {order}.", when=when, order=first)]
    dates = clock(assessment.start_month)
    if isinstance(dates, Calendar) and len(plan.changes) > 1:
        month = dates.month(plan.times[plan.changes[1]])
        order = words.instruction(assessment, plan.amounts[plan.changes[1]])
        lines.append(
            _("From {month}, if counts are as planned: {order}.", month=month, order=order)
        )
    if assessment.status != "safe" and _plan_is_slower(assessment):
        length = dates.length(plan.inside_from)
        back = _("This plan is back within limits in {duration}.", duration=length)
        if assessment.late:
            back = _("This plan misses the deadline: it is back in {duration}.", duration=length)
        elif assessment.inputs.deadline:
            back = _("This plan meets the deadline: it is back in {duration}.", duration=length)
        lines.append(back)
    return paragraph(*lines)


def _advice(assessment: Assessment[Any, Any], words: Wording[Any, Any]) -> str:
    remark = words.remark(assessment)
    if assessment.plan:
        return paragraph(_orders(assessment, assessment.plan, words), remark)
    searched = assessment.depth > Depth.QUICK and assessment.status != "impossible"
    return paragraph(remark or (NO_PLAN if searched else ""))


def caveats(assessment: Assessment[Any, Any]) -> Caveat:
    """Merge all of an assessment's warnings into one caveat, whose text may be empty."""
    return together(*map(caveat, assessment.warnings)) or Caveat("")


def verdict(
    assessment: Assessment[InputsT, DetailsT], words: Wording[InputsT, DetailsT]
) -> Verdict:
    """Put an assessment into words, with the model's own sentences taken from `words`."""
    doubts = caveats(assessment)
    flawed = doubts.text or assessment.proposal_fails or assessment.needs_fixing
    good, bad = assessment.status == "safe" and not flawed, assessment.status == "impossible"
    fixes = (
        remedy_button(assessment, fix, words.fix_note(assessment, fix))
        for fix in assessment.fixes or ()
    )
    return Verdict(
        "bad" if bad or assessment.late else "good" if good else "caution",
        headline(assessment),
        _reason(assessment, words),
        words.advice(assessment),
        [*fixes, *doubts.actions],
        how_sure(words.model, assessment),
        doubts.text,
        remedies_intro(assessment),
    )
