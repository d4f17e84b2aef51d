"""The base class of every model's page."""

import inspect
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from components.text.language import _
from components.text.prose import translated
from components.text.verdict import Verdict, Wording, caveats, verdict
from components.views import form
from components.views.cards import Card, plan_card, progress_cards, risk_cards, rule_card, time_card
from components.views.examples import announcing_examples
from components.views.overlays import Overlay, overlaid
from components.views.plan import plan_panel
from components.views.population import population_panel
from components.views.tabs import tab_of
from components.views.view import View
from models.core.assessment import Assessment, Depth
from models.core.messages import N_
from models.core.model import DetailsT, InputsT
from models.core.uncertainty.inputs import UncertainInputs


@dataclass(frozen=True)
class Preset:
    """Inputs that replace the whole scenario."""

    group: str
    label: str
    inputs: Mapping[str, Any]


class Page(Wording[InputsT, DetailsT]):
    """A subclass gives `model` and the four texts. Without `groups` or `cards`, it gets plain ones.

    "How this works" is the file explanation.md beside the subclass, if there is one.
    """

    title: str
    purpose: str
    source: str
    leaves_out: str  # Whole sentences on the model's limits.
    groups: Sequence[form.Control] = ()
    cards: Sequence[Card[InputsT, DetailsT]] = ()
    presets: Sequence[Preset] = ()
    tools: Mapping[str, Callable[[InputsT, float], Mapping[str, Any]]] = {}
    warm_up: Sequence[Mapping[str, Any]] = ({},)  # Scenarios that reach all compiled code.
    imports: str = ""  # What an import takes.
    see_also: tuple[str, str] | None = None  # Another model's name, and why to go there.
    tabs: Mapping[str, Sequence[str]] = {}  # The cards that are not where `tabs.USUAL` has them.
    start: Sequence[form.Group] = ()  # The steps of its guided start.
    review_note: str = ""  # What a revised plan leaves out.
    cost_note: str = ""  # What a comparison's cost means, where that is not plain.
    own_numbers: Sequence[str] = ()  # Inputs that a user must replace, beside those of `start`.

    def __init__(self) -> None:
        fields = self.model.inputs.model_fields
        own = [
            form.Slider(name, explained=True)
            for name, field in fields.items()
            if name not in UncertainInputs.model_fields and field.annotation in (int, float)
        ]
        self.groups = self.groups or [
            form.Group(N_("Your numbers"), [*own, form.CONFIDENCE]),
            form.uncertainty_group(),
        ]
        self.cards = self.cards or [
            time_card(
                "time", N_("The population over time"), partial(population_panel, self.model)
            ),
            plan_card(N_("The advised plan"), plan_panel),
            rule_card(),
            *risk_cards(self.model),
        ]
        self.cards = [*self.cards, *progress_cards(self.review_note)]

    @property
    def explanation(self) -> str:
        path = Path(inspect.getfile(type(self))).with_name("explanation.md")
        return translated(path) if path.exists() else ""

    def verdict(self, assessment: Assessment[InputsT, DetailsT]) -> Verdict:
        return verdict(assessment, self)

    def objection(self, assessment: Assessment[InputsT, DetailsT]) -> str:
        """A clause that says why the advice must not go to a vote as it stands."""
        return ""

    def implied(self, before: Mapping[str, Any], after: Mapping[str, Any]) -> Mapping[str, Any]:
        """The further input changes that an edit of a table implies. Its cells may be invalid."""
        return {}

    def overlays(self, inputs: InputsT) -> Sequence[tuple[str, Overlay]]:
        """Additions to finished plots, by card."""
        return ()

    def options(self, assessment: Assessment[InputsT, DetailsT]) -> dict[str, list[dict[str, str]]]:
        """For each `Pick`."""
        return {}

    def sizes(self, assessment: Assessment[InputsT, DetailsT]) -> dict[str, float]:
        """The values of inputs left empty, and any other numbers that sliders' ends follow."""
        return {}

    def controls(self, inputs: InputsT | None = None) -> Iterator[tuple[str, form.Control]]:
        """With the card that each is in, "side" or "start"; given `inputs`, only those on show."""
        in_cards = ((card.name, card.controls) for card in self.cards)
        for place, controls in (("side", self.groups), *in_cards, ("start", self.start)):
            yield from ((place, control) for control in form.walk(controls, inputs))

    def on_tab(self, tab: str | None) -> list[Card[InputsT, DetailsT]]:
        """With no `tab`, all cards."""
        order = {name: at for at, name in enumerate(self.tabs.get(tab or "", ()))}
        cards = (card for card in self.cards if tab in (None, tab_of(card.name, self.tabs)))
        return sorted(cards, key=lambda card: order.get(card.name, -1))

    def shown(self, inputs: InputsT, tab: str | None = None) -> list[Card[InputsT, DetailsT]]:
        return [card for card in self.on_tab(tab) if card.when(inputs)]

    def panels(self, assessment: Assessment[InputsT, DetailsT], names: Collection[str]) -> View:
        """The cards of these names."""
        inputs = assessment.inputs
        panels = {
            card.name: card.draw(assessment) for card in self.shown(inputs) if card.name in names
        }
        return overlaid(View(panels=panels), self.overlays(inputs))

    def view(self, assessment: Assessment[InputsT, DetailsT], names: Collection[str]) -> View:
        """With the verdict, and what the controls need."""
        return replace(
            self.panels(assessment, names),
            verdict=announcing_examples(self, assessment.inputs, self.verdict(assessment)),
            options=self.options(assessment),
            sizes=self.sizes(assessment),
            doubtful_cells=caveats(assessment).cells,
        )

    def first_view(self, inputs: InputsT, tab: str | None = None) -> View:
        """What follows a slider. `steps.later_steps` fill in the rest."""
        cards = self.shown(inputs, tab)
        later = [card.name for card in cards if card.first or card.slow(inputs)]
        quick = [card.name for card in cards if card.name not in later]
        view = self.view(self.model.assess(inputs, Depth.QUICK), quick)
        return replace(view, pending=later, progress=_("Working out the advice…"))

    def complete_view(self, inputs: InputsT) -> View:
        assessment = self.model.with_fixes(self.model.assess(inputs))
        return self.view(assessment, [card.name for card in self.cards])


AnyPage = Page[Any, Any]
