"""The cards on the method of the Muela de Cortes study."""

import numpy as np

from components.plots import figures, theme
from components.text.dates import clock_of
from components.text.language import _, ngettext, paragraph
from components.text.numbers import count, percent
from components.views.table import Table, words
from components.views.view import Panel
from models.core.messages import N_
from models.goats import steering
from models.goats.analysis import GoatAnalysis
from models.goats.model import GoatAssessment
from pages.goats.plans import quotas_panel

# Each condition, and what follows if it fails.
CONDITIONS = {
    "oldest_females_breed": (
        N_("Proposition 2: The oldest females breed"),
        N_("Fails: they add nothing to growth, so the proof does not apply."),
    ),
    "some_females_stay": (
        N_("Proposition 2: Some young or females stay in their class"),
        N_("Fails: the structure may cycle and never settle."),
    ),
    "females_stay_longest": (
        N_(
            "Proposition 2: No male class keeps more of its animals than the best female or "
            "young one"
        ),
        N_("Fails: old males could outlast the breeding herd and set the growth rate."),
    ),
}


def measures_panel(assessment: GoatAssessment) -> Panel:
    """Show the hunting and restocking that the study's method calls for."""
    analysis = assessment.details
    inputs, plan, quotas = analysis.inputs, analysis.study, analysis.study_quotas
    date = clock_of(assessment).date
    unsolved = _("No strain gives the capacity in {year}.", year=date(inputs.capacity_year))
    holding = _(
        "From {year} it hunts by equation (12), which aims at the capacity and ends at {final}.",
        year=date((plan.holding_from or 1) - 1),
        final=count(plan.states[-1].sum()),
    )
    broken = _(
        "It breaks down in {year}, when it would take more from a class than there is.",
        year=date(len(plan.states) - 1),
    )
    restocking = ngettext(
        "It needs {n} animal restocked, so hunting alone cannot carry it out.",
        "It needs {n} animals restocked, so hunting alone cannot carry it out.",
        round(quotas.released.sum()),
    )
    summary = paragraph(
        unsolved if analysis.strain is None else "",
        _("It steers with a hunting strain of {strain}.", strain=percent(analysis.strain or 0, 2)),
        holding if plan.holding_from and len(plan.states) > inputs.horizon else "",
        broken if len(plan.states) <= inputs.horizon else "",
        restocking if quotas.released.sum() >= 0.5 else "",
        _("It ignores the limits."),
    )
    return quotas_panel(assessment, quotas, summary) if len(quotas.taken) else Panel(summary)


def _conditions(analysis: GoatAnalysis) -> Table:
    cycle, met = analysis.cycle, analysis.cycle.dominance_conditions()
    rows: list[list[str]] = [
        [text, _("Holds") if met[key] else why] for key, (text, why) in CONDITIONS.items()
    ]
    if not all(met.values()) and not analysis.spectrum.notes:
        rows.append(
            [
                _("These conditions are sufficient, not necessary"),
                _("This herd does have one dominant growth rate."),
            ]
        )
    failure = _(
        "Fails: at the target, {name} takes in {intake:.2f} times its size a year, more than the "
        "growth rate of {rate:.2f}. Raise its target share.",
        name=analysis.inputs.class_names[int(cycle.inflows.argmax())],
        intake=cycle.inflows.max(),
        rate=analysis.study.lowest_rate,
    )
    theorem = _("Theorem 1: no class fills faster than the herd grows")
    rows.append([theorem, _("Holds") if analysis.theorem_1_holds else failure])
    return Table.of([words("condition", _("Condition")), words("here", _("Here"))], rows)


def method_panel(assessment: GoatAssessment) -> Panel:
    """Plot how the study's algorithm nears the target, and check the conditions of its proofs."""
    analysis, tolerance = assessment.details, assessment.inputs.tolerance
    growth, structure = steering.errors(analysis.cycle, tolerance)
    rounds, last = np.arange(len(growth)), max(len(growth) - 1, 1)
    traces = [
        figures.line(
            name,
            np.column_stack([rounds, 100 * np.minimum(errors, 10)]),
            *stroke,
            mode="lines+markers",
        )
        for name, errors, stroke in zip(
            (_("Growth rate"), _("Structure")), (growth, structure), theme.STROKES, strict=False
        )
    ]
    level = [(0, 100 * tolerance), (last, 100 * tolerance)]
    traces.append(figures.line(_("Tolerance"), level, theme.MUTED, "dot", 1.5))
    outcome = ngettext(
        "With no hunting strain, it is within the tolerance after {n} adjustment.",
        "With no hunting strain, it is within the tolerance after {n} adjustments.",
        len(growth) - 1,
    )
    if growth[-1] > tolerance:
        outcome = _(
            "With no hunting strain, it did not converge in {most} adjustments.",
            most=steering.MOST_ROUNDS,
        )
    method = _(
        "Algorithm 1 adjusts each class's survival once a year, until the target is the stable "
        "structure. That herd's growth rate would be {rate:.4f}.",
        rate=steering.target_growth_rate(analysis.cycle),
    )
    axes = (
        figures.years_axis(0, last, _("Adjustments")),
        figures.axis(_("Distance from the target (%)")),
    )
    return Panel(paragraph(method, outcome), figures.figure(traces, *axes), [_conditions(analysis)])
