"""Adopting a plan, and the dialog that takes a later count."""

from datetime import date
from typing import Any

import dash_mantine_components as dmc
from dash import ALL, Dash, State, ctx, html, set_props
from dash.development.base_component import Component

from components.controls.buttons import button, data
from components.controls.typed import complaint, typed_number
from components.text.dates import dated
from components.text.language import _, paragraph, say
from components.text.progress import measured, translatable
from components.views.tabs import PROGRESS
from components.web import pins
from components.web.commands import (
    DRAFT,
    PINS,
    Json,
    command_callback,
    dialog,
    file_name,
    reporting_failure,
    scenario_of,
    send_file,
    show,
)
from components.web.edits import set_edit
from components.web.scheduling import slow_turn
from models.core.assessment import Depth
from models.core.followup.adopting import adopted, reviewed
from models.core.followup.record import Adoption
from models.core.inputs import InputError
from models.core.scenario import Scenario
from models.core.uncertainty.inputs import UncertainInputs
from pages import page_of


def review_dialog() -> Component:
    """Build the dialog for a later count. Its fields are filled in when it opens."""
    body = [
        html.Div(id="review-fields", className="result"),
        html.P(id="review-problem", className="problem", role="alert"),
    ]
    check = button(_("Check and revise the advice"), "primary", command={"name": "revise"})
    return dialog("reviewer", _("How did the year go?"), body, [check])


def _apply_and_save(draft: Json, stored: Json | None, inputs: UncertainInputs, text: str) -> None:
    """Put `inputs`, which hold an adopted plan, on the page, and send them as a scenario file."""
    model = scenario_of(draft).model
    scenario = Scenario(model, inputs, pins.pinned_scenario(model.name, stored).pinned)
    assert inputs.adopted
    year = inputs.adopted.first_year + inputs.adopted.reviewed_year
    name = file_name(scenario, f"plan-{year}.json")
    send_file(name, scenario.file())
    saved = _("Keep the file {name}, and open it after the next count.", name=name)
    # Only what changed, so that an edit made while this was worked out is kept.
    edit = set_edit(draft["inputs"], scenario.document()["inputs"], paragraph(text, saved))
    set_props("opened", {"data": {"edit": edit, "model": model.name, "tab": PROGRESS}})


def adopt(command: Json, draft: Json, stored: Json | None) -> None:
    """Adopt today's advice as the plan to follow, and send the user its file."""
    with reporting_failure(_("Nothing was adopted.")), slow_turn(None):
        scenario = scenario_of(draft)
        _apply_and_save(
            draft, stored, adopted(scenario.model, scenario.inputs, date.today()), _("Adopted.")
        )


def _record(scenario: Scenario) -> Adoption | None:
    """Return the adopted plan as its page shows it; None if there is none."""
    if not scenario.inputs.adopted:
        return None
    shown = page_of(scenario.model).as_shown(scenario.model.assess(scenario.inputs, Depth.PLANNED))
    return translatable(shown.inputs.adopted, shown)


def _fields(record: Adoption) -> list[Component]:
    years = [record.first_year + n for n in range(record.reviewed_year + 1, record.last_year + 1)]
    if not years:
        return [html.P(_("This plan's forecast has ended. Adopt today's advice to go on."))]
    likely = min(max(record.first_year + record.years_since(date.today()), years[0]), years[-1])
    year = dmc.Select(
        id={"review": "year"},
        label=_("Year of the count"),
        data=list(map(str, years)),
        value=str(likely),
        allowDeselect=False,
    )
    counts = [
        dmc.TextInput(
            id={"review": f"count {i}"}, label=_("{label}, as counted", label=f.label), value=""
        )
        for i, f in enumerate(record.forecasts)
    ]
    done = [
        dmc.TextInput(
            id={"review": f"done {i}"},
            label=_("{measure} (%)", measure=order.label) if order.is_share else say(order.label),
            description=_("Advised: {amount}", amount=measured(order, order.advised)),
            value="",
        )
        for i, order in enumerate(record.orders)
    ]
    day = dated(record.day, "long")
    return [
        html.P(_("This plan was adopted on {day}. Give the newest count.", day=day)),
        html.Div([year, *counts], className="fields", **data(review="counts")),
        html.P(_("What was really done in the year before it? Leave blank what is not known.")),
        html.Div(done, className="fields", **data(review="done")),
    ]


def begin(command: Json, draft: Json) -> None:
    """Open the dialog for a later count, with fields for the adopted plan's counts and orders."""
    with reporting_failure(_("No count can be entered.")):
        if record := _record(scenario_of(draft)):
            show("review-fields", _fields(record))
            show("review-problem", "")
            set_props("reviewer-modal", {"opened": True})


def _amount(text: str, label: str, is_share: bool = False) -> float:
    number = typed_number(text.strip().removesuffix("%") if is_share else text, not is_share)
    if number is None and text.strip():
        raise InputError({say(label).replace(".", ""): complaint(text)})
    if number is None or not 0 <= number <= (100 if is_share else 1e12):
        wanted = _("a percentage from 0 to 100") if is_share else _("a number, 0 or more")
        raise InputError({say(label).replace(".", ""): _("It must be {wanted}.", wanted=wanted)})
    return number / 100 if is_share else number


def revise(command: Json, draft: Json, stored: Json | None, _values: list[Any]) -> None:
    """Record the count typed in the dialog, and send the user the revised plan's file."""
    typed = {field["id"]["review"]: field.get("value") or "" for field in ctx.states_list[-1]}
    with reporting_failure(_("Nothing was changed."), "review-problem"), slow_turn(None):
        scenario = scenario_of(draft)
        if not (record := _record(scenario)) or "year" not in typed:
            return
        counts = [_amount(typed[f"count {i}"], f.label) for i, f in enumerate(record.forecasts)]
        done = [
            _amount(text, order.label, order.is_share)
            if (text := typed[f"done {i}"].strip())
            else None
            for i, order in enumerate(record.orders)
        ]
        counts = [number / page_of(scenario.model).typed_per_counted for number in counts]
        inputs = reviewed(scenario.model, scenario.inputs, int(typed["year"]), counts, done)
        _apply_and_save(draft, stored, inputs, _("The count is recorded."))
        set_props("reviewer-modal", {"opened": False})


def register(app: Dash) -> None:
    """Register the callbacks that adopt a plan and take a later count."""
    command_callback(app, "adopt", DRAFT, PINS)(adopt)
    command_callback(app, "review", DRAFT)(begin)
    command_callback(app, "revise", DRAFT, PINS, State({"review": ALL}, "value"))(revise)
