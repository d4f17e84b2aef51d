"""The Dash app. `python app.py` serves it; `gunicorn app:server` hosts it."""

import gc
import sys
from functools import partial
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path
from typing import Any

import dash
from dash import Dash, _dash_renderer
from dash.development.base_component import Component
from flask import Flask, Response, send_file
from threadpoolctl import threadpool_limits

from components import hosting
from components.layout import dashboard
from components.page import Page
from components.routes import page_routes
from components.shell import INDEX, connect_widgets, shell
from models import VERSION
from pages import PAGES, home
from reporting.routes import report_routes

# Mantine 3 needs React 19. The call is private, which is why both packages are pinned.
_dash_renderer._set_react_version("19.2.4")

PLOTLY = f"/vendor/plotly-{version('plotly')}.min.js"

server = Flask(__name__)
routes = page_routes(PAGES)
routes.register_blueprint(report_routes(PAGES))
server.register_blueprint(routes)
app = Dash(
    __name__,
    server=server,  # type: ignore[arg-type]
    use_pages=True,
    pages_folder="",
    assets_folder=str(Path(__file__).parent / "assets"),
    external_scripts=[PLOTLY],
    index_string=INDEX,
    title="Wildbounds",
    update_title="",
    include_pages_meta=False,
    suppress_callback_exceptions=True,
)


def _layout(page: Page, /, **query: Any) -> Component:
    return dashboard(page, query)


dash.register_page("home", path="/", title="Wildbounds", layout=partial(home.layout, PAGES))
dash.register_page("not_found_404", path="/not-found", title="Wildbounds", layout=home.not_found)
for name, page in PAGES.items():
    title = f"{page.title} · Wildbounds"
    dash.register_page(name, path=f"/{name}", title=title, layout=partial(_layout, page))
app.layout = shell(PAGES.values())
connect_widgets(app)
hosting.prepare(server, app.csp_hashes)


@server.get(PLOTLY)
def plotly_script() -> Response:
    return send_file(str(files("plotly") / "package_data" / "plotly.min.js"), max_age=31_536_000)


@server.get("/healthz")
def health() -> dict[str, str]:
    return {"status": "ok", "version": VERSION}


def warm_up() -> None:
    """Get ready to serve. The numerical code compiles now, so that no visitor waits for it."""
    hosting.start_log()
    sys.setswitchinterval(0.001)  # So that a slider's thread soon gets its turn from slow work.
    threadpool_limits(1)  # Our matrices are small: BLAS threads would only crowd other users.
    for page in PAGES.values():
        for inputs in page.warm_up:
            page.complete_view(page.model.inputs.parse(inputs))
    gc.freeze()  # Collections then skip the libraries' objects, which forked workers share.
    hosting.log.info("Wildbounds %s is ready", VERSION)


if __name__ == "__main__":
    import cli

    sys.modules["app"] = sys.modules[__name__]  # Or `serve` would build a second app.
    sys.exit(cli.main(["serve", *sys.argv[1:]]))
