"""The description of a model's page, from which its layout and its routes are built."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import Any

from components.controls import Control
from components.view import View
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

    def complete_view(self, inputs: Any) -> View:
        return reduce(View.updated, self.thorough(inputs), self.quick(inputs))
