"""The herd's structure: the age-sex pyramid, and the harvest that it can sustain."""

from itertools import zip_longest

import numpy as np

from components import figures, theme
from components.view import Panel, Table
from components.wording import count, listed, percent
from models.goats.analysis import Analysis


def pyramid_panel(analysis: Analysis) -> Panel:
    cycle, classes = analysis.cycle, analysis.inputs.classes
    sides = [np.append(0, np.flatnonzero(sex)) for sex in (cycle.females, cycle.males)]
    levels = [
        " / ".join(dict.fromkeys(classes[i].name or str(i + 1) for i in pair if i is not None))
        for pair in zip_longest(*sides)
    ]
    shown = np.concatenate(sides)
    scale = np.repeat([-100, 100], [len(side) for side in sides]) / np.where(shown == 0, 2, 1)
    heights = np.concatenate([np.arange(len(side)) for side in sides])
    today = cycle.start / max(cycle.start.sum(), 1e-12)
    series = {
        "Today": (today, theme.INK),
        "Left alone": (analysis.spectrum.stable_distribution, theme.SKY),
        "Target": (cycle.target, theme.ORANGE),
    }
    traces = [
        figures.bars(
            name,
            scale * shares[shown],
            heights,
            colour,
            orientation="h",
            width=0.26,
            offset=0.13 - 0.26 * i,
        )
        for i, (name, (shares, colour)) in enumerate(series.items())
        if shares is not None
    ]
    end = max(abs(value) for trace in traces for value in trace["x"]) * 1.05
    ticks = np.arange(-100, 101, 5 if end < 25 else 20).tolist()
    across = figures.axis(
        "← Females     Share of the herd (%)     Males →",
        -end,
        end,
        tickvals=ticks,
        ticktext=[str(abs(tick)) for tick in ticks],
        zeroline=True,
    )
    up = figures.axis(
        "Class",
        -0.6,
        len(levels) - 0.4,
        tickvals=list(range(len(levels))),
        ticktext=levels,
        showgrid=False,
    )
    summary = (
        f"To match the target, {percent(np.abs(today - cycle.target).sum() / 2)} of today's herd "
        "would have to be in other "
        "classes. “Left alone” is the stable structure. The young are split evenly."
    )
    return Panel(summary, figures.figure(traces, across, up, barmode="overlay"))


def harvest_panel(analysis: Analysis) -> Panel:
    names, holding = analysis.inputs.class_names, analysis.holding_target
    needed = [
        f"{count(number)} {name}"
        for name, number in zip(names, holding.released[0], strict=True)
        if number >= 0.5
    ]
    lines = [f"Holding the target at capacity means hunting {count(holding.taken.sum())} a year."]
    if needed:
        lines.append(
            f"Hunting alone cannot do it: each year it also takes restocking {listed(needed)}."
        )
    if (
        holding.taken[0]
        > analysis.herd.most_taken * (analysis.cycle.matrix @ analysis.target_herd) + 1e-9
    ).any():
        lines.append("It also takes more from some class than you allow.")
    closest, largest = analysis.steady("structure"), analysis.steady("harvest")
    if closest is None or largest is None:
        return Panel(" ".join([*lines, "No steady herd keeps your limits."]))
    lines.append(
        f"The nearest herd that you can hold yields {count(closest.taken.sum())} a year, as "
        "below. The largest "
        f"harvest that can last within your limits is {count(largest.taken.sum())} a year."
    )
    columns = np.column_stack(
        [analysis.target_herd, closest.states[0], closest.taken[0], closest.released[0]]
    )
    rows = [
        [name, *map(count, row)]
        for name, row in zip([*names, "All"], [*columns, columns.sum(axis=0)], strict=True)
    ]
    return Panel(
        " ".join(lines),
        tables=[Table(["Class", "Target", "Nearest held", "Hunted", "Restocked"], rows)],
    )
