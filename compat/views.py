"""Released signatures for pages, their later views, and comparisons."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from types import SimpleNamespace
from typing import Any

from compat.models import preparing
from compat.text import doubted, doubtful_fit, in_words
from components.plots import figures, theme
from components.text.chance import how_sure
from components.text.language import _, say
from components.text.numbers import percent
from components.text.warnings import together
from components.views import cards, fit, risk, steps
from components.views.comparison import comparison_steps
from components.views.overlays import overlaid
from components.views.population import futures_bands
from components.views.view import Panel, View
from models.core.assessment import Assessment, Depth
from models.core.uncertainty import futures
from models.core.uncertainty.futures import NUDGE

MOST_RANKED = 8


def _taken(work: Sequence[steps.Step]) -> Iterator[View]:
    index: int | None = 0
    while index is not None:
        view, index = steps.take(work, index)
        yield view


def comparing(page: Any, pins: Any) -> Iterator[View]:
    """Yield the view of each step in comparing a page's pinned options."""
    return _taken(comparison_steps(page, pins))


def refining(problem: Any, points: int) -> Iterator[View]:
    """Solve a kernel with `points` on each axis, yielding views that tell the progress."""
    for done in preparing(problem, points):
        yield View(progress=f"Refining the safe zone: about {done:.0%}")


def fit_panel(
    inputs: Any, fitter: Any, names: Any, unit: str, method: str, renamed: object = None
) -> Panel:
    """Return the panel that shows a fit to the history. `renamed` is ignored."""
    return fit.fit_panel(inputs, fitter, names, unit, method)


def ending(simulator: futures.Simulator, policy: str) -> str:
    """Return a phrase that says when a policy gives way to no action, or "" if it never does."""
    return risk.with_ending("", simulator, policy)


def with_sureness(
    view: View, simulator: futures.Simulator, inputs: Any, time_cards: Sequence[str]
) -> View:
    """Return a view's verdict with its chance, and the panels that show the random futures."""
    rivals = [name for name in reversed(list(simulator.policies)) if name not in risk.ADVICE]
    labels = {name: name.replace("_", " ").capitalize() for name in rivals}
    model: Any = SimpleNamespace(alternatives=labels, policies=(futures.ADVISED, *rivals))
    model.shown_policies = lambda inputs: model.policies
    assessed = Assessment(inputs, None, "safe", (), {}, risk=futures.risk(simulator, inputs))
    assessed = replace(assessed, start_year=inputs.start_year)
    shown = enumerate(card for card in time_cards if card in view.panels)
    panels = {}
    for i, card in shown:  # The bands start where the plot's own time axis has today.
        figure: Any = view.panels[card].figure
        today = getattr(figure and figure["layout"]["xaxis"], "today", 0)
        bands = futures_bands(model, replace(assessed, start_year=today), i)
        panels[card] = bands.onto(view.panels[card])
    panels |= {
        "chance": risk.chance_panel(model, assessed),
        "ranking": ranking_panel(assessed),
    }
    return View(view.verdict and replace(view.verdict, chance=how_sure(model, assessed)), panels)


@dataclass(frozen=True)
class Option:
    """A pinned option in a comparison, with its line style and its results."""

    pin: Any
    style: tuple[str, str, str]
    simulator: Any
    outcome: Any
    headline: str
    kernel: Any
    over_time: Any

    def line(self, points: Any) -> Any:
        """Return a line through `points`, with this option's name and style."""
        return figures.line(self.pin.name, points, *self.style[:2])


def Card(
    name: str,
    title: str,
    wide: bool = False,
    controls: Any = (),
    click: Any = None,
    attachment: Any = None,
    hint: str = "",
) -> Any:
    """Build a card that draws nothing itself, since its page's functions supply its panel."""
    look = {"controls": controls, "click": click, "attachment": attachment, "hint": hint}
    return cards.Card(
        name, title, lambda _: Panel(""), wide=wide, reported=name not in ("plan", "table"), **look
    )


# Members of today's pages.


def later_views(self: Any, inputs: Any) -> Iterator[View]:
    """Yield the view of each slow step of a page. The released `Page.later_views`."""
    return _taken(steps.later_steps(self, inputs))


def quick(self: Any, inputs: Any) -> View:
    """Return a page's first view. The released `Page.quick`."""
    return self.first_view(inputs)


def fitted(self: Any, inputs: Any) -> Panel:
    """Return the panel of a page's fit to its history. The released `Page.fitted`."""
    return self.view(self.model.assess(inputs, Depth.QUICK), ["fit"]).panels["fit"]


def extras(self: Any, inputs: Any) -> Any:
    """Return the overlays for a page's figures. The released `Page.extras`."""
    return self.overlays(inputs)


def caveat(self: Any, inputs: Any) -> Any:
    """Return the model's warnings as one caveat, or None. The released `Page.caveat`."""
    return in_words(self.model.warnings(inputs))


thorough = later_views
time_cards = property(lambda self: [card.name for card in self.cards if card.quantity is not None])


@dataclass(frozen=True)
class PageOfFunctions:
    """A page that is built from functions, rather than as a subclass of today's `Page`."""

    model: Any
    title: str
    purpose: str
    source: str
    groups: Any
    cards: Any
    presets: Any
    explanation: str
    quick: Callable[[Any], View]
    thorough: Callable[[Any], Iterator[View]]
    tools: Mapping[str, Any] = field(default_factory=dict)
    renamed: Mapping[str, str] = field(default_factory=dict)
    warm_up: Any = ({},)
    imports: str = ""
    extras: Callable[[Any], Any] = lambda _: ()
    fitted: Callable[[Any], Panel] | None = None
    time_cards: Sequence[str] = ("time",)
    cost_note: str = ""
    caveat: Callable[[Any], Any] = lambda _: None

    def first_view(self, inputs: Any) -> View:
        """Return the quick view, with its overlays and caveat, and the cards still to come."""
        view = overlaid(self.quick(inputs.without_uncertainty()), self.extras(inputs))
        pending = [*view.pending, "chance", "ranking", *(["fit"] if inputs.has_history else [])]
        return replace(doubted(view, self.caveat(inputs)), pending=pending)

    def later_views(self, inputs: Any) -> Iterator[View]:
        """Yield the slow views in order: any fit, the thorough views, and then the chance."""
        exact, late = (
            inputs.without_uncertainty(),
            doubtful_fit(inputs, self.model.applied_fit(inputs)),
        )
        shown = doubted(self.first_view(inputs), late)
        if self.fitted and inputs.has_history:
            yield View(panels={"fit": self.fitted(inputs)})
        for view in self.thorough(exact):
            view = doubted(overlaid(view, self.extras(inputs)), together(self.caveat(inputs), late))
            shown = shown.updated(view)
            yield view
        yield with_sureness(shown, self.model.simulator(exact), inputs, self.time_cards)

    def complete_view(self, inputs: Any) -> View:
        """Return the first view, updated with every later one."""
        return reduce(View.updated, self.later_views(inputs), self.first_view(inputs))


Page = PageOfFunctions


def ranking_panel(assessment: Assessment[Any, Any]) -> Panel:
    """Plot how much the mean population changes when each assumption is lowered or raised."""
    risk = assessment.risk
    assert risk
    ranked = [
        influence
        for influence in risk.influences[:MOST_RANKED]
        if abs(influence.lower) + abs(influence.higher) > 1e-9
    ]
    if not ranked:
        return Panel(_("No assumption changes the outcome here."))
    labels, rows = [say(influence.label) for influence in ranked], list(range(0, -len(ranked), -1))
    sides = (
        (
            _("{change} lower", change=percent(NUDGE)),
            [influence.lower for influence in ranked],
            theme.ORANGE,
        ),
        (
            _("{change} higher", change=percent(NUDGE)),
            [influence.higher for influence in ranked],
            theme.BLUE,
        ),
    )
    traces = [
        figures.bars(
            name, [min(100 * c, 999) for c in changes], rows, colour, orientation="h", labels=labels
        )
        for name, changes, colour in sides
    ]
    across = figures.axis(_("Change in the mean population (%)"), zeroline=True)
    up = figures.axis(
        _("Assumption"), rows[-1] - 0.6, 0.6, tickvals=rows, ticktext=labels, showgrid=False
    )
    summary = _(
        "“{assumption}” matters most, so measure it first. Each assumption is moved alone, under "
        "{policy}.",
        assumption=labels[0],
        policy=risk.simulator.ranked[0],
    )
    return Panel(summary, figures.figure(traces, across, up))
