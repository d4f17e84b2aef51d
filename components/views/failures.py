"""The card on what becomes of the advice if an assumption fails."""

from collections.abc import Mapping
from typing import Any

from components.plots import figures, theme
from components.text.chance import last_date
from components.text.failures import how_it_fails
from components.text.language import _, paragraph, say, sentence
from components.text.numbers import two_digits
from components.views.table import Table, words
from components.views.view import Panel
from models.core.assessment import Assessment
from models.core.frames import Column
from models.core.model import AnyModel


def failures_panel(
    model: AnyModel, how_to_measure: Mapping[str, str], assessment: Assessment[Any, Any]
) -> Panel:
    """Show the advice's chance and cost if each assumption fails, the most harmful first.

    `how_to_measure` has a sentence for each assumption that a user can check, by its label.
    """
    if not (failures := model.with_failures(assessment).failures):
        return Panel(_("There is no advice in time whose assumptions could be tested."))
    labels, rows = [say(each.label) for each in failures], list(range(0, -len(failures), -1))
    usual, ends = 100 * (assessment.chance or 0), (rows[-1] - 0.6, 0.6)
    chances = [100 * each.chance for each in failures]
    traces = [
        figures.bars(_("If it fails"), chances, rows, theme.SKY, orientation="h", labels=labels),
        figures.line(_("As assumed"), [(usual, end) for end in ends], theme.INK, "dash", 1.4),
    ]
    across = figures.axis(_("Chance of keeping the limits (%)"), 0, 102)
    up = figures.axis(_("Assumption"), *ends, tickvals=rows, ticktext=labels, showgrid=False)
    cost = _("Typical cost up to {date}", date=last_date(assessment))
    columns = [
        words("doubt", _("Assumption")),
        words("case", _("If it is")),
        Column("chance", _("Chance"), "chance"),
        Column("cost", cost, unit=assessment.inputs.currency),
    ]
    cases = (
        [f.label, sentence(how_it_fails(f)), f.chance, two_digits(f.spending.total.median)]
        for f in failures
    )
    tables = [Table.of(columns, cases)]
    if ways := [[f.label, how_to_measure[f.label]] for f in failures if f.label in how_to_measure]:
        columns = [words("doubt", _("Assumption")), words("how", _("How to measure it"))]
        tables.insert(0, Table.of(columns, ways, fold=_("How to measure each")))
    how = how_to_measure.get(failures[0].label)
    summary = paragraph(
        _("Each assumption is made to fail alone, while the advice's rule is still followed."),
        _("“{assumption}” matters most.", assumption=labels[0]),
        _("To measure it: {how}", how=how) if how else "",
    )
    return Panel(summary, figures.figure(traces, across, up), tables)
