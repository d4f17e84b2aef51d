"""Pinned options side by side: a table, their paths and safe zones, and cost against outcome."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from components.text.language import _
from components.views.cards import SAFE_ZONE, Card
from components.views.comparison import plots, tables
from components.views.comparison.options import ComparedOption, compared, followed
from components.views.page import AnyPage
from components.views.steps import Step, once_refined
from components.views.view import Panel, View
from models.core.assessment import Depth
from models.core.messages import N_
from models.core.scenario import Pin


@dataclass(frozen=True)
class ComparisonCard:
    """A card that compares pinned options. `draw` returns None if there is nothing to show."""

    name: str
    title: str
    draw: Callable[[Sequence[ComparedOption]], Panel | None]
    wide: bool = False


def comparison_cards(
    page: AnyPage, shown: Sequence[Card[Any, Any]] = (), hints: bool = True
) -> list[ComparisonCard]:
    """List the comparison's cards: the table, the plots that match the page's, and the cost.

    If `shown` is given, only those of the page's cards get a plot over time. `hints` is passed to
    `table_panel`.
    """
    table = partial(tables.table_panel, page, hints=hints)
    cards = [ComparisonCard("compare", N_("Options compared"), table, True)]
    for card in shown or page.cards:
        if (index := card.quantity) is not None:
            name = {0: "compare_time", 1: "compare_second"}.get(index, f"compare_{card.name}")
            title = N_("{title}, for each option", title=card.title)
            cards.append(ComparisonCard(name, title, partial(plots.time_panel, index)))
    if any(card.name == SAFE_ZONE for card in page.cards):
        cards.append(
            ComparisonCard("compare_kernel", N_("Each option's safe zone"), plots.zone_panel)
        )
    cost = partial(plots.cost_panel, page.cost_note)
    return [*cards, ComparisonCard("compare_cost", N_("Cost against chance"), cost)]


def comparison(page: AnyPage, pins: Sequence[Pin], hints: bool = True) -> View:
    """Draw every card that compares the pinned options.

    A report passes `hints=False`, to leave out the sentences on how to use the screen.
    """
    if not pins:
        return View()
    options = compared(page, pins)
    panels = {card.name: card.draw(options) for card in comparison_cards(page, hints=hints)}
    return View(panels={name: panel for name, panel in panels.items() if panel})


def comparison_steps(page: AnyPage, pins: Sequence[Pin]) -> list[Step]:
    """Split a comparison into steps: two for each option, to fill the caches, and then the view."""

    def planned(pin: Pin) -> View:
        page.panels(page.model.assess(pin.inputs, Depth.PLANNED), [SAFE_ZONE])
        return View()

    def simulated(pin: Pin) -> View:
        followed(page.model, pin)
        return View()

    steps = []
    for pin in pins:
        progress = _("Comparing “{name}”…", name=pin.name)
        last = partial(once_refined, page.model, pin.inputs, partial(simulated, pin))
        steps += [Step(progress, partial(planned, pin)), Step(progress, last)]
    return [*steps, Step(_("Working it out…"), partial(comparison, page, pins))]
