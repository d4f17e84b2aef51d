"""The proposal that a report's reader votes on, and why the alternatives lose."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from components.text.chance import CLEARLY, judged_period
from components.text.dates import Calendar, clock, duration, whole_years
from components.text.headline import finding
from components.text.judgement import shortfall
from components.text.language import _, listed, paragraph, sentence
from components.text.numbers import amount, count, in_100, money, percent
from components.text.verdict import Verdict
from components.views.examples import announcing_examples, mixed_years
from components.views.page import AnyPage
from components.views.plan import PLACEHOLDER_COSTS
from components.views.population import repeats_idle
from components.views.risk import chance_column, with_ending
from components.views.table import Table, words
from models.core.assessment import Assessment, Plan
from models.core.frames import Column
from models.core.uncertainty.futures import ADVISED, NUDGE
from models.core.uncertainty.outcome import Outcome, outcome

AnyAssessment = Assessment[Any, Any]


def _aim(assessment: AnyAssessment) -> str:
    first, *others = assessment.quantities
    if others or first.ceiling == float("inf"):
        subject = listed(q.name or q.label for q in assessment.quantities)
        if assessment.status == "safe":
            return _("Proposal: keep {subject} within the limits set.", subject=subject)
        return _("Proposal: bring {subject} within the limits set.", subject=subject)
    limits = {"floor": count(first.floor), "ceiling": amount(first.ceiling, first.unit)}
    if first.floor <= first.today <= first.ceiling:
        return _("Proposal: hold numbers between {floor} and {ceiling}.", **limits)
    return _(
        "Proposal: bring numbers from {today} to between {floor} and {ceiling}.",
        today=count(first.today),
        **limits,
    )


def _cost(page: AnyPage, assessment: AnyAssessment, plan: Plan, advised: Outcome) -> str:
    inputs, years = assessment.inputs, float(advised.times[-1])
    whole, first = plan.cost(years), plan.cost(1)
    values = {
        "whole": money(advised.cost if whole is None else whole, inputs.currency, True),
        "years": whole_years(years),
    }
    text = _("About {whole} over {years}.", **values)
    if first is not None and years > 1:
        values["first"] = money(first, inputs.currency, True)
        text = _("About {first} in the first year, and {whole} over {years}.", **values)
    return paragraph(text, page.cost_note, PLACEHOLDER_COSTS if inputs.has_placeholders else "")


def _when(assessment: AnyAssessment, plan: Plan) -> str:
    dates = clock(assessment.start_month)
    if not plan.inside_from:
        return _("Within the limits from the start.")
    when = _(
        "Within the limits in {duration}, if all goes as expected.",
        duration=dates.length(plan.inside_from),
    )
    if isinstance(dates, Calendar):
        when = _(
            "Within the limits by {date}, if all goes as expected.",
            date=dates.month(plan.inside_from),
        )
    elif assessment.start_year:
        year = str(assessment.start_year + round(plan.inside_from))
        when = _("Within the limits by {date}, if all goes as expected.", date=year)
    deadline = duration(assessment.inputs.deadline)
    return paragraph(
        when,
        _("That misses the deadline of {duration}.", duration=deadline) if assessment.late else "",
    )


def _how_sure(assessment: AnyAssessment) -> str:
    if assessment.chance is None:
        return _("The way back is too long for its chance to be judged.")
    short = _("That is less than the {asked} required.", asked=in_100(assessment.inputs.confidence))
    return paragraph(
        _(
            "The limits hold in {chance} simulated futures, {period}, provided that each count is "
            "answered by the rule in this report.",
            chance=in_100(assessment.chance),
            period=judged_period(assessment),
        ),
        short if assessment.unsure else "",
    )


def _main_doubt(assessment: AnyAssessment) -> str:
    assert assessment.risk
    first = assessment.risk.influences[0]
    return _(
        "The outcome rests most on “{assumption}”. If that is off by {nudge} and the plan is not "
        "revised, numbers are off by {effect} on average.",
        assumption=first.label,
        nudge=percent(NUDGE, 0),
        effect=percent(max(abs(first.lower), abs(first.higher)), 0),
    )


def proposal(page: AnyPage, assessment: AnyAssessment) -> Verdict:
    """Reword the verdict as a proposal to vote on, with its cost, date, chance and main doubt.

    The headline says so instead if there is no plan, or if the plan is not ready for a vote.
    """
    inputs = assessment.inputs
    if assessment.withheld:
        return announcing_examples(page, inputs, page.verdict(assessment))
    doubts = [warning for warning in assessment.warnings if warning.bears_on_advice]
    assessment, objection = replace(assessment, warnings=doubts), page.objection(assessment)
    if not objection and mixed_years(page, inputs):
        objection = _("made-up numbers are mixed with the real counts")
    verdict = announcing_examples(page, inputs, page.verdict(assessment))
    plan, risk = assessment.plan, assessment.risk
    situation = f"{sentence(finding(assessment)).rstrip('.')}."
    doubt = _("Main doubt: {doubt}", doubt=verdict.caveat) if verdict.caveat else ""
    if not (plan and risk and risk.advised):
        headline = _("No plan can be proposed on these terms.")
        return replace(
            verdict, headline=headline, reason=paragraph(situation, verdict.reason), caveat=doubt
        )
    advised = outcome(risk.simulator, assessment.inputs, ADVISED)
    facts = [
        (_("Cost"), _cost(page, assessment, plan, advised)),
        (_("By when"), _when(assessment, plan)),
        (_("How sure"), _how_sure(assessment)),
        *([] if doubt else [(_("Main doubt"), _main_doubt(assessment))]),
    ]
    return replace(
        verdict,
        tone="caution" if objection else verdict.tone,
        headline=_("Not ready for a vote: {objection}.", objection=objection)
        if objection
        else _aim(assessment),
        reason=paragraph(situation, page.reason(assessment)),
        facts=facts,
        chance="",
        caveat=doubt,
    )


def _why_not(assessment: AnyAssessment, rival: Outcome, advised: Outcome | None) -> str:
    if fault := shortfall(assessment, rival):
        return fault
    if advised and (rival.chance or 0) < (advised.chance or 0) - CLEARLY:
        return _("It is less sure than the proposal.")
    if advised and rival.cost > 1.02 * advised.cost:
        return _("It costs more than the proposal.")
    return _(
        "It does well over these years, but was not shown to be within the means allowed and to "
        "keep the limits for good."
    )


def _alternatives(page: AnyPage, assessment: AnyAssessment) -> Iterator[list[Any]]:
    assert assessment.risk
    simulator, inputs, advised = assessment.risk.simulator, assessment.inputs, None
    if ADVISED in simulator.policies:
        advised = outcome(simulator, inputs, ADVISED)
        yield [_("The proposal"), advised.cost, advised.chance, ""]
    for name, label in page.model.alternatives.items():
        if name in simulator.policies and not repeats_idle(page.model, assessment, name):
            rival = outcome(simulator, inputs, name)
            why_not = _why_not(assessment, rival, advised)
            yield [with_ending(label, simulator, name), rival.cost, rival.chance, why_not]


def alternatives(page: AnyPage, assessment: AnyAssessment) -> Table:
    """Tabulate the cost and chance of the proposal and of each alternative, with why that loses."""
    if assessment.withheld:
        row = [_("Any quota"), _("The data allow none to be judged.")]
        return Table.of([words("option", _("Option")), words("why_not", _("Why not"))], [row])
    years = whole_years(assessment.horizon)
    columns = [
        words("option", _("Option")),
        Column(
            "cost", _("Cost over {years}", years=years), "significant", assessment.inputs.currency
        ),
        chance_column(_("Futures within limits")),
        words("why_not", _("Why not")),
    ]
    return Table.of(columns, _alternatives(page, assessment))
