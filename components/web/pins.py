"""Pinned options, which the browser keeps, and the dialog that manages them."""

from dataclasses import replace
from typing import Any

import dash_mantine_components as dmc
from dash import ALL, Dash, Input, State, html, set_props
from dash.development.base_component import Component

from components.controls.buttons import button, buttons, data
from components.text.language import _, paragraph, say
from components.views.comparison.options import likely_policy, policy_labels
from components.web.commands import (
    DRAFT,
    PINS,
    Json,
    command_callback,
    dialog,
    notify,
    reporting_failure,
    scenario_of,
    show,
)
from components.web.edits import replace_edit
from models.core.model import AnyModel
from models.core.registry import find_model
from models.core.scenario import FORMAT, LONGEST_NAME, MOST_PINS, Pin, Scenario
from models.core.scenario.files import from_document
from models.core.scenario.links import usable_inputs
from models.core.uncertainty.futures import ADVISED


def pins_of(model: str, stored: Json | None) -> list[Json]:
    """Return one model's pinned options, unvalidated, from the browser's store of them all."""
    return [pin for pin in (stored or {}).get(model, ()) if isinstance(pin, dict) and "name" in pin]


def pinned_scenario(model: str, stored: Json | None) -> Scenario:
    """Return a scenario with default inputs and the model's pinned options, validated."""
    return from_document({"format": FORMAT, "model": model, "pinned": pins_of(model, stored)})


def with_pins(draft: Json, stored: Json | None) -> Scenario:
    """Return the draft's validated scenario, with its model's pinned options."""
    return replace(scenario_of(draft), pinned=pinned_scenario(draft["model"], stored).pinned)


def options_of(model: str, stored: Json | None, draft: Json | None) -> tuple[Pin, ...]:
    """Return a model's pinned options, with the draft's facts if that has an adopted plan."""
    pinned = pinned_scenario(model, stored)
    if draft and draft["model"] == model and draft["inputs"].get("adopted"):
        return replace(pinned, inputs=usable_inputs(pinned.model, draft["inputs"])[0]).options
    return pinned.pinned


def store_pins(model: str, stored: Json | None, pins: list[Json]) -> None:
    """Replace one model's pinned options in the browser's store."""
    set_props("pins", {"data": (stored or {}) | {model: pins}})


def restore_command(pins: list[Json]) -> Json:
    """Return the command that replaces the page's pinned options by `pins`."""
    return {"name": "compare", "pins": pins}


def _fields(
    model: AnyModel, label: str, ids: tuple[Any, Any], pin: Json, **more: Any
) -> list[Component]:
    policies = [{"value": key, "label": say(text)} for key, text in policy_labels(model).items()]
    limit = {"maxLength": LONGEST_NAME, **more}
    return [
        dmc.TextInput(
            id=ids[0], label=label, value=pin["name"], inputProps=limit, debounce=not more
        ),
        dmc.Select(
            id=ids[1],
            label=_("Follows"),
            data=policies,
            value=pin.get("policy", ADVISED),
            allowDeselect=False,
        ),
    ]


def _rows(model: AnyModel, pins: list[Json]) -> list[Component]:
    rows: list[Component] = []
    for i, pin in enumerate(pins):
        loaded = replace_edit(pin.get("inputs", {}), option=True)
        load = button(_("Load"), edit=loaded, close="comparer")
        remove = button(
            _("Remove"), command={"name": "compare", "remove": i}, focus="#new-pin-name"
        )
        fields = _fields(
            model, _("Option {number}", number=i + 1), ({"pin-name": i}, {"pin-policy": i}), pin
        )
        rows.append(html.Div([*fields, buttons(load, remove)], className="fields pin"))
    return rows


def pins_dialog(model: AnyModel) -> Component:
    """Build the dialog that pins the page's inputs, and lists the pinned options."""
    introduction = _(
        "Pin up to {most} sets of inputs. This browser keeps them, and Save puts them in your "
        "file.",
        most=MOST_PINS,
    )
    label, ids = _("Name for the inputs now on the page"), ("new-pin-name", "new-pin-policy")
    fields = _fields(model, label, ids, {"name": ""}, **data(autofocus=True))
    pin = button(_("Pin these inputs"), "primary", command={"name": "pin"})
    body = [
        html.P(introduction),
        html.Div([*fields, pin], className="fields pin new", **data(form="")),
        html.P(id="pin-problem", className="problem", role="alert"),
        html.Div(id="pin-rows", className="result"),
    ]
    see = button(
        _("See the comparison"), id="see-comparison", close="comparer", focus="#card-compare"
    )
    return dialog("comparer", _("Compare options"), body, [see])


def _fault(name: str, others: list[Json]) -> str:
    if len(others) >= MOST_PINS:
        return _("There can be {most} options. Remove one to pin another.", most=MOST_PINS)
    if any(pin["name"] == name for pin in others):
        return _("There is already an option called “{name}”.", name=name)
    return "" if name else _("Give it a name.")


def manage(command: Json, draft: Json, stored: Json | None) -> None:
    """Open the dialog of pinned options, or remove or restore options, as the command says."""
    model, extra = find_model(draft["model"]), []
    pins = command.get("pins", before := pins_of(model.name, stored))
    if (removed := command.get("remove", -1)) in range(len(before)):
        pins = before[:removed] + before[removed + 1 :]
        extra = [
            button(
                _("Put “{name}” back", name=before[removed]["name"]),
                command=restore_command(before),
            )
        ]
    if pins != before:
        store_pins(model.name, stored, pins)
    if not command.keys() & {"pins", "remove"}:
        names = (_("Option {letter}", letter=letter) for letter in "ABCDEFG")
        unused = next(name for name in names if all(pin["name"] != name for pin in pins))
        set_props("new-pin-name", {"value": unused})
        set_props("new-pin-policy", {"value": likely_policy(model, draft.get("last_set", ()))})
        set_props("comparer-modal", {"opened": True})
    set_props("see-comparison", {"disabled": not pins})
    show("pin-rows", [*_rows(model, pins), *extra])
    show("pin-problem", "")


def add(command: Json, draft: Json, stored: Json | None, name: str, policy: str) -> None:
    """Pin the page's inputs as an option with this name and policy, or say why that is refused."""
    pins, name = pins_of(draft["model"], stored), name.strip()
    if fault := _fault(name, pins):
        show("pin-problem", fault)
        return
    with reporting_failure(_("Nothing was pinned."), "pin-problem"):
        inputs = scenario_of(draft).inputs.reset("adopted", "log").model_dump(mode="json")
        pin = {"name": name, "policy": policy, "inputs": inputs}
        store_pins(draft["model"], stored, [*pins, pin])
        set_props("comparer-modal", {"opened": False})
        if pins:
            text = _("Pinned “{name}”, and compared.", name=name)
            set_props("focus", {"data": {"selector": "#card-compare", "pin": name}})
        else:
            text = _("Pinned “{name}”. Now change some inputs, and pin another.", name=name)
        notify(text)


def amend(names: list[str], policies: list[str], draft: Json, stored: Json | None) -> None:
    """Store the names and policies typed in the dialog, unless a name is empty or repeated."""
    pins, amended = pins_of(draft["model"], stored), list[Json]()
    if len(names) != len(pins):
        return
    for pin, name, policy in zip(pins, names, policies, strict=True):
        if fault := _fault(name.strip(), amended):
            show("pin-problem", paragraph(fault, _("Nothing is changed until you mend that.")))
            return
        amended.append(pin | {"name": name.strip(), "policy": policy})
    if amended != pins:
        store_pins(draft["model"], stored, amended)
    show("pin-problem", "")


def register(app: Dash) -> None:
    """Register the callbacks of the dialog of pinned options."""
    command_callback(app, "compare", DRAFT, PINS)(manage)
    command_callback(
        app, "pin", DRAFT, PINS, State("new-pin-name", "value"), State("new-pin-policy", "value")
    )(add)
    fields = Input({"pin-name": ALL}, "value"), Input({"pin-policy": ALL}, "value")
    app.callback(*fields, DRAFT, PINS)(amend)
