"""Reading a scenario from its JSON file."""

import json
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

from models.core.inputs import UNPRINTABLE, InputError
from models.core.messages import N_, joined, page_wording, quoted, worded_for_page
from models.core.model import AnyModel
from models.core.registry import find_model
from models.core.scenario import FORMAT, LONGEST_NAME, MOST_PINS, Pin, Scenario
from models.core.scenario.sizes import MAX_FILE_BYTES, holds_too_many_lists
from models.core.uncertainty.inputs import UncertainInputs
from models.core.user_text import distinct_names

LONGEST_VERSION = 100
PARTS = ("format", "version", "model", "inputs", "pinned")


def _inputs(model: AnyModel, values: object) -> UncertainInputs:
    if not isinstance(values, dict):
        raise InputError(
            {"inputs": N_("It must be an object, such as {example}.", example='{"floor": 0.7}')}
        )
    return model.inputs.parse(values)


def _pin(model: AnyModel, entry: object) -> Pin:
    if not isinstance(entry, dict) or not entry.keys() <= {"name", "policy", "inputs"}:
        raise InputError({"pinned": N_("Each option is an object with name, policy and inputs.")})
    name, policy = entry.get("name"), entry.get("policy", "advised")
    if not (
        isinstance(name, str) and name.strip() and len(name) <= LONGEST_NAME
    ) or UNPRINTABLE.search(name):
        raise InputError(
            {
                "pinned": N_(
                    "A name has 1 to {longest_name} characters, unlike {name}.",
                    longest_name=LONGEST_NAME,
                    name=quoted(name),
                )
            }
        )
    if policy not in model.policies:
        known = ", ".join(model.policies)
        raise InputError(
            {
                "pinned": N_(
                    "In “{name}”, the policy must be one of {known}.", name=name, known=known
                )
            }
        )
    try:
        return Pin(name, policy, _inputs(model, entry.get("inputs", {})))
    except InputError as error:
        faults = list(dict.fromkeys(map(page_wording, error.problems.values())))
        by_name, by_label = (
            N_("In “{name}”, {fault}", name=name, fault=fault)
            for fault in (error.message, joined(faults[:3]))
        )
        raise InputError({"pinned": worded_for_page(by_name, by_label)}) from None


def _pins(model: AnyModel, entries: object) -> tuple[Pin, ...]:
    if not isinstance(entries, list) or len(entries) > MOST_PINS:
        raise InputError(
            {"pinned": N_("It must be a list of {most_pins} options at most.", most_pins=MOST_PINS)}
        )
    pins = tuple(_pin(model, entry) for entry in entries)
    if len({pin.name for pin in pins}) < len(pins):
        raise InputError({"pinned": N_("Two options have the same name.")})
    names = distinct_names([pin.name for pin in pins], LONGEST_NAME)
    return tuple(replace(pin, name=name) for pin, name in zip(pins, names, strict=True))


def from_document(document: object) -> Scenario:
    if not isinstance(document, dict):
        raise InputError({"file": N_("A scenario is a JSON object with format, model and inputs.")})
    for key in document:
        if key not in PARTS:
            reason = N_(
                "{key} is not part of a scenario, which has format, model and inputs.",
                key=quoted(key),
            )
            raise InputError({"file": reason})
    version = document.get("format")
    if version != FORMAT or isinstance(version, bool):
        given = N_("none") if version is None else quoted(version)
        raise InputError(
            {
                "format": N_(
                    "This release reads format {format}; the file has {found}.",
                    format=FORMAT,
                    found=given,
                )
            }
        )
    if not isinstance(made_by := document.get("version", ""), str):
        raise InputError({"version": N_("It must be text, such as {example}.", example='"0.1.0"')})
    if len(made_by) > LONGEST_VERSION:
        reason = N_("It can have {most:,} characters at most.", most=LONGEST_VERSION)
        raise InputError({"version": reason})
    model = find_model(document.get("model"))
    inputs = _inputs(model, document.get("inputs", {}))
    return Scenario(model, inputs, _pins(model, document.get("pinned", [])))


def from_file(content: bytes) -> Scenario:
    """Read JSON in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    if len(content) > MAX_FILE_BYTES:
        raise InputError(
            {
                "file": N_(
                    "A scenario can be at most {max_file_bytes:g} MB.",
                    max_file_bytes=MAX_FILE_BYTES / 1000000.0,
                )
            }
        )
    if not content.strip():
        raise InputError({"file": N_("It is empty.")})
    if holds_too_many_lists(content):
        raise InputError({"file": N_("It is nested too deeply, or holds too many lists.")})
    try:
        document = json.loads(content, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        place = N_("line {lineno}, column {colno}", lineno=error.lineno, colno=error.colno)
        raise InputError(
            {"file": N_("It is not valid JSON at {place}: {msg}.", place=place, msg=error.msg)}
        ) from None
    except UnicodeDecodeError:
        raise InputError(
            {"file": N_("It is not JSON text. Save it with UTF-8 encoding.")}
        ) from None
    except (RecursionError, ValueError):
        raise InputError(
            {"file": N_("It is nested too deeply, or holds an endless number.")}
        ) from None
    return from_document(document)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(values := dict(pairs)) < len(pairs):
        ((name, _),) = Counter(name for name, _ in pairs).most_common(1)
        raise InputError({"file": N_("{name} is given more than once.", name=quoted(name))})
    return values


def read_bytes(path: Path, limit: int) -> bytes:
    """Just enough for its reader to see whether it is too large."""
    try:
        with path.open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        reason = N_("{path} cannot be read: {cause}.", path=str(path), cause=error.strerror)
        raise InputError({"file": reason}) from None
