"""The requests for a report, and for one plot as a PDF."""

import json
from collections.abc import Mapping

from flask import Blueprint, Response, g, request

from components.page import Page
from models.inputs import InputError
from models.scenario import from_file
from reporting import images, pdf, word, workbook
from reporting.cover import Cover
from reporting.document import Plot, Report, chapter

MOST_REQUEST_BYTES = 25_000_000


def _file(content: bytes) -> Response:
    return Response(content, mimetype="application/octet-stream")


def _image(card: str) -> str:
    if card not in request.files:
        raise InputError(
            {"image": f"The plot “{card}” was not sent. Reload the page, and try again."}
        )
    return images.checked(request.files[card].read(images.MOST_BYTES + 1).decode(errors="replace"))


def _cover() -> Cover:
    try:
        values = dict(json.loads(request.form["cover"]))
    except (ValueError, TypeError, RecursionError):
        raise InputError({"cover": "It must be a JSON object."}) from None
    return Cover.parse(values)


def report_routes(pages: Mapping[str, Page]) -> Blueprint:
    routes = Blueprint("reports", __name__)

    @routes.post("/plot.pdf")
    def plot() -> Response:
        return _file(pdf.plot_file(_image("plot"), "pdf"))

    @routes.post("/report.<any(pdf, docx, xlsx):kind>")
    def report(kind: str) -> Response:
        request.max_content_length = MOST_REQUEST_BYTES
        scenario = g.scenario = from_file(request.files["scenario"].read())
        page, cover = pages[scenario.model.name], _cover()
        cards = None if kind == "xlsx" else request.form.getlist("cards")
        blocks = list(chapter(page, scenario, cover.address, cover.plain("notes"), cards))
        whole = Report(cover.plain("title") or page.title, cover.plain("author"), blocks)
        if kind == "xlsx":
            return _file(workbook.write(whole))
        plots = {block.card: _image(block.card) for block in blocks if isinstance(block, Plot)}
        return _file((pdf if kind == "pdf" else word).write(whole, plots, cover.paper))

    return routes
