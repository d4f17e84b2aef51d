"""The cards on what a quota risks, and on what better counts would gain."""

import math

import numpy as np

from components.plots import figures, theme
from components.text.language import _, clauses, paragraph
from components.text.numbers import count, in_100, percent
from components.views.table import Table, words
from components.views.view import Panel
from models.core.frames import Column
from models.counts import MODEL
from models.counts.better import better_counts
from models.counts.futures import REMOVAL
from models.counts.herd import CountedHerd
from models.counts.model import CountsAssessment
from models.counts.quotas import listed_quotas, quota_risk
from pages.counts.sentences import outcome

CURVE_POINTS = 41


def quota_panel(assessment: CountsAssessment) -> Panel:
    """Show each quota's chance of leaving next year's number under, within or over the limits."""
    inputs, advised, year = assessment.inputs, assessment.details.removal, assessment.start_year
    ours = _("Advised") if assessment.plan else _("The best")
    own = "fixed_quota" in MODEL.chosen_policies(inputs)
    marked = ({inputs.own_quota: _("Fixed quota")} if own else {}) | {advised: ours}
    cap = math.floor(CountedHerd.of(inputs).most_now * assessment.details.today.size)
    listed = quota_risk(inputs, np.union1d(listed_quotas(inputs, advised), list(marked)))
    sides = {
        Column("below", _("Under {floor}", floor=count(inputs.floor)), "share"): (
            theme.ORANGE,
            "dash",
        ),
        Column("within", _("Within limits"), "share"): (theme.GREEN, "solid"),
        Column("above", _("Over {ceiling}", ceiling=count(inputs.ceiling)), "share"): (
            theme.BLUE,
            "dashdot",
        ),
        Column("decline", _("Fewer than now"), "share"): (theme.MUTED, "dot"),
    }
    last = max(listed.removal[-1], 5)
    curve = quota_risk(inputs, np.union1d(np.linspace(0, last, CURVE_POINTS), list(marked)))
    over = _("Over the cap")
    beyond = [(cap, 0), (last, 0), (last, 100), (cap, 100), (cap, 0)]
    traces = [figures.hatched(over, beyond)] if cap < last else []
    traces += [
        figures.line(
            side.label, np.column_stack([curve.removal, 100 * vars(curve)[side.name]]), *stroke
        )
        for side, stroke in sides.items()
    ]
    for quota, name in marked.items():
        point = quota, 100 * np.interp(quota, curve.removal, curve.within)
        look = (theme.BLUE, "star", 17) if quota == advised else (theme.ORANGE, "diamond", 12)
        traces.append(figures.markers(name, point, *look))
    across = figures.axis(_("Animals removed after the {year} count", year=str(year)), 0, last)
    up = figures.axis(_("Chance in {year} (%)", year=str(year + 1)), -1, 101)
    columns = [Column("removal", _("Quota")), *sides, Column("likely", _("Likely number"))]
    values = np.column_stack([vars(listed)[column.name] for column in columns])
    rows = (
        [*row, clauses(filter(None, [marked.get(row[0]), over if row[0] > cap else ""]))]
        for row in values.tolist()
    )
    summary = paragraph(
        _(
            "The fixed quota of {quota} leaves {outcome}.",
            quota=count(inputs.own_quota),
            outcome=outcome(assessment, inputs.own_quota),
        )
        if own
        else "",
        _(
            "A quota over {cap} breaks the cap of {share} of the animals in a year.",
            cap=count(cap),
            share=percent(inputs.max_removed_share),
        )
        if cap < listed.removal[-1]
        else "",
        _("These chances are of the true number, and for that one year."),
    )
    table = Table.of([*columns, words("which", _("Which"))], rows)
    return Panel(summary, figures.figure(traces, across, up), [table])


def better_count_panel(assessment: CountsAssessment) -> Panel:
    """Tabulate how more exact counts would raise the advice's chance, or change its first quota."""
    if assessment.chance is None:
        return Panel(_("There is no advice whose chance a better count could raise."))
    inputs, gains = assessment.inputs, better_counts(MODEL, assessment)
    now, half = gains[0], gains[len(gains) // 2]
    known = quota_risk(inputs, [assessment.details.removal], size_known=True).within[0]
    doubtful = quota_risk(inputs, [assessment.details.removal]).within[0]
    summary = paragraph(
        _(
            "The counts are off by about {error}. If later ones were off by half that, the advice "
            "would hold in {better} futures, against {now}.",
            error=percent(now.error),
            better=in_100(half.chance),
            now=in_100(now.chance),
        ),
        _(
            "If today's number were exact, the chance for {year} alone would be {known}, against "
            "{doubtful}.",
            year=str(assessment.start_year + 1),
            known=in_100(known),
            doubtful=in_100(doubtful),
        )
        if known > doubtful + 0.01
        else "",
    )
    columns = [
        Column("error", _("Error of later counts"), "share"),
        Column("chance", _("The advice holds in"), "chance"),
        Column(
            REMOVAL.name, _("Or the first quota could be"), missing=_("No quota is sure enough")
        ),
    ]
    rows = ([gain.error, gain.chance, gain.removal] for gain in gains)
    return Panel(summary, tables=[Table.of(columns, rows)])
