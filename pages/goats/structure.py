"""The herd's structure: the age-sex pyramid, and the harvest that it can sustain."""

from itertools import zip_longest

import numpy as np

from components.plots import figures, theme
from components.text.language import _, listed, paragraph
from components.text.numbers import count, percent
from components.views.table import Table, words
from components.views.view import Panel
from models.core.frames import Column
from models.goats.model import GoatAssessment


def pyramid_panel(assessment: GoatAssessment) -> Panel:
    """Plot the herd's shares by age and sex: today, if left alone, and at the target."""
    analysis = assessment.details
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
        _("Today"): (today, theme.INK),
        _("Left alone"): (analysis.spectrum.stable_distribution, theme.SKY),
        _("Target"): (cycle.target, theme.ORANGE),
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
            labels=[levels[height] for height in heights],
        )
        for i, (name, (shares, colour)) in enumerate(series.items())
        if shares is not None
    ]
    end = 1.05 * max(np.abs(trace.exact[0]).max() for trace in traces)
    ticks = np.arange(-100, 101, 5 if end < 25 else 20).tolist()
    across = figures.axis(
        _("← Females | Share of the herd (%) | Males →"),
        -end,
        end,
        tickvals=ticks,
        ticktext=[str(abs(tick)) for tick in ticks],
        zeroline=True,
    )
    up = figures.axis(
        _("Class"),
        -0.6,
        len(levels) - 0.4,
        tickvals=list(range(len(levels))),
        ticktext=levels,
        showgrid=False,
    )
    misplaced = np.abs(today - cycle.target).sum() / 2
    summary = _(
        "To match the target, {misplaced} of today's herd would have to be in other "
        "classes. “Left alone” is the stable structure. The young are split evenly.",
        misplaced=percent(misplaced),
    )
    return Panel(summary, figures.figure(traces, across, up, barmode="overlay"))


def harvest_panel(assessment: GoatAssessment) -> Panel:
    """Say what holding the target herd takes, and tabulate the nearest herd that can be held."""
    analysis = assessment.details
    names, holding = analysis.inputs.class_names, analysis.holding_target
    needed = [
        _("{number} {name}", number=count(number), name=name)
        for name, number in zip(names, holding.released[0], strict=True)
        if number >= 0.5
    ]
    lines = [
        _(
            "Holding the target at capacity means hunting {number} a year.",
            number=count(holding.taken.sum()),
        )
    ]
    if needed:
        lines.append(
            _(
                "Hunting alone cannot do it: each year it also takes restocking {needed}.",
                needed=listed(needed),
            )
        )
    if (
        holding.taken[0]
        > analysis.herd.most_taken * (analysis.cycle.matrix @ analysis.target_herd) + 1e-9
    ).any():
        lines.append(_("It also takes more from some class than is allowed."))
    closest, largest = analysis.steady("structure"), analysis.steady("harvest")
    if closest is None or largest is None:
        return Panel(paragraph(*lines, _("No steady herd keeps the limits.")))
    nearest, most = count(closest.taken.sum()), count(largest.taken.sum())
    lines.append(
        _(
            "The nearest herd that can be held yields {nearest} a year, as below. The largest "
            "harvest that can last within the limits is {most} a year.",
            nearest=nearest,
            most=most,
        )
    )
    values = np.column_stack(
        [analysis.target_herd, closest.states[0], closest.taken[0], closest.released[0]]
    )
    labels = {
        "target": _("Target"),
        "held": _("Nearest held"),
        "hunted": _("Hunted"),
        "restocked": _("Restocked"),
    }
    columns = [words("class", _("Class")), *map(Column, labels, labels.values())]
    rows = zip([*names, _("All")], *np.vstack([values, values.sum(axis=0)]).T, strict=True)
    return Panel(paragraph(*lines), tables=[Table.of(columns, rows)])
