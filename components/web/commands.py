"""Helpers for commands: the callbacks behind buttons such as Save, Pin and Report.

The browser sends a command only once all earlier edits have been answered.
"""

import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, State, dcc, set_props
from dash.development.base_component import Component

from components.controls.buttons import button, buttons
from components.controls.typed import complaint
from components.text.language import _, paragraph
from components.web.elements import notice
from components.web.faults import explained
from components.web.markup import to_json
from models.core.followup.typed import taken_in
from models.core.inputs import InputError
from models.core.registry import find_model
from models.core.scenario import Scenario

Json = dict[str, Any]
CSV_ENCODING = "utf-8-sig"  # The byte-order mark tells Excel that the text is UTF-8.
LONGEST_PLACE = 40  # Characters in a file's name, which can have 255 bytes.
DRAFT, PINS = State("draft", "data"), State("pins", "data")
NAMES = (
    "save",
    "download",
    "import",
    "template",
    "compare",
    "pin",
    "report",
    "write",
    "adopt",
    "review",
    "revise",
    "amend",
    "entries",
    "calendar",
)


def command_callback(app: Dash, name: str, *states: State, **options: Any) -> Callable[..., Any]:
    """Return a decorator that registers the callback of the command `name`.

    A button sends it as `command={"name": name, …}`. The callback gets that dict, then `states`.
    """
    return app.callback(Input(f"do-{name}", "data"), *states, **options)


def scenario_of(draft: Json) -> Scenario:
    """Return the validated scenario in a browser's draft, or raise `InputError`."""
    for text in draft.get("unread", {}).values():
        raise InputError({"": complaint(text)})
    model = find_model(draft["model"])
    return Scenario(model, taken_in(model, model.inputs.parse(draft["inputs"])).inputs)


def show(place: str, children: Any) -> None:
    """Replace the children of the component whose id is `place`."""
    set_props(place, {"children": children})


def notify(text: str, warning: bool = False) -> None:
    """Show a notice on the page. A `warning` stays until it is closed."""
    set_props("message", {"data": to_json(notice(text, warning))})


@contextmanager
def reporting_failure(opening: str, place: str = "") -> Iterator[None]:
    """Catch any failure in the block, and tell the user its cause after the sentence `opening`.

    The text goes in the component whose id is `place`, or else in a notice.
    """
    try:
        yield
    except Exception as error:
        text = paragraph(opening, explained(error))
        show(place, text) if place else notify(text, warning=True)


def file_name(scenario: Scenario, ending: str) -> str:
    """Return a name for a scenario's file, such as "saint-malo-city-report.pdf".

    Of the place, only letters and digits are kept, which every file system takes.
    """
    place = unicodedata.normalize("NFKC", scenario.inputs.place).lower()
    kept = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in place)
    return "-".join([*kept[:LONGEST_PLACE].split(), scenario.model.name, ending])


def record_name(scenario: Scenario) -> str:
    """Return a scenario file's name, which has the day and number of any record's last entry."""
    if not (log := scenario.inputs.log):
        return file_name(scenario, "scenario.json")
    return file_name(scenario, f"plan-{max(each.day for each in log)}-entry-{len(log)}.json")


def send_file(name: str, content: bytes) -> None:
    """Make the browser download `content` as a file called `name`."""
    set_props("download", {"data": dcc.send_bytes(content, name)})


def dialog(name: str, title: str, body: list[Component], footer: list[Component]) -> Component:
    """Build a modal dialog with the id `name`-modal, whose footer starts with a Close button."""
    close = button(_("Close"), close=name)
    return dmc.Modal(
        dmc.Box([*body, buttons(close, *footer)], id=name, className="dialog"),
        id=f"{name}-modal",
        title=title,
        size=860,
        withCloseButton=False,
        closeOnClickOutside=False,
        transitionProps={"duration": 0},
    )
