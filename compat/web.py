"""Released signatures for widgets, the shell, and JSON answers."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from dash import html
from flask import Response, request

from components.controls.widgets import Widgets, note, number_box
from components.text.language import current
from components.views import table
from components.views.export import csv_text
from components.web import shell as new_shell
from importing import preview
from models.core.scenario.files import from_file


@dataclass
class Form:
    inputs: Any
    bindings: dict[str, dict[str, Any]] = field(default_factory=dict)
    conditions: Any = ()

    def bind(self, kind: str, names: Sequence[str], role: str = "widget", **options: Any) -> Any:
        key = f"{kind}-{'-'.join(names)}-{len(self.bindings)}"
        self.bindings[key] = {
            "kind": kind,
            "names": list(names),
            "role": role,
            "when": self.conditions,
            **options,
        }
        return {role: key}

    def box(self, widget: Any, label: str, unit: str, large: bool) -> Any:
        return number_box(label, unit, large, id=widget)


def point_thousands(text: str) -> float | None:
    grouped = re.fullmatch(r"[1-9]\d{0,2}\.\d{3}(\.?\d{3})*", text.strip())
    return float(text.replace(".", "")) if grouped else None


def in_english_marks(text: str) -> str:
    return text.translate(str.maketrans(".,", ",.")) if current.get().decimal == "," else text


class Control(Protocol):
    def build(self, form: Form) -> Any: ...


def build(self: Any, form: Form) -> Any:
    return Widgets(form.inputs, "side", {}).build(self)


def _framed(names: Sequence[str], *children: Any, text: str) -> Any:
    problems = [html.P(className="problem", role="alert") for _ in names]
    return html.Div([*children, *note(text), *problems], className="control")


def framed(names: Sequence[str], *children: Any, note: str = "") -> Any:
    return _framed(names, *children, text=note)


def shell(pages: object) -> Any:
    return new_shell.shell()


def to_json(answer: Any) -> str:
    def plain(thing: Any) -> Any:
        if isinstance(thing, table.Table):
            return {name: getattr(thing, name) for name in ("head", "rows", "fold", "even")}
        return vars(thing)

    return json.dumps(answer, default=plain, allow_nan=False, separators=(",", ":"))


def json_response(answer: Any) -> Response:
    return Response(to_json(answer), mimetype="application/json")


def import_file() -> Response:
    scenario, answers = (
        from_file(request.files["scenario"].read()),
        json.loads(request.form["answers"]),
    )
    read = preview(scenario, request.files["file"].read(), {k: str(v) for k, v in answers.items()})
    return json_response(vars(read) | {"scenario": read.scenario and read.scenario.document()})


def template_file() -> Response:
    scenario = from_file(request.get_data())
    return json_response({"csv": csv_text(scenario.model.template(scenario.inputs))})
