"""What surrounds every page: the theme, the header, and the link from widgets to the script."""

from collections.abc import Iterable

import dash
import dash_mantine_components as dmc
from dash import ALL, ClientsideFunction, Dash, Input, Output, html
from dash.development.base_component import Component

from components import theme
from components.page import Page

INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title>
<link rel="icon" href="/assets/logo.svg" type="image/svg+xml">{%css%}</head>
<body>{%app_entry%}<footer>{%config%}{%scripts%}{%renderer%}</footer></body>
</html>"""


def shell(pages: Iterable[Page]) -> Component:
    # Plain links load each page afresh, so no page inherits another's script state.
    brand = html.A(
        [html.Img(src="/assets/logo.svg", alt=""), "Wildbounds"], href="/", className="brand"
    )
    links = html.Nav([html.A(page.title, href=f"/{page.model.name}") for page in pages])
    header = html.Header([brand, links], className="site-header")
    return dmc.MantineProvider(
        [header, dash.page_container], theme=theme.MANTINE, forceColorScheme="light"
    )


def connect_widgets(app: Dash) -> None:
    # Without an output, Dash would not call this when the page appears.
    app.clientside_callback(
        ClientsideFunction("wildbounds", "start"),
        Output("dashboard", "className"),
        Input("settings", "data"),
    )
    app.clientside_callback(
        ClientsideFunction("wildbounds", "widgetsChanged"),
        Input({"widget": ALL}, "value"),
        Input({"toggle": ALL}, "checked"),
        prevent_initial_call=True,
    )
