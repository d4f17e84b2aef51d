"""Buttons and menus. assets/events.js hears them, and keeps what they do in order."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.text.language import say


def data(**attributes: Any) -> dict[str, Any]:
    """As data-* attributes, in JSON unless they are text."""
    return {
        f"data-{name}": value if isinstance(value, str) else json.dumps(value)
        for name, value in attributes.items()
    }


def aria(label: str) -> dict[str, Any]:
    return {"aria-label": say(label)}


def button(label: str, style: str = "", id: str = "", **does: Mapping[str, Any] | str) -> Component:
    """It makes an `edit` (components/web/edits.py), runs a `command`, or goes to its `focus`."""
    named: dict[str, Any] = {"id": id} if id else {}
    return html.Button(say(label), className=f"button {style}".strip(), **named, **data(**does))


def buttons(*children: Component) -> Component:
    return html.Div(list(children), className="buttons")


def menu(label: str, name: str, items: Sequence[Component]) -> Component:
    """Plain HTML: Mantine's menu puts its state on a wrapper that screen readers pass over."""
    opener = html.Summary(f"{label} ▾", className="button", **aria(name))
    return html.Details([opener, html.Div(items)], className="menu")
