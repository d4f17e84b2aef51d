"""The cards on sharing: the advice beside simpler splits, and what measures do next door."""

from typing import Any

import numpy as np

from components.plots import figures, theme
from components.text.chance import last_date
from components.text.dates import clock_of
from components.text.language import _, paragraph
from components.text.numbers import amount
from components.views.table import Table, words
from components.views.view import Panel
from models.city.model import BIRDS
from models.core.frames import Column
from models.core.uncertainty.futures import Outlook
from models.districts import studies
from models.districts.model import DistrictsAssessment
from models.districts.replay import Replay
from pages.districts.programme import DISTRICT
from pages.districts.sentences import names_at
from pages.districts.shown import shown

MOST_BARS = 15


def _row(assessment: DistrictsAssessment, replay: Replay, outlook: Outlook | None) -> list[Any]:
    prospect = assessment.details.prospect
    in_time = replay.in_time(prospect.due) & prospect.town.served
    late = np.flatnonzero(~replay.in_time(prospect.due))
    futures = outlook and outlook.places
    chances = [outlook.chance, round(futures.outside, 1)] if outlook and futures else []
    return [int(in_time.sum()), replay.cost, *chances, names_at(assessment, late) or "–"]


def splits_panel(assessment: DistrictsAssessment) -> Panel:
    """Set the advice beside an even split of the budget, and a split by birds."""
    programme, inputs = shown(assessment), assessment.inputs
    town, advised = programme.town, assessment.risk.advised if assessment.risk else None
    own = _("The advice") if assessment.plan else _("The best for this budget")
    rows = [[own, *_row(assessment, Replay.of(town, programme.amounts), advised)]]
    weights = {
        _("An even split"): np.ones(len(town)),
        _("A split by birds"): town.start.sum(axis=1),
    }
    for label, each in weights.items():
        split = studies.split(assessment, each)
        rows.append([label, *_row(assessment, split.replay, split.outlook)])
    cost = _("Cost up to {date}", date=last_date(assessment))
    columns = [words("sharing", _("The budget is shared by"))]
    columns += [
        Column("in_time", _("Districts in time")),
        Column("cost", cost, unit=inputs.currency),
    ]
    if advised:
        columns.append(Column("chance", _("Chance of the least sure"), "chance"))
        columns.append(Column("outside", _("Districts expected outside"), "number"))
    summary = _(
        "Under a split, each district does its best with a fixed share of the budget, and what it "
        "does not need goes unspent. “In time” and the cost are for when nothing goes wrong."
    )
    return Panel(summary, None, [Table.of([*columns, words("late", _("Not in time"))], rows)])


def neighbours_panel(assessment: DistrictsAssessment) -> Panel:
    """Show how each district's measures change its own birds, and those of the other districts."""
    programme, names = shown(assessment), assessment.inputs.names
    if not len(programme.town.borders.pairs):
        return Panel(_("No birds move between districts here, so no measure is felt next door."))
    year = programme.due or len(programme.amounts)
    effects = studies.effects(programme.town, programme.amounts, year)
    own, abroad = np.diag(effects), effects - np.diag(np.diag(effects))
    others, most = abroad.sum(axis=1), abs(abroad).argmax(axis=1)
    order = [place for place in np.argsort(-abs(others), kind="stable") if abs(own[place]) >= 0.5]
    if not order:
        return Panel(_("No district has orders, so no measure is felt next door."))
    first, date = order[0], clock_of(assessment).date(year)
    values = {"name": names[first], "birds": amount(abs(others[first]), BIRDS), "date": date}
    lead = _("By {date}, the measures in {name} leave {birds} fewer elsewhere.", **values)
    if others[first] > 0:
        lead = _("By {date}, the measures in {name} leave {birds} more elsewhere.", **values)
    why = _(
        "Less food pushes adults next door. Fewer chicks, or trapping, draws them in. Each row "
        "sets the programme against one in which that district alone does nothing."
    )
    drawn, rows = order[:MOST_BARS], list(range(0, -len(order[:MOST_BARS]), -1))
    labels, label = [names[place] for place in drawn], _("Change in the other districts' birds")
    bars = figures.bars(
        label, others[drawn], rows, theme.SKY, orientation="h", labels=labels, showlegend=False
    )
    ends = 1.1 * min(others.min(), -1), 1.1 * max(others.max(), 1)
    up = figures.axis(
        _("District"), rows[-1] - 0.6, 0.6, tickvals=rows, ticktext=labels, showgrid=False
    )
    columns = [DISTRICT, Column("own", _("Change in its own birds")), Column("others", label)]
    columns += [words("neighbour", _("Felt most in")), Column("there", _("Change there"))]
    felt = (
        [
            names[p],
            own[p],
            others[p],
            names[most[p]] if abroad[p].any() else "–",
            abroad[p, most[p]],
        ]
        for p in order
    )
    table = Table.of(columns, felt, fold=_("By district"))
    return Panel(
        paragraph(lead, why), figures.figure([bars], figures.axis(label, *ends), up), [table]
    )
