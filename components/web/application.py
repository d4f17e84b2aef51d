"""Assembles the Dash app from its layout, callbacks and routes."""

from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

from dash import ALL, ClientsideFunction, Dash, Input, Output, State, _dash_renderer
from flask import Flask, Response, send_file

from components.text.paths import on_site
from components.web import files as scenario_files
from components.web import followup, hosting, importer, pins, recompute, reporter
from components.web.hosting import starting
from components.web.shell import INDEX, LocalisedDash, page_at, shell
from models import VERSION

PLOTLY = f"/vendor/plotly-{version('plotly')}.min.js"
# Each function of assets/gate.js, and what it listens to.
LISTENERS = {
    "editsAnswered": Input("edits-answer", "data"),
    "stepAnswered": Input("step-answer", "data"),
    "comparisonAnswered": Input("comparison-answer", "data"),
    "pinsChanged": Input("pins", "data"),
    "opened": Input("opened", "data"),
    "message": Input("message", "data"),
    "focus": Input("focus", "data"),
    "boxChanged": Input({"box": ALL}, "value"),
    "switchChanged": Input({"switch": ALL}, "checked"),
}


def plotly_script() -> Response:
    """Return plotly.js from the installed Plotly package, so that no page needs another host."""
    return send_file(str(files("plotly") / "package_data" / "plotly.min.js"), max_age=31_536_000)


def health() -> dict[str, str | bool]:
    """Return this worker's `status`, whether it is `ready` (warmed up), and its `version`."""
    # In this order, since a warm-up records its failure before it ends.
    ended, failed = not starting.is_set(), hosting.warm_up_failed.is_set()
    return {
        "status": "failed" if failed else "ok",
        "ready": ended and not failed,
        "version": VERSION,
    }


def health_answer() -> tuple[dict[str, str | bool], int]:
    """Return the body of /healthz and its HTTP status: 200, or 503 after a failed warm-up."""
    state = health()
    return state, 200 if state["status"] == "ok" else 503


def register_callbacks(app: Dash) -> None:
    """Register every callback of the server and of the browser with the app."""
    address = Input("address", "pathname"), State("address", "search"), State("address", "hash")
    app.callback(Output("page", "children"), *address, prevent_initial_call=False)(page_at)
    for module in (recompute, scenario_files, pins, importer, reporter, followup):
        module.register(app)
    for name, heard in LISTENERS.items():
        app.clientside_callback(ClientsideFunction("wildbounds", name), heard)
    app.clientside_callback(
        ClientsideFunction("wildbounds", "start"),
        # Without an output, Dash would not call the function as the page appears.
        Output("dashboard", "className"),
        Input("settings", "data"),
        prevent_initial_call=False,
    )
    app.clientside_callback(
        ClientsideFunction("wildbounds", "startHome"),
        Output("earlier", "data-started"),
        Input("home-settings", "data"),
        prevent_initial_call=False,
    )


def create_app() -> Dash:
    """Build the whole Dash app. Its `server` attribute is the WSGI application."""
    # Mantine 3 needs React 19. The call is private, so pyproject.toml caps both packages.
    _dash_renderer._set_react_version("19.2.4")
    server = Flask(__name__)
    server.get(PLOTLY)(plotly_script)
    server.get("/healthz")(health_answer)
    app = LocalisedDash(
        __name__,
        server=server,  # type: ignore[arg-type]
        assets_folder=str(Path(__file__).parents[2] / "assets"),
        requests_pathname_prefix=on_site("/"),
        routes_pathname_prefix="/",
        external_scripts=[on_site(PLOTLY)],
        index_string=INDEX.replace("/assets/", on_site("/assets/")),
        title="Wildbounds",
        update_title="",
        suppress_callback_exceptions=True,
        prevent_initial_callbacks=True,
    )
    app.layout = shell
    register_callbacks(app)
    hosting.prepare(server, app.csp_hashes)
    return app
