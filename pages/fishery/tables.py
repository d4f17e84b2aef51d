"""The cards that are tables: the advised quotas, the way back and the equilibria."""

from dataclasses import replace

from components.text.language import _, paragraph
from components.text.numbers import percent
from components.text.verdict import way_back
from components.views.plan import plan_panel
from components.views.rule import rule_panel
from components.views.table import Table, words
from components.views.view import Panel
from models.core.frames import Column
from models.fishery.advice import CHECKED_YEARS
from models.fishery.model import FisheryAssessment
from pages.fishery.sentences import recovery_note, tonnes_of_each


def quotas_panel(assessment: FisheryAssessment) -> Panel:
    """Tabulate the advised quotas by year. The cards on each catch plot them."""
    if assessment.plan is None:
        return plan_panel(assessment)
    note = _(
        "It was checked for {years} years within them, and its last quotas are {catches}.",
        years=CHECKED_YEARS,
        catches=tonnes_of_each(assessment.inputs, assessment.plan.amounts[-1]),
    )
    return replace(plan_panel(assessment, note), figure=None)


def quota_rule_panel(species: int, assessment: FisheryAssessment) -> Panel:
    """Show the rule that turns the next survey of one species into its quota."""
    note = _(
        "If {other} is not as planned either, go by the second column: the stock that the model "
        "expects from both surveys, before any catch.",
        other=assessment.inputs.names[1 - species],
    )
    return rule_panel(assessment, species, note)


def recovery_panel(assessment: FisheryAssessment) -> Panel:
    """Tabulate the years back to the safe zone, by how much is caught in the meantime."""
    analysis, ways = assessment.details, {}
    for share, way in analysis.ways_back.items():
        at_least = _("At least {share} of the least catches", share=percent(share))
        ways[at_least if share else _("Any catches, or none")] = way.years if way else None
    ways[_("A closure of both fisheries")] = analysis.closure_years
    columns = [words("catches", _("While recovering"))]
    columns.append(Column("years", _("Years back to the safe zone"), missing=_("No way back")))
    summary = paragraph(
        way_back(assessment) if analysis.way_back else "",
        recovery_note(assessment),
        _(
            "Catching more {predator} can shorten it, so a full closure is not always quickest.",
            predator=analysis.inputs.names[1],
        ),
    )
    return Panel(summary, tables=[Table.of(columns, ways.items())])


def equilibria_panel(assessment: FisheryAssessment) -> Panel:
    """Tabulate the equilibria under the fixed effort, and whether each is stable and in limits."""
    inputs, least = assessment.inputs, assessment.details.kernel.least
    (prey, predator), efforts = inputs.names, (inputs.anchovy_effort, inputs.hake_effort)
    kinds = {
        "coexistence": _("Both species"),
        "prey_only": _("{prey} alone", prey=prey),
        "extinction": _("Neither"),
    }
    columns = [
        words("kind", _("Equilibrium")),
        Column("prey", prey, unit=_("t")),
        Column("predator", predator, unit=_("t")),
        words("stable", _("Stable")),
        Column("modulus", _("Factor"), "number"),
        words("within", _("Meets the limits")),
    ]
    rows = (
        [kinds[point.kind], *point.stocks, point.modulus < 1, point.modulus]
        + [bool((point.stocks >= least[:2]).all() and (point.stocks * efforts >= least[2:]).all())]
        for point in assessment.details.equilibria
    )
    summary = _(
        "Where the stocks can rest if each year's catch is {first} of {prey} and {second} of "
        "{predator}. A small disturbance grows by the factor each year.",
        first=percent(efforts[0]),
        second=percent(efforts[1]),
        prey=prey,
        predator=predator,
    )
    return Panel(summary, tables=[Table.of(columns, rows)])
