"""The description of a model's page, from which its layout and its routes are built."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Any

from components.caveats import doubtful_fit, together
from components.controls import Control
from components.overlays import Overlay, overlaid
from components.sureness import with_sureness
from components.turns import taking_turns
from components.view import Caveat, Panel, View
from models.registry import Model


@dataclass(frozen=True)
class Attachment:
    """A further download for a card."""

    extension: str
    label: str
    content: Callable[[Any], bytes]


@dataclass(frozen=True)
class Card:
    """`click` names the inputs that a click on the plot sets, from its x and y."""

    name: str
    title: str
    wide: bool = False
    controls: Sequence[Control] = ()
    click: tuple[str, str] | None = None
    attachment: Attachment | None = None
    hint: str = ""  # How to use the plot on screen.

    @property
    def reported(self) -> bool:
        """Whether it can be chosen for a report, which always has the plan and the inputs."""
        return self.name not in ("plan", "table")


FIT = Card("fit", "The model against your data", wide=True)
SURENESS = (Card("chance", "How sure is this?"), Card("ranking", "Which assumption matters most?"))


@dataclass(frozen=True)
class Preset:
    """Inputs that replace the whole scenario."""

    group: str
    label: str
    inputs: Mapping[str, Any]


@dataclass(frozen=True)
class Page:
    """`quick` follows the sliders. `thorough` runs once they rest, and is dropped if they move."""

    model: Model
    title: str
    purpose: str
    source: str
    groups: Sequence[Control]
    cards: Sequence[Card]
    presets: Sequence[Preset]
    explanation: str
    quick: Callable[[Any], View]
    thorough: Callable[[Any], Iterator[View]]
    tools: Mapping[str, Callable[[Any, float], Mapping[str, Any]]] = field(default_factory=dict)
    # First words of controls' labels, and the inputs that replace them.
    renamed: Mapping[str, str] = field(default_factory=dict)
    warm_up: Sequence[Mapping[str, Any]] = ({},)  # Scenarios that reach all compiled code.

    # What an import takes; additions to finished plots, by card; the card on a fit to past data;
    # and the cards that plot each of the simulator's series.
    imports: str = ""
    extras: Callable[[Any], Sequence[tuple[str, Overlay]]] = lambda _: ()
    fitted: Callable[[Any], Panel] | None = None
    time_cards: Sequence[str] = ("time",)
    cost_note: str = ""  # What a comparison's cost means, where that is not plain.
    caveat: Callable[[Any], Caveat | None] = lambda _: None

    def first_view(self, inputs: Any) -> View:
        view = overlaid(self.quick(inputs.certain()), self.extras(inputs))
        view = view.doubted(self.caveat(inputs))
        fit = ["fit"] if inputs.has_history else []
        return replace(view, pending=[*view.pending, "chance", "ranking", *fit])

    def later_views(self, inputs: Any) -> Iterator[View]:
        shown, extras = self.first_view(inputs), self.extras(inputs)
        if self.fitted and "fit" in shown.pending:
            yield View(panels={"fit": self.fitted(inputs)}, progress=shown.progress)
        late = doubtful_fit(inputs, self.model.applied_fit(inputs))
        shown, caveat = shown.doubted(late), together(self.caveat(inputs), late)
        for view in self.thorough(inputs.certain()):
            view = overlaid(view, extras).doubted(caveat)
            shown = shown.updated(view)
            yield replace(view, progress=view.progress or "Simulating futures…")
        yield with_sureness(shown, self.model.simulator(inputs.certain()), inputs, self.time_cards)

    def complete_view(self, inputs: Any) -> View:
        return reduce(View.updated, taking_turns(self.later_views(inputs)), self.first_view(inputs))
