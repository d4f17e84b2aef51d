"""The home page: what each case is for."""

from collections.abc import Mapping
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.page import Page

STEPS = (
    (
        "Set your limits",
        "Give today's count, the fewest and most animals you accept, and the most you can do.",
    ),
    (
        "Read the verdict",
        "It says if the population can be kept within them, what that takes, or the way back.",
    ),
    (
        "Compare and report",
        "Set your options side by side, and download a finished report as PDF or Word.",
    ),
)


def _case(page: Page) -> Component:
    body = [html.H3(page.title), html.P(page.purpose), html.P(page.source, className="note")]
    return html.A(
        [*body, html.Span("Open →", className="case-status")],
        href=f"/{page.model.name}",
        className="card case",
    )


def layout(pages: Mapping[str, Page], /, **_: Any) -> Component:
    steps = [html.Li([html.Strong(title), html.P(text)]) for title, text in STEPS]
    return html.Main(
        [
            html.H1("Can this population be kept within bounds?"),
            html.P(
                "Wildbounds shows which situations can be held within your limits for good, "
                "what that takes, and how long the way back is when they cannot.",
                className="lead",
            ),
            html.Ol(steps, className="steps"),
            html.H2("Choose a case"),
            html.Div([_case(page) for page in pages.values()], className="cases"),
            html.P(
                "Each case is a published model, with rates measured in another place and time. "
                "Check them with a biologist before you act on the numbers.",
                className="note",
            ),
        ],
        className="home",
    )


def not_found(**_: Any) -> Component:
    link = html.A("Choose a case on the home page.", href="/")
    return html.Main([html.H1("There is no page at this address"), link], className="home")
