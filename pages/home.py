"""The home page: what each case is for."""

from collections.abc import Mapping
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.page import Page

CASES = {
    "pigeons": (
        "Urban pigeons",
        "For city officials. Keep a flock between a floor and a ceiling by removing eggs and "
        "limiting food, at the least cost.",
        "Haidar, Alvarez and Prévot 2017",
    ),
    "fishery": (
        "Peruvian fishery",
        "For fishery managers. Find the anchovy and hake quotas that keep both stocks, and both "
        "fleets, going.",
        "Ocaña, De Lara, Oliveros-Ramos and Tam 2009",
    ),
    "goats": (
        "Goat reserve",
        "For game reserves. Set yearly hunting quotas by age and sex that bring a herd to the "
        "size and make-up you want.",
        "A study of Spanish ibex at Muela de Cortes",
    ),
    "culling": (
        "Culling",
        "For any species with a life table. See how fast it grows, and what cull or fertility "
        "control would hold it steady.",
        "A Leslie-matrix tutorial by masterwu",
    ),
    "woodpigeon": (
        "Woodpigeon",
        "For farmers and their advisers. Choose between shooting and egg removal, how much, and "
        "in which month.",
        "O'Regan et al. 2012",
    ),
}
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
        "Share the result",
        "Download any plot for your report, or send the link: it holds all your numbers.",
    ),
)


def _case(name: str) -> Component:
    title, purpose, source = CASES[name]
    body = [html.H3(title), html.P(purpose), html.P(source, className="note")]
    return html.A(
        [*body, html.Span("Open →", className="case-status")],
        href=f"/{name}",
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
            html.Div([_case(name) for name in pages], className="cases"),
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
