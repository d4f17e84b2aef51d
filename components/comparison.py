"""Pinned options side by side: a table, their paths and safe zones, and cost against outcome."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from components import figures, theme
from components.assumptions import in_use, title_of, unit_of, value_of
from components.caveats import doubtful_fit
from components.page import Card, Page
from components.sureness import POLICIES, ending, in_100
from components.turns import taking_turns
from components.view import Figure, Panel, Table, View
from components.wording import Amount, count, duration, listed
from models.evidence.futures import Simulator
from models.evidence.inputs import PLACEHOLDER
from models.evidence.outcome import Outcome, outcome
from models.scenario import Pin

CARDS = (
    Card("compare", "Your options compared", wide=True),
    Card("compare_time", "Each option over time"),
    Card("compare_second", "Each option over time"),
    Card("compare_kernel", "Each option's safe zone"),
    Card("compare_cost", "Cost against outcome"),
)
STYLES = (
    (theme.BLUE, "solid", "circle"),
    (theme.ORANGE, "dash", "square"),
    (theme.GREEN, "dot", "diamond"),
    (theme.PURPLE, "dashdot", "triangle-up"),
    (theme.RED, "longdash", "x"),
    (theme.INK, "longdashdot", "star"),
)
RUNAWAY = 5  # Times the start, or the upper limit.
POLICY_NAMES = POLICIES | {"advised": "The advised plan"}


@dataclass(frozen=True)
class Option:
    pin: Pin
    style: tuple[str, str, str]
    simulator: Simulator
    outcome: Outcome
    headline: str
    kernel: Figure | None
    over_time: Sequence[Figure]

    @property
    def lacks_policy(self) -> bool:
        return self.outcome.policy != self.pin.policy

    @property
    def name(self) -> str:
        """So that no plot credits an option with what doing nothing comes to."""
        return self.pin.name + " (no plan; no action shown)" * self.lacks_policy

    def line(self, points: Any) -> figures.Trace:
        return figures.line(self.name, points, *self.style[:2])


def _option(page: Page, pin: Pin, style: tuple[str, str, str]) -> Iterator[View | Option]:
    """Progress, and then the option."""
    inputs, progress = pin.inputs.certain(), View(progress=f"Comparing “{pin.name}”…")
    yield progress
    view = page.quick(inputs)
    for later in page.thorough(inputs):
        view = view.updated(later)
        yield progress
    simulator = page.model.simulator(inputs)
    assert view.verdict
    fit = page.model.applied_fit(pin.inputs)
    warned = page.caveat(pin.inputs) or doubtful_fit(pin.inputs, fit)
    headline = view.verdict.headline + " It comes with a warning." * bool(warned)
    found = outcome(simulator, pin.inputs, pin.policy)
    drawn = {card: panel.figure for card, panel in view.panels.items() if panel.figure}
    over_time = [drawn[card] for card in page.time_cards if card in drawn]
    yield Option(pin, style, simulator, found, headline, drawn.get("kernel"), over_time)


def _back(found: Outcome) -> str:
    if found.back_in is None:
        return "Does not keep the limits"
    if not found.back_in:
        return "Within limits throughout"
    return Amount.of(duration(found.back_in), found.back_in, '0.0" years"')


def _chance(option: Option) -> str:
    chance, simulator = option.outcome.chance, option.simulator
    if chance is None:
        return "Not due yet"
    since = f", from year {simulator.since // simulator.steps_a_year}" * bool(simulator.since)
    return Amount.of(in_100(chance) + since, chance, f'0%"{since}"')


def _policy(option: Option) -> str:
    followed, wanted = (POLICY_NAMES[each.policy] for each in (option.outcome, option.pin))
    if option.lacks_policy:
        return f"{followed}, as “{wanted}” does not exist here"
    return followed + ending(option.simulator, option.pin.policy)


def _outcomes(options: Sequence[Option]) -> Table:
    ledger = options[0].simulator.ledger
    finals = {
        f"{name} at the end": [
            count(each.outcome.totals[-1, i]) if i < each.outcome.totals.shape[1] else ""
            for each in options
        ]
        for i, name in enumerate(_series(options))
    }
    rows = {
        "Policy followed": list(map(_policy, options)),
        "Time to recover": [_back(each.outcome) for each in options],
        "Futures within limits": list(map(_chance, options)),
        **finals,
        "Cost": [count(each.outcome.cost) for each in options],
        ledger.handled: [count(each.outcome.handled) for each in options],
        "Years counted": [count(each.outcome.times[-1]) for each in options],
        "The verdict on its inputs": [each.headline for each in options],
    }
    head = ["Outcome", *(each.name for each in options)]
    return Table(head, [[label, *cells] for label, cells in rows.items()], even=True)


def _differences(page: Page, pins: Sequence[Pin]) -> Table:
    used, rows = [in_use(page, pin.inputs) for pin in pins], []
    for name, scale in {name: scale for each in used for name, scale in each.items()}.items():
        values = list(dict.fromkeys(getattr(pin.inputs, name) for pin in pins))
        about = pins[0].inputs.about(name)
        if about.layout:
            cells = [f"Table {'ABCDEF'[values.index(getattr(pin.inputs, name))]}" for pin in pins]
        else:
            cells = [value_of(pin.inputs, name, scale) for pin in pins]
        # Equal shares of different scales are different numbers of animals.
        if len(set(cells) if scale else values) > 1:
            unit = unit_of(pins[0].inputs.about(scale or name))
            label = ", ".join(filter(None, [title_of(page, pins[0].inputs, name), unit]))
            shown = (
                text if name in each else "Not used" for text, each in zip(cells, used, strict=True)
            )
            rows.append([label, *shown])
    return Table(["Inputs that differ", *(pin.name for pin in pins)], rows, even=True)


def _table_panel(page: Page, options: Sequence[Option]) -> Panel:
    pins = [each.pin for each in options]
    differences = _differences(page, pins)
    lines = [
        "Each option follows its policy for its own years ahead, and is judged by its own limits.",
        "All but the futures take the rates and counts to be exact.",
        *[page.cost_note] * bool(page.cost_note),
    ]
    if any(each.lacks_policy for each in options):
        lines.append("To see how near an option with no plan comes, pin it with another policy.")
    if len(pins) == 1:
        lines.append("Change some inputs and pin another option to compare it with.")
    elif not differences.rows:
        lines.append("Their inputs are all the same.")
    if any(
        pin.inputs.about(name).source == PLACEHOLDER and getattr(pin.inputs, name) == field.default
        for pin in pins
        for name, field in page.model.inputs.model_fields.items()
    ):
        lines.append("Some costs are placeholders.")
    return Panel(
        " ".join(lines), tables=[_outcomes(options), *[differences] * bool(differences.rows)]
    )


def _series(options: Sequence[Option]) -> Sequence[str]:
    return max((each.simulator.ledger.series for each in options), key=len)


def _shared_limits(own_plots: Sequence[Figure], years: float) -> list[figures.Trace]:
    """The limits, if they are the same for all. A page's time plot draws them first."""
    bands = [figure["data"][0] for figure in own_plots]
    if len({tuple(band["y"]) for band in bands}) > 1:
        return []
    return [bands[0] | {"x": [years if x else 0 for x in bands[0]["x"]]}]


def _time_panel(options: Sequence[Option], series: int) -> Panel:
    shown = [each for each in options if series < each.outcome.totals.shape[1]]
    name, years = _series(options)[series], max(each.outcome.times[-1] for each in shown)
    paths = [each.outcome.totals[:, series].clip(0, 1e13) for each in shown]
    limits = _shared_limits([each.over_time[series] for each in shown], years)
    traces = [
        each.line(np.column_stack([each.outcome.times, path]))
        for each, path in zip(shown, paths, strict=True)
    ]
    # Runaway growth leaves the top of the plot, so that the other options stay readable.
    top = RUNAWAY * max(*(path[0] for path in paths), *(limits[0]["y"] if limits else []), 1)
    height = figures.axis(name, 0, top) if max(map(max, paths)) > top else figures.axis(name)
    summary = "The path of each option's policy, if the model's rates are exactly right."
    return Panel(
        summary if limits else f"{summary} Their limits differ, and are not drawn.",
        figures.figure([*limits, *traces], figures.years_axis(0, years), height),
        title=f"Each option over time: {name}" * (len(_series(options)) > 1),
    )


def _kernel_panel(options: Sequence[Option]) -> Panel:
    traces, todays, axes, empty, elsewhere = [], [], None, [], []
    for each in options:
        drawn = {trace["name"]: trace for trace in each.kernel["data"]} if each.kernel else {}
        if not each.kernel or "Safe zone" not in drawn:
            empty.append(f"“{each.pin.name}”")
            continue
        titles = [each.kernel["layout"][axis]["title"]["text"] for axis in ("xaxis", "yaxis")]
        if titles != (axes := axes or titles):
            elsewhere.append(f"“{each.pin.name}”")
            continue
        zone, today = (
            np.array([drawn[name]["x"], drawn[name]["y"]], dtype=float).T
            for name in ("Safe zone", "Today")
        )
        traces.append(each.line(zone) | {"fill": "toself", "fillcolor": "rgba(0,122,90,0.06)"})
        todays.append(today)
    lines = [
        "Each outline holds the states from which that option's limits can be kept for ever."
    ] * bool(axes)
    lines += [f"There is no safe zone to draw for {listed(empty)}."] * bool(empty)
    lines += [f"Left out, for having other axes: {listed(elsewhere)}."] * bool(elsewhere)
    if axes is None:
        return Panel(" ".join(lines))
    traces.append(figures.today(np.unique(np.vstack(todays), axis=0)))
    return Panel(" ".join(lines), figures.figure(traces, *map(figures.axis, axes)))


def _cost_panel(page: Page, options: Sequence[Option]) -> Panel:
    points = {
        each.name: (each.style, (each.outcome.cost, 100 * each.outcome.chance))
        for each in options
        if each.outcome.chance is not None
    }
    if not points:
        return Panel("No option is due back within its limits in its years ahead.")
    traces = [
        figures.markers(name, point, colour, symbol, 15)
        for name, ((colour, _, symbol), point) in points.items()
    ]
    dearest = max(1.0, *(cost for _, (cost, _) in points.values()))
    short: dict[str, Any] = {"exponentformat": "B"} if dearest > 1e6 else {}
    axes = (
        figures.axis("Cost", 0, 1.1 * dearest, **short),
        figures.axis("Futures within limits (%)", 0, 105),
    )
    summary = f"Higher is safer, and further left is cheaper. {page.cost_note}".strip()
    if len({(each.simulator.since, each.simulator.steps) for each in options}) > 1:
        summary += " Their futures are judged from different years, or to different ones."
    if len(points) < len(options):
        summary += " Options that are not due back within their years ahead are left out."
    return Panel(summary, figures.figure(traces, *axes))


def comparing(page: Page, pins: Sequence[Pin]) -> Iterator[View]:
    """Progress, and then one view with all the cards."""
    options = []
    for pin, style in zip(pins, STYLES, strict=False):
        for step in _option(page, pin, style):
            if isinstance(step, Option):
                options.append(step)
            else:
                yield step
    if options:
        second = {"compare_second": _time_panel(options, 1)} if len(_series(options)) > 1 else {}
        yield View(
            panels={
                "compare": _table_panel(page, options),
                "compare_time": _time_panel(options, 0),
                **second,
                "compare_kernel": _kernel_panel(options),
                "compare_cost": _cost_panel(page, options),
            }
        )


def comparison(page: Page, pins: Sequence[Pin]) -> View:
    return reduce(View.updated, taking_turns(comparing(page, pins)), View())
