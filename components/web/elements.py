"""Turns a view, and messages about it, into HTML for assets/paint.js to put on the page."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.controls.buttons import button, buttons
from components.text.language import _, say
from components.text.verdict import Verdict
from components.text.warnings import Action
from components.views.table import Table
from components.views.view import Panel, View
from components.web.markup import Node, node

LINES = ("reason", "advice", "chance", "caveat", "offer")
PROSE = 24  # Characters, past which a cell needs room on a phone.


def _actions(actions: Sequence[Action], undos: Mapping[str, Any]) -> Iterator[Component]:
    for action in actions:
        if action.command:
            yield button(
                action.label, "primary" * (action is actions[0]), command={"name": action.command}
            )
            continue
        notice = _("Done: {change}.", change=action.label)
        edit = {"kind": "set", "changes": action.changes, "notice": notice, "undo": action.undo}
        yield button(action.label, edit=edit)
        if action.undo in undos:
            yield button(action.undo, edit={"kind": "undo", "undo": action.undo})


def table_element(head: Sequence[str], rows: Sequence[Sequence[str]], even: bool = False) -> Node:
    """Build a scrollable HTML table from texts. `even` gives its columns equal widths."""

    def line(tag: str, cells: Sequence[str]) -> Node:
        return node(
            "tr",
            [node(tag, c, className="prose") if len(c) > PROSE else node(tag, c) for c in cells],
        )

    parts = [node("thead", line("th", head)), node("tbody", [line("td", row) for row in rows])]
    return node(
        "div", node("table", parts, className="even" if even else ""), className="table", tabIndex=0
    )


def _table(table: Table) -> Node:
    element = table_element(table.head, table.rows, table.even)
    return node("details", [node("summary", table.fold), element]) if table.fold else element


def _verdict(verdict: Verdict, undos: Mapping[str, Any]) -> Component:
    lines = {name: getattr(verdict, name) for name in LINES}
    children = [html.H2(verdict.headline), *(html.P(t, className=n) for n, t in lines.items() if t)]
    actions = [buttons(*_actions(verdict.actions, undos))] if verdict.actions else []
    if verdict.examples:
        accept = button(_("These suit us"), "quiet", edit={"kind": "accept_examples"})
        said: list[Any] = [
            f"{verdict.examples} ",
            *([accept] if verdict.acceptable_examples else []),
        ]
        actions.append(html.P(said, className="examples"))
    return html.Div([*children, *actions], className=f"verdict {verdict.tone}")


def _card(panel: Panel, undos: Mapping[str, Any]) -> dict[str, Any]:
    actions = [buttons(*_actions(panel.actions, undos))] if panel.actions else []
    parts = [html.P(panel.summary), *actions, *map(_table, panel.tables)]
    return {"title": say(panel.title), "figure": panel.figure, "text": parts}


def rendered_view(view: View, undos: Mapping[str, Any]) -> dict[str, Any]:
    """Return a view as assets/paint.js takes it: verdict, cards, pending cards and progress text.

    `undos` names the actions that have been taken, which get a button to undo them.
    """
    return {
        "verdict": _verdict(view.verdict, undos) if view.verdict else None,
        "cards": {name: _card(panel, undos) for name, panel in view.panels.items()},
        "pending": view.pending,
        "progress": view.progress,
    }


def trouble_message(
    cause: str, retry: bool = False, answers: Sequence[Component] = ()
) -> list[Component]:
    """Build the message that the results are out of date because of `cause`.

    `answers` are buttons that would settle the cause, and `retry` adds one to try again.
    """
    text = html.P(_("The results below are out of date. {cause}", cause=cause))
    return [text, *answers, *([button(_("Try again"), edit={"kind": "none"})] if retry else [])]


def notice(
    text: str, warning: bool = False, undoable: bool = False, offers: Sequence[Component] = ()
) -> list[Component]:
    """Build a message with a Close button. It fades, unless it is a warning or `offers` buttons."""
    undo = [button(_("Undo"), history="undo")] if undoable else []
    parts = [html.P(text), *offers, *undo, button(_("Close"))]
    style = "warning" if warning else "undoable" if undo else "brief"
    return [html.Div(parts, className=f"{style} lasting" if offers else style)]
