"""Scenarios, and their two saved forms: a JSON file and a URL's query."""

import json
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from models.evidence.inputs import UncertainInputs
from models.inputs import UNPRINTABLE, InputError, quoted
from models.registry import Model, find_model

FORMAT = 1
MAX_FILE_BYTES = 4_000_000
MOST_PINS, LONGEST_NAME = 6, 40
LONGEST_QUERY = 3000  # Servers refuse long addresses, but never see what follows a #.
PARTS = ("format", "model", "inputs", "pinned")


@dataclass(frozen=True)
class Pin:
    """A named option to compare: some inputs, and the policy followed under them."""

    name: str
    policy: str
    inputs: UncertainInputs

    def document(self) -> dict[str, Any]:
        return vars(self) | {"inputs": self.inputs.model_dump(mode="json")}


@dataclass(frozen=True)
class Scenario:
    model: Model
    inputs: UncertainInputs
    pinned: tuple[Pin, ...] = ()

    def document(self) -> dict[str, Any]:
        values = self.inputs.model_dump(mode="json")
        pins = {"pinned": [pin.document() for pin in self.pinned]} if self.pinned else {}
        return {"format": FORMAT, "model": self.model.name, "inputs": values, **pins}

    def link(self) -> str:
        """The page's address, with the inputs that differ from their defaults."""
        usual = self.model.inputs().model_dump(mode="json")
        values = {
            name: value for name, value in self.document()["inputs"].items() if value != usual[name]
        }
        query = urlencode({name: _query_text(value) for name, value in values.items()}, safe=",")
        mark = "#" if len(query) > LONGEST_QUERY else "?"
        return f"/{self.model.name}{mark}{query}" if query else f"/{self.model.name}"


def _plain(value: Any) -> Any:
    """Whole numbers without their ".0"."""
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _query_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    return json.dumps(_plain(value), separators=(",", ":"), ensure_ascii=False)


def _query_value(model: Model, name: str, text: Any) -> Any:
    if name in model.inputs.model_fields and model.inputs.about(name).layout:
        with suppress(ValueError, RecursionError):
            return json.loads(text)
    return text


def _inputs(model: Model, values: object) -> UncertainInputs:
    if not isinstance(values, dict):
        raise InputError({"inputs": 'It must be an object, such as {"floor": 0.7}.'})
    return model.inputs.parse(values)


def _pin(model: Model, entry: object) -> Pin:
    if not isinstance(entry, dict) or not entry.keys() <= {"name", "policy", "inputs"}:
        raise InputError({"pinned": "Each option is an object with name, policy and inputs."})
    name, policy = entry.get("name"), entry.get("policy", "advised")
    if not (
        isinstance(name, str) and name.strip() and len(name) <= LONGEST_NAME
    ) or UNPRINTABLE.search(name):
        raise InputError(
            {"pinned": f"A name has 1 to {LONGEST_NAME} characters, unlike {quoted(name)}."}
        )
    if policy not in model.policies:
        known = ", ".join(model.policies)
        raise InputError({"pinned": f"In “{name}”, the policy must be one of {known}."})
    try:
        return Pin(name, policy, _inputs(model, entry.get("inputs", {})))
    except InputError as error:
        raise InputError({"pinned": f"In “{name}”, {error}"}) from None


def _pins(model: Model, entries: object) -> tuple[Pin, ...]:
    if not isinstance(entries, list) or len(entries) > MOST_PINS:
        raise InputError({"pinned": f"It must be a list of {MOST_PINS} options at most."})
    pins = tuple(_pin(model, entry) for entry in entries)
    if len({pin.name for pin in pins}) < len(pins):
        raise InputError({"pinned": "Two options have the same name."})
    return pins


def from_document(document: object) -> Scenario:
    if not isinstance(document, dict):
        raise InputError({"file": "A scenario is a JSON object with format, model and inputs."})
    for key in document:
        if key not in PARTS:
            reason = f"{quoted(key)} is not part of a scenario, which has format, model and inputs."
            raise InputError({"file": reason})
    version = document.get("format")
    if version != FORMAT or isinstance(version, bool):
        found = "none" if version is None else quoted(version)
        raise InputError({"format": f"This release reads format {FORMAT}; the file has {found}."})
    model = find_model(document.get("model"))
    inputs = _inputs(model, document.get("inputs", {}))
    return Scenario(model, inputs, _pins(model, document.get("pinned", [])))


def from_file(content: bytes) -> Scenario:
    """Read JSON in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    if len(content) > MAX_FILE_BYTES:
        raise InputError({"file": f"A scenario can be at most {MAX_FILE_BYTES / 1e6:g} MB."})
    if not content.strip():
        raise InputError({"file": "It is empty."})
    try:
        document = json.loads(content, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError({"file": f"It is not valid JSON at {place}: {error.msg}."}) from None
    except UnicodeDecodeError:
        raise InputError({"file": "It is not JSON text. Save it with UTF-8 encoding."}) from None
    except (RecursionError, ValueError):
        raise InputError({"file": "It is nested too deeply, or holds an endless number."}) from None
    return from_document(document)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    for name, count in Counter(name for name, _ in pairs).items():
        if count > 1:
            raise InputError({"file": f"{quoted(name)} is given more than once."})
    return dict(pairs)


def from_query(model: Model, query: Mapping[str, Any]) -> tuple[Scenario, dict[str, str]]:
    """Keep every usable input of a link, and say why each other one was set aside."""
    problems = {
        name: "It is given more than once."
        for name, value in query.items()
        if isinstance(value, list) and name in model.inputs.model_fields
    }
    values = {
        name: _query_value(model, name, text)
        for name, text in query.items()
        if name not in problems
    }
    while True:
        try:
            return Scenario(model, model.inputs.parse(values)), problems
        except InputError as error:
            problems |= error.problems
            blamed = {name.partition(".")[0] for name in error.problems}
            known = {name: values[name] for name in values if name in model.inputs.model_fields}
            usable = {name: known[name] for name in known if name not in blamed}
            if len(usable) == len(values):  # The blame fell on a default.
                usable = _compatible(model, values)
                problems |= dict.fromkeys(values.keys() - usable.keys(), "It causes that conflict.")
            values = usable


def _compatible(model: Model, values: Mapping[str, Any]) -> dict[str, Any]:
    """`values` without the one that causes a conflict; nothing if no single one does."""
    for name in values:
        rest = {other: value for other, value in values.items() if other != name}
        with suppress(InputError):
            model.inputs.parse(rest)
            return rest
    return {}
