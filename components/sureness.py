"""How sure the advice is: each policy's chance, bands on the plots, and what matters most."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from components import figures, theme
from components.controls import Control, Group, Slider
from components.overlays import Overlay, overlaid
from components.view import Action, Panel, Table, View
from components.wording import count, percent, plural
from models.evidence.futures import FUTURES, NUDGE, Outlook, Simulator, influences, outlooks
from models.evidence.inputs import UncertainInputs

POLICIES = {
    "do_nothing": "Do nothing",
    "no_fishing": "No fishing",
    "fixed_effort": "Fixed effort",
    "fixed_quota": "Your quota",
    "least_catches": "Least catches",
    "study": "The study's plan",
    "cull_all": "Cull every class alike",
    "unrevised": "Advised, never revised",
    "advised": "Advised, revised at each count",
}
BANDS = {
    "advised": ("Advised", "rgba(0,114,178,0.2)"),
    "fixed_effort": ("Fixed effort", "rgba(209,143,0,0.16)"),
    "do_nothing": ("Do nothing", "rgba(85,99,95,0.13)"),
}
COMFORTABLE, WIDEST_MARGIN, MOST_RANKED = 0.8, 0.5, 8


def controls(*worst_case: Control) -> Group:
    doubts = [
        Slider(name, explained=True)
        for name in ("rate_uncertainty", "yearly_variation", "counting_error")
    ]
    return Group(
        "How sure are your numbers?",
        [*doubts, *worst_case, Slider("band_level"), Slider("seed", low=1, high=50)],
    )


def in_100(chance: float) -> str:
    """Never 100 or 0 unless every future, or none, kept the limits."""
    return f"{min(max(round(100 * chance), int(chance > 0)), 100 - int(chance < 1))} of 100"


def _bands(found: dict[str, Outlook], simulator: Simulator, level: float, series: int) -> Overlay:
    times = np.arange(simulator.steps + 1) / simulator.steps_a_year
    every = 1 + simulator.steps // 130
    traces = []
    for name in [name for name in BANDS if name in found][:2]:
        edges = (
            np.column_stack([times, edge[:, series].clip(0, 1e13)])[::every]
            for edge in (found[name].low, found[name].high)
        )
        low, high = edges
        traces.append(
            figures.area(
                f"{BANDS[name][0]}: {percent(level, 0)} of futures",
                np.vstack([low, high[::-1]]),
                BANDS[name][1],
            )
        )
    return Overlay(traces)


def ending(simulator: Simulator, policy: str) -> str:
    year = simulator.ends.get(policy)
    return "" if year is None else f", to year {year} only; then no action"


def _chance_panel(
    found: dict[str, Outlook], simulator: Simulator, inputs: UncertainInputs, period: str
) -> Panel:
    rows = [
        [
            POLICIES[name] + ending(simulator, name),
            "Not due yet" if each.chance is None else in_100(each.chance),
            f"{count(each.low[-1, 0])} to {count(each.high[-1, 0])}",
        ]
        for name, each in found.items()
    ]
    summary = (
        f"From {FUTURES:,} simulated futures, with rates in doubt by "
        f"{percent(inputs.rate_uncertainty)}, years varying by "
        f"{percent(inputs.yearly_variation)} and counts off by {percent(inputs.counting_error)}. "
        f"One breach of any limit {period} counts as a failure. "
        "They assume that the model itself is right."
    )
    if (
        not {"rate_uncertainty", "yearly_variation", "counting_error"}
        & inputs.model_dump(exclude_defaults=True).keys()
    ):
        summary += " Those percentages are made up until you enter your own."
    return Panel(
        summary,
        tables=[
            Table(
                [
                    "Policy",
                    "Stays within limits",
                    f"Final number, in {percent(inputs.band_level, 0)} of futures",
                ],
                rows,
            )
        ],
    )


def _ranking_panel(simulator: Simulator) -> Panel:
    ranked = [
        each
        for each in influences(simulator)[:MOST_RANKED]
        if abs(each.lower) + abs(each.higher) > 1e-9
    ][::-1]
    if not ranked:
        return Panel("No assumption changes the outcome here.")
    labels = [each.label for each in ranked]
    traces = [
        figures.bars(
            f"{percent(NUDGE)} {side}",
            [min(100 * getattr(each, side), 999) for each in ranked],
            [],
            colour,
            orientation="h",
        )
        | {"y": labels}
        for side, colour in (("lower", theme.ORANGE), ("higher", theme.BLUE))
    ]
    axes = (
        figures.axis("Change in the mean population (%)", zeroline=True),
        figures.axis("Assumption", type="category"),
    )
    summary = (
        f"“{labels[-1]}” matters most, so measure it first. Each assumption is moved alone, under "
        f"{simulator.ranked[0]}."
    )
    return Panel(summary, figures.figure(traces, *axes))


def with_sureness(
    view: View, simulator: Simulator, inputs: UncertainInputs, time_cards: Sequence[str]
) -> View:
    """What changes in a finished `view`. `time_cards` show the simulator's series, in order."""
    found = outlooks(simulator, inputs)
    since = simulator.since // simulator.steps_a_year
    years = simulator.steps // simulator.steps_a_year
    period = f"from year {since} to year {years}" if since else f"for {plural(years, 'year')}"
    shown = View(panels={card: view.panels[card] for card in time_cards if card in view.panels})
    panels = overlaid(
        shown,
        [
            (card, _bands(found, simulator, inputs.band_level, i))
            for i, card in enumerate(shown.panels)
        ],
    ).panels
    verdict, chance = view.verdict, found["advised"].chance if "advised" in found else None
    if verdict and chance is not None:
        verdict = replace(
            verdict,
            chance=(
                f"Revised at each count, this stays within limits in {in_100(chance)} simulated "
                f"futures, {period}."
            ),
        )
    if verdict and chance is not None and chance < COMFORTABLE:
        wider = [
            Action("Widen the safety margin", {"safety_margin": WIDEST_MARGIN}, remedy=False)
        ] * (inputs.model_dump()["safety_margin"] < WIDEST_MARGIN)
        verdict = replace(
            verdict,
            tone="caution" if verdict.tone == "good" else verdict.tone,
            actions=[*verdict.actions, *wider],
        )
    return View(
        verdict,
        {
            **panels,
            "chance": _chance_panel(found, simulator, inputs, period),
            "ranking": _ranking_panel(simulator),
        },
    )
