"""The requests that a page's script makes. Each carries its whole scenario; none is kept.

They are plain routes, not Dash callbacks, so that a browser can hang up on work it no longer
wants: the stream's next write fails, and the work stops.
"""

import logging
from collections.abc import Iterator, Mapping
from typing import Any
from urllib.parse import parse_qs

from flask import Blueprint, Response, g, request
from werkzeug.exceptions import HTTPException

from components import importer
from components.comparison import comparing, comparison
from components.export import figure_csv
from components.page import Page
from components.render import json_response, to_json
from components.turns import taking_turns, urgently
from components.view import View
from models.inputs import InputError
from models.registry import find_model
from models.scenario import Scenario, from_file, from_query

FAILED = "The calculation failed for these inputs, so no result is shown. Try nearby values."
log = logging.getLogger("wildbounds")


def _identity(scenario: Scenario) -> dict[str, Any]:
    return {"scenario": scenario.document(), "link": scenario.link()}


def _streamed(views: Iterator[View], scenario: Scenario) -> Response:
    def lines() -> Iterator[str]:
        try:
            for view in taking_turns(views):
                yield to_json({"view": view}) + "\n"
            yield to_json({"done": True}) + "\n"
        except Exception:  # The status has gone out, so the stream must carry the failure.
            log.exception("A calculation failed for %.2000s", scenario.link())
            yield to_json({"failure": FAILED}) + "\n"

    return Response(lines(), mimetype="application/x-ndjson", headers={"X-Accel-Buffering": "no"})


def page_routes(pages: Mapping[str, Page]) -> Blueprint:
    routes = Blueprint("pages", __name__, url_prefix="/_page")

    def posted() -> tuple[Page, Scenario]:
        scenario = g.scenario = from_file(request.get_data())
        return pages[scenario.model.name], scenario

    @routes.errorhandler(InputError)
    def refuse(error: InputError) -> Response:
        # An answer like any other: an error status would log in the browser's console.
        return json_response({"problems": error.problems})

    @routes.errorhandler(Exception)
    def fail(error: Exception) -> Response | HTTPException:
        if isinstance(error, HTTPException):
            return error
        link = g.scenario.link() if "scenario" in g else request.path
        log.error("A calculation failed for %.2000s", link, exc_info=error)
        return json_response({"failure": FAILED})

    @routes.post("/open")
    def open_file() -> Response:
        return json_response(_identity(posted()[1]))

    @routes.post("/link/<name>")
    def open_link(name: str) -> Response:
        found = parse_qs(request.get_data(as_text=True), keep_blank_values=True)
        query = {key: values[0] if len(values) == 1 else values for key, values in found.items()}
        scenario, problems = from_query(find_model(name), query)
        return json_response(_identity(scenario) | {"linkProblems": problems})

    @routes.post("/quick")
    def quick() -> Response:
        page, scenario = posted()
        with urgently():
            return json_response(_identity(scenario) | {"view": page.first_view(scenario.inputs)})

    @routes.post("/thorough")
    def thorough() -> Response:
        page, scenario = posted()
        return _streamed(page.later_views(scenario.inputs), scenario)

    @routes.post("/compare")
    def compare() -> Response:
        page, scenario = posted()
        return _streamed(comparing(page, scenario.pinned), scenario)

    @routes.post("/tool/<name>")
    def tool(name: str) -> Response:
        page, scenario = posted()
        value = request.args.get("value", type=float)
        if name not in page.tools or value is None:
            raise InputError({name: "Type a number first."})
        return json_response({"changes": page.tools[name](scenario.inputs, value)})

    @routes.post("/csv/<card>")
    def csv(card: str) -> Response:
        page, scenario = posted()
        own = any(each.name == card for each in page.cards)
        view = page.complete_view(scenario.inputs) if own else comparison(page, scenario.pinned)
        panel = view.panels.get(card)
        if panel is None or panel.figure is None:
            raise InputError({"plot": "This scenario has no such plot."})
        return json_response({"csv": figure_csv(panel.figure)})

    @routes.post("/attachment/<name>")
    def attachment(name: str) -> Response:
        page, scenario = posted()
        found = next((card.attachment for card in page.cards if card.name == name), None)
        if found is None:
            raise InputError({"plot": "This plot has no such file."})
        return Response(found.content(scenario.inputs), mimetype="application/octet-stream")

    routes.register_blueprint(importer.routes)
    return routes
