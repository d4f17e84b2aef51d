"""How a page declares its cards, and the ones that every model gets."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic

from components.views import risk
from components.views.form import Control
from components.views.view import Panel
from models.assessment import Assessment, Depth
from models.messages import N_
from models.model import DetailsT, InputsT, Model

SAFE_ZONE, PLAN = "kernel", "plan"  # The cards that comparisons and reports look for.
Draw = Callable[[Assessment[InputsT, DetailsT]], Panel]


def always(inputs: object) -> bool:
    return True


def never(inputs: object) -> bool:
    return False


@dataclass(frozen=True)
class Attachment(Generic[InputsT]):
    """A further download for a card."""

    extension: str
    label: str
    content: Callable[[InputsT], bytes]


@dataclass(frozen=True)
class Card(Generic[InputsT, DetailsT]):
    """It shows `when` its inputs call for it.

    It is drawn from the `first` assessment that is deep enough, and if `redrawn`, from each later
    one. A `slow` one waits for the sliders to rest, and then has a step to itself.
    """

    name: str
    title: str
    draw: Draw[InputsT, DetailsT]
    first: Depth = Depth.QUICK
    redrawn: bool = False
    slow: Callable[[InputsT], bool] = never
    when: Callable[[InputsT], bool] = always
    wide: bool = False
    controls: Sequence[Control] = ()
    click: tuple[str, str] | None = None  # The inputs that a click on the plot sets.
    hint: str = ""  # How to use the plot on screen.
    attachment: Attachment[InputsT] | None = None
    quantity: int | None = None  # The one that it plots over time.
    reported: bool = True  # It can be chosen for a report,
    usual: bool = False  # and is, unless the user says otherwise.


def time_card(
    name: str, title: str, draw: Draw[InputsT, DetailsT], quantity: int = 0, **options: Any
) -> Card[InputsT, DetailsT]:
    return Card(name, title, draw, redrawn=True, quantity=quantity, usual=True, **options)


def plan_card(
    title: str, draw: Draw[InputsT, DetailsT], wide: bool = True
) -> Card[InputsT, DetailsT]:
    """A report always has it."""
    return Card(PLAN, title, draw, Depth.PLANNED, wide=wide, reported=False)


def fit_card(draw: Draw[InputsT, DetailsT]) -> Card[InputsT, DetailsT]:
    title = N_("The model against your data")
    return Card(
        "fit",
        title,
        draw,
        slow=always,
        when=lambda inputs: inputs.has_history,
        wide=True,
        usual=True,
    )


def risk_cards(model: Model[InputsT, DetailsT]) -> list[Card[InputsT, DetailsT]]:
    return [
        Card(
            "chance",
            N_("How sure is this?"),
            partial(risk.chance_panel, model),
            Depth.FINAL,
            usual=True,
        ),
        Card("ranking", N_("Which assumption matters most?"), risk.ranking_panel, Depth.FINAL),
    ]
