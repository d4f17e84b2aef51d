"""The page of a user's own model, made from its declaration alone."""

import inspect
from functools import partial
from typing import Any

from components.text.dates import clock_of
from components.text.inputs import display_scale, label_of
from components.text.language import _, clauses, listed, paragraph, say
from components.text.numbers import cell
from components.views import form
from components.views.cards import SAFE_ZONE, Card, plan_card, risk_cards, rule_card, time_card
from components.views.grid_zone import zone_panel
from components.views.page import Page
from components.views.plan import plan_panel
from components.views.population import population_panel
from components.views.rule import rule_panel
from models.core.arrays import Array, round_step
from models.core.assessment import Assessment
from models.core.general.zone import LONGEST_WAY_BACK, GridZone
from models.core.messages import N_, joined, labelled
from models.core.model import AnyModel
from models.core.uncertainty.inputs import UncertainInputs

SLIDER_STEPS = 300
SHARED_CONTROLS = {"confidence": form.CONFIDENCE, "count_year": form.COUNT_YEAR}
UNCHECKED = N_(
    "The model's equations are its author's, and Wildbounds has not checked them against any data."
)
METHOD = (
    UNCHECKED,
    N_(
        "The safe zone and the plan are worked out on a grid of states. A plan is advised only if "
        "its replay through the model keeps the limits for a century. A grid can miss a narrow way "
        "through, or a cheaper plan."
    ),
)


def _control(inputs: type[UncertainInputs], name: str) -> form.Control | None:
    """The control that suits an input; None for a table, which only a scenario file can set."""
    about, kind = inputs.about(name), inputs.model_fields[name].annotation
    if about.options:
        return form.Pick(name)
    if kind is bool:
        return form.Switch(name)
    if kind not in (int, float):
        return form.Text(name) if kind is str else None
    step = round_step(display_scale(about) * (about.high - about.low or 1) / SLIDER_STEPS)
    return form.Slider(name, max(step, 1) if kind is int else step, explained=True)


def _groups(model: AnyModel) -> list[form.Control]:
    """Sort the inputs by the part that names each. Those that no part names are rates too."""
    declared = model.at(model.inputs())
    limits = [key for band in declared.bands for key in (band.floor, band.ceiling)]
    caps = [key for each in declared.measures for key in (each.least, each.most)]
    names = {
        N_("Today"): [state.key for state in declared.states if state.today is None],
        N_("Limits"): [*limits, *caps, *declared.budgets],
        N_("The plan"): ["confidence", "recover_within", "count_year", "horizon", "safety_margin"],
        N_("Costs"): [*(each.price for each in declared.measures if each.price), "currency"],
        N_("Other policies"): [key for rival in declared.rivals for key in rival.orders],
        N_("Rates"): [
            key for key in model.inputs.model_fields if key not in UncertainInputs.model_fields
        ],
    }
    groups, placed = list[form.Control](), {""}
    for title, keys in names.items():
        own = [key for key in dict.fromkeys(keys) if key not in placed]
        placed |= set(own)
        controls = [SHARED_CONTROLS.get(key) or _control(model.inputs, key) for key in own]
        if any(controls):
            groups.append(form.Group(title, list(filter(None, controls))))
    return [*groups, form.uncertainty_group()]


def _cards(model: AnyModel) -> list[Card[Any, Any]]:
    cards: list[Card[Any, Any]] = [
        Card(SAFE_ZONE, N_("The safe zone"), zone_panel, redrawn=True, usual=True)
    ]
    quantities, rules = model.at(model.inputs()).quantities, []
    for index, quantity in enumerate(quantities):
        title = N_("The population over time")
        if len(quantities) > 1:
            title = N_("{quantity} over time", quantity=quantity.label)
        draw = partial(population_panel, model, index=index)
        cards.append(time_card(("time", "second_time")[index], title, draw, index))
        rules.append(rule_card(partial(rule_panel, index=index), index))
    return [*cards, plan_card(N_("The advised plan"), plan_panel), *rules, *risk_cards(model)]


class DeclaredPage(Page[Any, Any]):
    """A page with a control for each input, and the cards that every model gets."""

    def __init__(self, model: AnyModel) -> None:
        declared = model.population
        self.model, self.title = model, declared.title or declared.__name__
        self.purpose = inspect.cleandoc(declared.__doc__ or "").partition("\n\n")[0]
        self.source = declared.source or N_("A model of its user's own")
        left_out = declared.leaves_out or N_("Its author has not said what it leaves out.")
        self.leaves_out = joined([UNCHECKED, left_out])
        self.groups, self.cards = _groups(model), _cards(model)
        super().__init__()

    @property
    def explanation(self) -> str:
        """How the general methods work, which holds for any declared model."""
        return "\n\n".join(map(say, METHOD))

    def reason(self, assessment: Assessment[Any, GridZone]) -> str:
        """Say when the safest orders fail, if they do; and what doing nothing leads to."""
        zone, inputs = assessment.details, assessment.inputs
        rooms, failure = zone.safest_path.rooms, ""
        if assessment.way_back is None and rooms[0] < 0:
            failure = _("No way back within {n} years was found.", n=LONGEST_WAY_BACK)
        elif assessment.status != "safe" and rooms[0] >= 0 > rooms.min():
            year = clock_of(assessment).date(int((rooms < 0).argmax()))
            failure = _("With the safest orders found, a limit breaks in {year}.", year=year)
        leasts = [m.least for m in zone.model.measures if zone.model.value(m.least)]
        if leasts:
            labels = listed(f"“{label_of(inputs, key)}”" for key in leasts)
            return paragraph(failure, _("Doing nothing would not give {least}.", least=labels))
        return paragraph(failure, super().reason(assessment))

    def species(self, inputs: UncertainInputs) -> str:
        """Name the animals as the user did, or else as the model's first limit does."""
        return inputs.animal or say(self.model.at(inputs).quantities[0].label)

    def first_orders(self, assessment: Assessment[Any, Any]) -> tuple[str, str]:
        """List the first year's measures for their tile, each as its label and its amount."""
        usual, note = super().first_orders(assessment)
        first = assessment.plan.by_measure.items() if assessment.plan else ()
        orders = (say(labelled(m.label, cell(each[0], m))) for m, each in first if each[0])
        return clauses(orders) or usual, note

    def instruction(self, assessment: Assessment[Any, Any], amounts: Array) -> str:
        """List the measures that are used, each with its amount."""
        measures = assessment.plan.measures if assessment.plan else ()
        orders = [
            _("{amount} for “{measure}”", amount=cell(value, measure), measure=say(measure.label))
            for measure, value in zip(measures, amounts.tolist(), strict=True)
            if value
        ]
        return clauses(orders) if orders else _("do nothing")
