"""The routes behind the import dialog. A file is read within its request, and is not kept."""

import json

from flask import Blueprint, Response, request

from components.export import csv_text
from components.render import json_response
from importing import preview
from importing.files import MOST_BYTES
from importing.templates import template
from models.inputs import InputError
from models.scenario import MAX_FILE_BYTES, from_file

MOST_REQUEST_BYTES = MOST_BYTES + 2 * MAX_FILE_BYTES
routes = Blueprint("importing", __name__)


@routes.post("/import")
def import_file() -> Response:
    request.max_content_length = MOST_REQUEST_BYTES
    scenario = from_file(request.files["scenario"].read())
    try:
        answers = {
            str(name): str(value) for name, value in json.loads(request.form["answers"]).items()
        }
    except (ValueError, AttributeError, RecursionError):
        raise InputError({"answers": "They must be a JSON object."}) from None
    found = preview(scenario, request.files["file"].read(), answers)
    return json_response(
        vars(found) | {"scenario": found.scenario.document() if found.scenario else None}
    )


@routes.post("/template")
def template_file() -> Response:
    return json_response({"csv": csv_text(template(from_file(request.get_data())))})
