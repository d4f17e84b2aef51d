"""The advised plan, and the herd over time beside the study's plan."""

import numpy as np

from components import theme
from components.policies import ADVISED, DO_NOTHING, Style
from components.view import Panel, Table
from components.wording import count, percent, plural
from components.yearly import yearly_totals
from models.goats.analysis import Analysis
from models.stages.quotas import Quotas
from pages.stages.cards import class_table, yearly_bars
from pages.stages.verdict import NO_WHOLE_PLAN

STUDY = Style("The study's plan", theme.ORANGE, "dot")
AIMS = {
    "structure": "comes closest to the target herd",
    "fewest": "kills the fewest",
    "males": "takes the most mature males",
}


def time_panel(analysis: Analysis, plan: Quotas | None) -> Panel:
    herd, target = analysis.herd, analysis.cycle.target
    horizon = analysis.inputs.horizon
    unmanaged = Quotas.of_states(analysis.cycle.matrix, analysis.unmanaged)
    plans = {DO_NOTHING: unmanaged, STUDY: analysis.study_quotas} | (
        {ADVISED: plan} if plan else {}
    )
    rows = [
        [
            style.name + f", to year {len(each.taken)} only" * (len(each.taken) < horizon),
            *map(count, (each.states[-1].sum(), each.taken.sum(), each.released.sum())),
            percent(np.abs(each.states[-1] / max(each.states[-1].sum(), 1e-12) - target).sum() / 2),
        ]
        for style, each in plans.items()
    ]
    figure = yearly_totals(
        {style: each.states.sum(axis=1) for style, each in plans.items()},
        herd.floor,
        herd.ceiling,
        "All animals",
    )
    table = Table(["Plan", "Final herd", "Hunted", "Restocked", "Off target"], rows)
    return Panel(
        "“Off target” is the share of the final herd that is in the wrong class.", figure, [table]
    )


def measures(analysis: Analysis, quotas: Quotas, summary: str) -> Panel:
    names = analysis.inputs.class_names
    tables = [class_table(names, quotas.taken, "Hunted, by class and year")]
    if quotas.released.max(initial=0) > 0.05:
        tables.append(class_table(names, quotas.released, "Restocked, by class and year"))
    tables.append(class_table(names, quotas.states[1:], "The herd, by class and year"))
    return Panel(
        summary,
        yearly_bars(names, quotas.taken, quotas.released, "Restocked (−) and hunted (+)"),
        tables,
    )


def plan_panel(analysis: Analysis, plan: Quotas | None) -> Panel:
    since = analysis.judgement.recovery_years
    if plan is None:
        return Panel(
            "No plan can be advised. The verdict above says why."
            if since is None
            else NO_WHOLE_PLAN
        )
    summary = (
        "Of the plans that keep your "
        f"limits{f' from year {plan.since} on' if plan.since else ''}, this one "
        f"{AIMS[analysis.inputs.aim]}. "
        f"In {plural(len(plan.taken), 'year')} it hunts {count(plan.taken.sum())}, of which "
        f"{count((plan.taken @ analysis.herd.counted[1]).sum())} "
        f"are mature males, and restocks {count(plan.released.sum())}. It ends in a herd that can "
        "be held for ever."
    )
    return measures(analysis, plan, summary)
