"""Tells a malformed request to the callback address from a fault of the server.

A request's shape is examined only after it has failed, so one that works is never refused for it.
"""

import json
import logging
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Annotated, Any

from dash import get_app
from flask import Flask, request
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, TypeAdapter
from werkzeug.exceptions import HTTPException

from components.controls.draft import Draft
from models.core.inputs import InputError
from models.core.registry import find_model
from models.core.scenario.sizes import MOST_LISTS, holds_too_many_lists

CALLBACKS = "/_dash-update-component"
REFUSAL = {"failure": "The request is not one that a Wildbounds page sends."}, 400

log = logging.getLogger("wildbounds")


class _Strict(BaseModel):
    model_config = ConfigDict(strict=True)


class _Prop(_Strict):
    id: str | dict[str, str | int]
    property: str
    value: Any = None


_Props = Annotated[list[_Prop], Field(fail_fast=True)]


class _Call(_Strict):
    """The body that Dash's own script posts. An id with a wildcard gives a list of props."""

    output: str
    outputs: _Prop | _Props = []
    inputs: list[_Prop | _Props] = Field(fail_fast=True)
    state: list[_Prop | _Props] = Field([], fail_fast=True)
    changedPropIds: list[str] = Field([], fail_fast=True)
    streamDownlink: None = None  # No callback of ours streams.
    streamCancel: None = None


class _Edits(_Strict):
    version: int
    edits: list[dict[str, Any]] = Field(fail_fast=True)


class _Step(_Strict):
    version: int
    index: int


class _Pin(_Strict):
    name: str
    policy: str = ""
    inputs: dict[str, Any] = {}


class _Command(_Strict):
    remove: int | None = None
    pins: list[_Pin] = Field([], fail_fast=True)


class _FileCommand(_Command):
    format: str


class _ImportAnswers(_Strict):
    answers: dict[str, Any]
    values: dict[str, Any]


def _complete(draft: Draft) -> Draft:
    """Require every input of a known model, with each table in its shape."""
    inputs = find_model(draft.model).inputs
    for name in inputs.model_fields:
        if name not in draft.inputs:
            raise ValueError(f"{name} is missing.")
        layout = inputs.about(name).layout
        if layout and any(not cell for cell, _, _ in layout.faults(draft.inputs[name])):
            raise ValueError(f"{name} has the wrong shape.")
    return draft


# What each store holds. Those of other commands hold a `_Command`.
STORES: dict[str, Any] = {
    "draft": Annotated[Draft, AfterValidator(_complete)],
    "pins": dict[str, Annotated[list[_Pin], Field(fail_fast=True)]] | None,
    "edits-request": _Edits,
    "step-request": _Step,
    "comparison-request": _Step,
    "do-write": _FileCommand,
    "import-answers": _ImportAnswers | None,
    "import-shown": _ImportAnswers | None,
}
# What any other prop holds: a field's text, an upload, or a part of the address.
TEXTS: dict[str, Any] = {"new-pin-name": str, "report-cards": list[str] | None}


def _shape(prop: _Prop) -> Any:
    if not isinstance(prop.id, str):
        return str
    if prop.property == "data":
        return STORES.get(prop.id, _Command if prop.id.startswith("do-") else Any)
    return TEXTS.get(prop.id, str | None)


def _matches(given: Sequence[_Prop | list[_Prop]], declared: Sequence[Mapping[str, str]]) -> bool:
    """Return whether the props are those that a callback declares. A wildcard id is in JSON."""

    def named(prop: _Prop) -> tuple[Any, str]:
        return prop.id if isinstance(prop.id, str) else set(prop.id), prop.property

    for props, wanted in zip(given, declared, strict=True):
        pattern = wanted["id"].startswith("{")
        name = set(json.loads(wanted["id"])) if pattern else wanted["id"], wanted["property"]
        if isinstance(props, list) != pattern or any(named(p) != name for p in _listed(props)):
            return False
    return True


def _listed(props: _Prop | list[_Prop]) -> list[_Prop]:
    return props if isinstance(props, list) else [props]


def is_well_formed(body: bytes, callbacks: Mapping[str, Mapping[str, Any]]) -> bool:
    """Return whether a body calls one of Dash's `callbacks` with the kinds of value it takes."""
    with suppress(ValueError, InputError):  # Pydantic's refusals are ValueErrors.
        call = _Call.model_validate_json(body)
        callback = callbacks.get(call.output, {})
        if "callback" not in callback:  # The callback is unknown, or runs in the browser.
            return False
        outputs = "...".join(f"{prop.id}.{prop.property}" for prop in _listed(call.outputs))
        several = isinstance(call.outputs, list)
        if not callback["no_output"] and call.output != (f"..{outputs}.." if several else outputs):
            return False
        given = [*call.inputs, *call.state]
        for prop in (prop for props in given for prop in _listed(props)):
            TypeAdapter(_shape(prop)).validate_python(prop.value)
        return _matches(given, [*callback["inputs"], *callback["state"]])
    return False


def refuse_malformed_calls(server: Flask) -> None:
    """Answer a malformed call with 400. The failure of a well-formed one stays a logged 500."""

    @server.before_request
    def refuse_what_would_exhaust_memory() -> tuple[dict[str, str], int] | None:
        """Refuse a compressed body, or one with too many lists: either outgrows the size limit."""
        swells = request.path == CALLBACKS and (
            "Content-Encoding" in request.headers
            or holds_too_many_lists(request.get_data(), 10 * MOST_LISTS)
        )
        return REFUSAL if swells else None

    @server.errorhandler(Exception)
    def answer_failure(error: Exception) -> HTTPException | tuple[dict[str, str], int]:
        if isinstance(error, HTTPException):
            return error
        if request.path == CALLBACKS and not is_well_formed(
            request.get_data(), get_app().callback_map
        ):
            log.warning("A malformed request raised %.200r", error)
            return REFUSAL
        raise error
