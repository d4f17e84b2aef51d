"""The layout of a model's page: controls at the side; toolbar, verdict and cards beside them."""

import json
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from components import comparison
from components.controls import Form, data, display_scale
from components.page import Card, Page
from importing.files import MOST_BYTES
from models.scenario import LONGEST_NAME, MAX_FILE_BYTES, MOST_PINS, from_query

DOWNLOADS = {
    "png": "PNG image, for print",
    "svg": "SVG drawing",
    "pdf": "PDF drawing",
    "csv": "CSV data",
}


def _button(label: str, command: str, style: str = "") -> Component:
    return html.Button(label, className=f"button {style}".strip(), **data(command=command))


def _menu(label: str, name: str, items: Sequence[Component]) -> Component:
    """Plain HTML: Mantine's menu puts its state on a wrapper that screen readers pass over."""
    opener = html.Summary(label, className="button", **{"aria-label": name})  # type: ignore[arg-type]
    return html.Details([opener, html.Div(items)], className="menu")


def _toolbar(page: Page) -> Component:
    items: list[Component] = []
    for group, presets in groupby(page.presets, key=lambda preset: preset.group):
        items.append(html.P(group, className="note"))
        items.extend(
            html.Button(preset.label, **data(command="preset", inputs=json.dumps(preset.inputs)))
            for preset in presets
        )
    buttons = [
        _menu("Examples ▾", "Examples", items),
        _button("Reset", "reset"),
        _button("Import data", "import"),
        _button("Open", "open"),
        _button("Save", "save"),
        _button("Copy link", "copy"),
        _button("Compare", "compare"),
        _button("Report", "report", "primary"),
    ]
    return html.Div(
        [html.H1(page.title), html.Div(buttons, className="buttons")], className="toolbar"
    )


def _card(card: Card, form: Form) -> Component:
    extra = {card.attachment.extension: card.attachment.label} if card.attachment else {}
    downloads = [
        html.Button(label, **data(command="download", card=card.name, format=extension))
        for extension, label in (DOWNLOADS | extra).items()
    ]
    menu = html.Div(_menu("Download ▾", f"Download: {card.title}", downloads), className="download")
    described = {"aria-label": f"Plot: {card.title}", "aria-describedby": f"text-{card.name}"}
    drawing = html.Div(id=f"plot-{card.name}", role="img", **described)  # type: ignore[arg-type]
    return html.Section(
        [
            html.Header([html.H2(card.title), html.Span(card.hint, className="hint note"), menu]),
            html.Div(
                [
                    html.Div(
                        [control.build(form) for control in card.controls],
                        className="card-controls",
                    ),
                    html.Div(
                        [html.Ul(className="legend-list"), drawing],
                        className="plot clickable" if card.click else "plot",
                    ),
                    html.Div(id=f"text-{card.name}", className="card-text"),
                ],
                className="card-body",
            ),
        ],
        id=f"card-{card.name}",
        className="card wide" if card.wide else "card",
        hidden=card in comparison.CARDS,
    )


def _card_settings(page: Page, card: Card) -> dict[str, Any]:
    abouts = {name: page.model.inputs.about(name) for name in card.click or ()}
    click = [
        {"name": name, "scale": display_scale(about), "high": about.high}
        for name, about in abouts.items()
    ]
    return {
        "title": card.title,
        "click": click,
        "compared": card in comparison.CARDS,
        "reported": card.reported and card.name != "compare",
    }


def dashboard(page: Page, query: Mapping[str, Any]) -> Component:
    scenario, problems = from_query(page.model, query)
    form = Form(page.model.inputs)
    groups = [group.build(form) for group in page.groups]
    every_card = (*page.cards, *comparison.CARDS)
    cards = [_card(card, form) for card in every_card]
    settings = {
        "model": page.model.name,
        "inputs": scenario.document()["inputs"],
        "defaults": page.model.inputs().model_dump(mode="json"),
        "linkProblems": problems,
        "renamed": page.renamed,
        "bindings": form.bindings,
        "cards": {card.name: _card_settings(page, card) for card in every_card},
        "title": page.title,
        "policies": {name: comparison.POLICY_NAMES[name] for name in page.model.policies},
        "mostPins": MOST_PINS,
        "longestName": LONGEST_NAME,
        "imports": page.imports,
        "maxImportBytes": MOST_BYTES,
        "maxFileBytes": MAX_FILE_BYTES,
    }
    explanation = html.Details(
        [html.Summary("How this works"), dcc.Markdown(page.explanation)],
        className="card wide explanation",
    )
    controls = html.Aside(
        [
            _button("Adjust limits and numbers", "sheet", "sheet-handle"),
            html.Div(groups, className="groups"),
        ],
        className="controls",
        **{"aria-label": "Controls"},  # type: ignore[arg-type]
    )
    results = html.Main(
        [
            _toolbar(page),
            html.Div(id="notice", role="status"),
            html.Div(id="trouble", role="alert"),
            html.Section(id="verdict", role="status"),
            html.Div([*cards, explanation], className="cards"),
            html.Div(id="progress", role="status"),
        ],
        tabIndex=-1,
    )
    skip = _button("Skip to the results", "skip", "skip")
    return html.Div(
        [dcc.Store(id="settings", data=settings), skip, controls, results], id="dashboard"
    )
