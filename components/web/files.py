"""Saving and opening a scenario, and downloading one plot."""

import base64

from dash import Dash, Input, State, set_props

from components.text.language import _, listed, paragraph, say
from components.views.comparison import comparison, comparison_cards
from components.views.export import figure_csv
from components.views.tabs import PROGRESS
from components.web import pins
from components.web.commands import (
    CSV_ENCODING,
    DRAFT,
    PINS,
    Json,
    on,
    reporting_failure,
    scenario_of,
    send_file,
)
from components.web.edits import replacing
from components.web.scheduling import slow_turn
from models.core.followup.progress import is_due
from models.core.inputs import InputError
from models.core.scenario.files import from_file
from pages import find_page
from reporting import drawing


def uploaded(contents: str) -> bytes:
    return base64.b64decode(contents.partition(",")[2])


def save(command: Json, draft: Json, stored: Json | None) -> None:
    with reporting_failure(_("Nothing was saved.")):
        send_file(f"{draft['model']}-scenario.json", pins.with_pins(draft, stored).file())


def _replaced_pins(earlier: list[Json], opened: list[Json]) -> str:
    """The sentence that names the browser's pinned options which a file's options replace."""
    names = [_("“{label}”", label=str(pin["name"])) for pin in earlier if pin not in opened]
    if not names:
        return ""
    return _("Its pinned options replace {names}. Undo brings those back.", names=listed(names))


def open_file(contents: str | None, name: str, draft: Json, stored: Json | None) -> None:
    if contents is None:
        return
    set_props("scenario-file", {"contents": None})  # So that the same file can be opened again.
    with reporting_failure(_("“{name}” was not opened, and your inputs are unchanged.", name=name)):
        scenario = from_file(uploaded(contents))
        document, model = scenario.document(), scenario.model.name
        edit = replacing(document["inputs"], _("Opened “{name}”.", name=name))
        if scenario.pinned:
            said = _replaced_pins(pins.pins_of(model, stored), document["pinned"])
            edit |= {"pins": document["pinned"], "notice": paragraph(edit["notice"], said)}
        # A file of another model opens on that model's page.
        opened: Json = {"edit": edit, "model": model, "link": scenario.link()}
        if record := scenario.inputs.adopted:
            opened["tab"] = PROGRESS
            opened |= {"command": {"name": "review"}} if is_due(record) else {}
        set_props("opened", {"data": opened})


def _plot_file(command: Json, draft: Json, stored: Json | None) -> bytes:
    page, name, kind = find_page(draft["model"]), command["card"], command["format"]
    titles = {card.name: card.title for card in comparison_cards(page)}
    if name in titles:
        view = comparison(page, pins.pinned_scenario(page.model.name, stored).pinned)
    else:
        inputs, card = scenario_of(draft).inputs, next(c for c in page.cards if c.name == name)
        if card.attachment and kind == card.attachment.extension:
            return card.attachment.content(inputs)
        view, titles[name] = page.view(page.model.assess(inputs), [name]), card.title
    if (panel := view.panels.get(name)) is None or panel.figure is None:
        raise InputError({"plot": _("This scenario has no such plot.")})
    if kind == "csv":
        return figure_csv(panel.figure).encode(CSV_ENCODING)
    return drawing.plot_file(
        panel.figure, say(panel.title or titles[name]), kind, command.get("eye")
    )


def download(command: Json, draft: Json, stored: Json | None) -> None:
    with reporting_failure(_("Nothing was saved.")), slow_turn(None):
        name = f"{draft['model']}-{command['card']}.{command['format']}"
        send_file(name, _plot_file(command, draft, stored))


def register(app: Dash) -> None:
    on(app, "save", DRAFT, PINS)(save)
    on(app, "download", DRAFT, PINS)(download)
    file = Input("scenario-file", "contents"), State("scenario-file", "filename")
    app.callback(*file, DRAFT, PINS)(open_file)
