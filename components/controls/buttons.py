"""Buttons and menus. assets/events.js handles their clicks, in the order that they were made."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.text.language import say


def data(**attributes: Any) -> dict[str, Any]:
    """Return keyword arguments as HTML `data-*` attributes, in JSON unless they are text."""
    return {
        f"data-{name}": value if isinstance(value, str) else json.dumps(value)
        for name, value in attributes.items()
    }


def aria(label: str) -> dict[str, Any]:
    """Return the attribute that gives an element a translated label for screen readers."""
    return {"aria-label": say(label)}


def button(label: str, style: str = "", id: str = "", **does: Mapping[str, Any] | str) -> Component:
    """Build a button, with the CSS class `style`, whose keywords say what a click does.

    `edit` changes the inputs (components/web/edits.py), `command` runs a callback
    (components/web/commands.py), `focus` moves to a CSS selector, and `close` shuts a dialog.
    """
    named: dict[str, Any] = {"id": id} if id else {}
    return html.Button(say(label), className=f"button {style}".strip(), **named, **data(**does))


def buttons(*children: Component) -> Component:
    """Lay buttons out in a row."""
    return html.Div(list(children), className="buttons")


def menu(label: str, name: str, items: Sequence[Component]) -> Component:
    """Build a drop-down menu that shows `label`, and that screen readers call `name`.

    The menu is plain HTML, since Mantine's puts its state on a wrapper that screen readers skip.
    """
    opener = html.Summary(f"{label} ▾", className="button", **aria(name))
    return html.Details([opener, html.Div(items)], className="menu")
