"""How a page declares its cards, and the ones that every model gets."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic

from components.views import risk
from components.views.form import Control
from components.views.progress import progress_panel
from components.views.record import record_panel
from components.views.rule import rule_panel
from components.views.tradeoff import tradeoff_panel
from components.views.view import Panel
from components.views.yearly_risk import yearly_risk_panel
from models.core.assessment import Assessment, Depth
from models.core.messages import N_, Message
from models.core.model import DetailsT, InputsT, Model

# The cards that comparisons and reports look for.
SAFE_ZONE, PLAN, RULES = "kernel", "plan", ("rule", "second_rule")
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
    title = N_("The model against the data")
    return Card(
        "fit",
        title,
        draw,
        slow=always,
        when=lambda inputs: inputs.has_history,
        wide=True,
        usual=True,
    )


def record_card(model: Model[InputsT, DetailsT]) -> Card[InputsT, DetailsT]:
    return Card(
        "record",
        N_("Do its forecasts come true?"),
        partial(record_panel, model),
        Depth.PLANNED,
        when=lambda inputs: inputs.has_history,
        wide=True,
        usual=True,
    )


def rule_card(
    draw: Draw[InputsT, DetailsT] = rule_panel, index: int = 0, **options: Any
) -> Card[InputsT, DetailsT]:
    """A report always has it."""
    title = N_("The rule: what to do at the next count")
    return Card(RULES[index], title, draw, Depth.PLANNED, reported=False, **options)


def progress_cards(note: str) -> list[Card[Any, Any]]:
    """`note` says what a revised plan leaves out."""
    title = N_("The counts against the adopted plan")
    options: dict[str, Any] = {"wide": True, "reported": False}

    def has_second(inputs: Any) -> bool:
        return bool(inputs.adopted and len(inputs.adopted.forecasts) > 1)

    return [
        Card("progress", title, partial(progress_panel, 0, note), **options),
        Card("second_progress", title, partial(progress_panel, 1, ""), when=has_second, **options),
    ]


def risk_cards(
    model: Model[InputsT, DetailsT], harvest: Message | None = None
) -> list[Card[InputsT, DetailsT]]:
    chance, tradeoff = partial(risk.chance_panel, model), partial(tradeoff_panel, model, harvest)
    return [
        Card("chance", N_("How sure is this?"), chance, Depth.PLANNED, wide=True, usual=True),
        Card(
            "by_year",
            N_("The risk in each year"),
            yearly_risk_panel,
            Depth.PLANNED,
            wide=True,
            usual=True,
        ),
        Card("tradeoff", N_("What confidence costs"), tradeoff, Depth.PLANNED, slow=always),
        Card("ranking", N_("Which assumption matters most?"), risk.ranking_panel, Depth.PLANNED),
    ]
