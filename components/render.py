"""Turn a view into the JSON that assets/paint.js puts on the page."""

import json
from typing import Any

from flask import Response


def to_json(answer: Any) -> str:
    """Views are dataclasses of plain data. A NaN is a fault, and never reaches a browser."""
    return json.dumps(answer, default=vars, allow_nan=False, separators=(",", ":"))


def json_response(answer: Any) -> Response:
    return Response(to_json(answer), mimetype="application/json")
