"""Turn a view into the JSON that assets/paint.js puts on the page."""

import json
from collections.abc import Sequence
from typing import Any

import dash_mantine_components as dmc
from dash import html
from dash.development.base_component import Component

from components.controls import data
from components.view import Action, Panel, Table, Verdict, View


def _actions(actions: Sequence[Action]) -> list[Component]:
    buttons = [
        html.Button(
            action.label,
            className="button",
            **data(command="change", inputs=json.dumps(action.changes)),
        )
        for action in actions
    ]
    return [html.Div(buttons, className="buttons")] if buttons else []


def _table(table: Table) -> Component:
    grid = dmc.Table(
        data={"head": list(table.head), "body": [list(row) for row in table.rows]},
        tabularNums=True,
        stickyHeader=True,
    )
    scroller = html.Div(grid, className="table", tabIndex=0)
    return html.Details([html.Summary(table.fold), scroller]) if table.fold else scroller


def _verdict(verdict: Verdict) -> Component:
    advice = [html.P(verdict.advice, className="advice")] if verdict.advice else []
    lines = [html.H2(verdict.headline), html.P(verdict.reason), *advice]
    return html.Div([*lines, *_actions(verdict.actions)], className=f"verdict {verdict.tone}")


def _panel(panel: Panel) -> dict[str, Any]:
    text = [html.P(panel.summary), *_actions(panel.actions), *map(_table, panel.tables)]
    return {"figure": panel.figure, "text": text}


def rendered(view: View) -> dict[str, Any]:
    return {
        "verdict": _verdict(view.verdict) if view.verdict else None,
        "panels": {name: _panel(panel) for name, panel in view.panels.items()},
        "pending": list(view.pending),
        "progress": view.progress,
    }


def to_json(answer: Any) -> str:
    return json.dumps(
        answer,
        default=lambda component: component.to_plotly_json(),
        allow_nan=False,
        separators=(",", ":"),
    )
