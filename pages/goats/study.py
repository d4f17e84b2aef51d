"""The cards on the study's own method."""

import numpy as np

from components import figures, theme
from components.view import Panel, Table
from components.wording import count, percent, plural
from models.goats import steering
from models.goats.analysis import Analysis
from pages.goats.plans import measures

CONDITIONS = {
    "oldest_females_breed": (
        "The oldest females breed",
        "they add nothing to growth, so the proof does not apply",
    ),
    "some_females_stay": (
        "Some young or females stay in their class",
        "the structure may cycle and never settle",
    ),
    "females_stay_longest": (
        "No male class keeps more of its animals than the best female or young one",
        "old males could outlast the breeding herd and set the growth rate",
    ),
}


def measures_panel(analysis: Analysis) -> Panel:
    inputs, plan, quotas = analysis.inputs, analysis.study, analysis.study_quotas
    lines = [f"It steers with a hunting strain of {percent(analysis.strain or 0, 2)}."]
    if analysis.strain is None:
        lines.insert(0, f"No strain gives the capacity in year {inputs.capacity_year}.")
    if plan.holding_from:
        lines.append(
            f"From year {plan.holding_from} it hunts by equation (12), which aims at the capacity "
            f"and ends at {count(plan.states[-1].sum())}."
        )
    if len(plan.states) <= inputs.horizon:
        lines.append(
            f"It breaks down in year {len(plan.states)}, when it would take more from a class "
            "than there is."
        )
    if quotas.released.sum() >= 0.5:
        lines.append(
            f"It needs {count(quotas.released.sum())} animals restocked, so hunting alone cannot "
            "carry it out."
        )
    lines.append("It ignores your limits.")
    return (
        measures(analysis, quotas, " ".join(lines)) if len(quotas.taken) else Panel(" ".join(lines))
    )


def _conditions(analysis: Analysis) -> Table:
    cycle, met = analysis.cycle, analysis.cycle.dominance_conditions()
    rows = [
        [f"Proposition 2: {text}", "Holds" if met[key] else f"Fails: {why}."]
        for key, (text, why) in CONDITIONS.items()
    ]
    if not all(met.values()) and not analysis.spectrum.notes:
        rows.append(
            [
                "These conditions are sufficient, not necessary",
                "This herd does have one dominant growth rate.",
            ]
        )
    busiest, intake = analysis.inputs.class_names[int(cycle.inflows.argmax())], cycle.inflows.max()
    result = (
        "Holds"
        if analysis.theorem_1_holds
        else (
            f"Fails: at the target, {busiest} takes in {intake:.2f} times its size a year, more "
            "than the growth rate of "
            f"{analysis.study.lowest_rate:.2f}. Raise its target share."
        )
    )
    return Table(
        ["Condition", "Here"],
        [*rows, ["Theorem 1: no class fills faster than the herd grows", result]],
    )


def method_panel(analysis: Analysis) -> Panel:
    tolerance = analysis.inputs.tolerance
    growth, structure = steering.errors(analysis.cycle, tolerance)
    rounds = np.arange(len(growth))
    traces = [
        figures.line(
            name,
            np.column_stack([rounds, 100 * np.minimum(errors, 10)]),
            colour,
            dash,
            mode="lines+markers",
        )
        for name, errors, colour, dash in (
            ("Growth rate", growth, theme.BLUE, "solid"),
            ("Structure", structure, theme.PURPLE, "dash"),
        )
    ]
    last = max(len(growth) - 1, 1)
    traces.append(
        figures.line(
            "Tolerance", [(0, 100 * tolerance), (last, 100 * tolerance)], theme.MUTED, "dot", 1.5
        )
    )
    outcome = f"is within the tolerance after {plural(len(growth) - 1, 'adjustment')}"
    if growth[-1] > tolerance:
        outcome = f"did not converge in {steering.MOST_ROUNDS} adjustments"
    summary = (
        "Algorithm 1 adjusts each class's survival once a year, until the target is the stable "
        "structure. That herd's growth rate "
        f"would be {steering.target_growth_rate(analysis.cycle):.4f}. With no hunting strain, it "
        f"{outcome}."
    )
    axes = figures.years_axis(0, last, "Adjustments"), figures.axis("Distance from the target (%)")
    return Panel(summary, figures.figure(traces, *axes), [_conditions(analysis)])
