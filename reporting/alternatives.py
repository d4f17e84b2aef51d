"""The table of what a council could do in place of the proposal, each with its figures."""

from collections.abc import Iterator
from typing import Any

from components.text.chance import CLEARLY, last_date
from components.text.inputs import label_of, setting
from components.text.judgement import shortfall
from components.text.language import _, listed, paragraph
from components.text.numbers import in_100, rough, two_digits
from components.views.page import AnyPage
from components.views.population import repeats_idle
from components.views.risk import chance_column
from components.views.table import Table, words
from models.core.advice.alternatives import SAVING, Alternative, cheaper, without_killing
from models.core.assessment import Assessment
from models.core.frames import Column
from models.core.uncertainty.futures import ADVISED, Outlook
from models.core.uncertainty.outcome import outcome

AnyAssessment = Assessment[Any, Any]


def _row(label: str, outlook: Outlook | None, why_not: str) -> list[Any]:
    if not (outlook and (spent := outlook.spending)):
        return [label, None, None, "–", None, why_not]
    low, high, handled = map(two_digits, (spent.total.low, spent.total.high, spent.handled.high))
    return [label, low, high, outlook.chance, handled, why_not]


def _against_the_proposal(page: AnyPage, assessment: AnyAssessment, rival: Outlook) -> str:
    """Say how an option that meets the terms compares with the proposal; "" if it is no worse."""
    if not (assessment.spending and rival.spending):
        return ""
    usual, own = assessment.spending.total.median, rival.spending.total.median
    if not page.cost_note and own > (1 + SAVING) * usual:
        extra = rough(own - usual, assessment.inputs.currency)
        return _("It typically costs about {sum} more.", sum=extra)
    if (rival.chance or 0) < (assessment.chance or 0) - CLEARLY:
        return _("It is less sure than the proposal.")
    return ""


def _replanned(
    page: AnyPage, assessment: AnyAssessment, label: str, option: Alternative
) -> list[Any]:
    other, needs, short = option.assessment, "", ""
    outlook = other.risk.advised if other.risk and not other.late else None
    if outlook is None:
        return _row(label, None, _("No such plan was found that meets the limits in time."))
    if option.fix:
        changes = (
            _(
                "“{input}” at {value}",
                input=label_of(other.inputs, name),
                value=setting(other.inputs, name, value),
            )
            for name, value in option.fix.changes.items()
        )
        needs = _("It needs {changes}.", changes=listed(changes))
    if other.unsure or (outlook.chance or 0) < assessment.inputs.confidence - CLEARLY:
        short = _("It is under the {asked} required.", asked=in_100(assessment.inputs.confidence))
    why_not = paragraph(needs, short, _against_the_proposal(page, assessment, outlook))
    return _row(label, outlook, why_not or _("It meets the terms too."))


def _fixed(page: AnyPage, assessment: AnyAssessment, policy: str) -> list[Any]:
    assert assessment.risk
    outlook = assessment.risk.outlooks[policy]
    result = outcome(assessment.risk.simulator, assessment.inputs, policy)
    why_not = shortfall(assessment, result) or _against_the_proposal(page, assessment, outlook)
    unproven = _(
        "It does well over these years, but was not shown to be within the means allowed and to "
        "keep the limits for good."
    )
    return _row(page.model.alternatives[policy], outlook, why_not or unproven)


def _rows(page: AnyPage, assessment: AnyAssessment) -> Iterator[list[Any]]:
    model, risk = page.model, assessment.risk
    assert risk
    if risk.advised:
        yield _row(_("The proposal"), risk.advised, "")
        if gentle := without_killing(model, assessment):
            yield _replanned(page, assessment, _("No killing"), gentle)
        yield from (_row(label, None, why) for label, why in page.further_options(assessment))
        label = _("More catch, less sure") if page.cost_note else _("Cheaper, less sure")
        if thrifty := cheaper(model, assessment, harvest=bool(page.cost_note)):
            yield _replanned(page, assessment, label, thrifty)
        elif assessment.spending and assessment.spending.total.high:
            yield _row(label, None, _("Asking for less confidence gains next to nothing here."))
    for policy in model.shown_policies(assessment.inputs):
        if policy != ADVISED and policy in risk.outlooks:
            yield from [_fixed(page, assessment, policy)] * (
                not repeats_idle(model, assessment, policy)
            )


def alternatives(page: AnyPage, assessment: AnyAssessment) -> Table:
    """Tabulate the cost and chance of the proposal and of each alternative, with why that loses."""
    if assessment.withheld:
        row = [_("Any quota"), _("The data allow none to be judged.")]
        return Table.of([words("option", _("Option")), words("why_not", _("Why not"))], [row])
    assert assessment.risk
    currency, toll = assessment.inputs.currency, assessment.risk.simulator.ledger.handled
    columns = [
        words("option", _("Option")),
        Column("cost_low", _("Cost from"), unit=currency, missing="–"),
        Column("cost_high", _("Cost up to"), unit=currency, missing="–"),
        chance_column(_("Chance")),
        Column("handled", _("{handled}, up to", handled=toll), missing="–"),
        words("why_not", _("Why not")),
    ]
    title = _("The alternatives, up to {date}", date=last_date(assessment))
    return Table.of(columns, _rows(page, assessment), fold=title)
