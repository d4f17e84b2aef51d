"""Reading a scenario from its JSON file."""

import json
import re
from collections import Counter
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any, Self

from pydantic import BaseModel, Field, ValidationError

from models.core.followup.typed import opened
from models.core.inputs import UNPRINTABLE, InputError
from models.core.messages import N_, joined, page_wording, quoted, worded_for_page
from models.core.model import AnyModel
from models.core.registry import find_model
from models.core.scenario import FORMAT, LONGEST_NAME, MOST_PINS, Pin, Scenario
from models.core.scenario.sizes import MAX_FILE_BYTES, holds_too_many_lists
from models.core.uncertainty.inputs import UncertainInputs
from models.core.user_text import distinct_names

LONGEST_VERSION = 100
PRINTABLE_AND_NOT_BLANK = re.compile(rf"(?s)^(?!.*{UNPRINTABLE.pattern})\s*\S.*")


class _JsonObject(BaseModel, extra="forbid", strict=True):
    """An object in a scenario file. Fields typed `Any` are checked once the model is known."""

    @classmethod
    def parse(cls, values: object) -> Self:
        """Validate untrusted values, or raise an `InputError` for their first fault."""
        if isinstance(values, dict):  # Each unknown key would get an error, and one is enough.
            values = dict(islice(values.items(), len(cls.model_fields) + 1))
        try:
            return cls.model_validate(values)
        except ValidationError as error:
            # An unknown key comes first, since it may be a missing one misspelt.
            fault = min(error.errors(), key=lambda each: each["type"] != "extra_forbidden")
        value = None if fault["type"] == "missing" else fault["input"]
        raise InputError(_problem(cls, next(iter(fault["loc"]), None), value))


class _SavedScenario(_JsonObject):
    """The outermost object of a file."""

    format: float = Field(ge=FORMAT, le=FORMAT)
    version: str = Field("", max_length=LONGEST_VERSION)
    model: Any = None
    inputs: Any = {}
    pinned: list[Any] = Field([], max_length=MOST_PINS)


class _SavedPin(_JsonObject):
    """An entry in a file's list of pinned options."""

    name: str = Field(max_length=LONGEST_NAME, pattern=PRINTABLE_AND_NOT_BLANK)
    policy: Any = "advised"
    inputs: Any = {}


def _problem(owner: type[_JsonObject], key: object, value: object) -> dict[str, str]:
    """Say why `value` was refused at `key`, which is None if the whole object was."""
    if owner is _SavedPin and key == "name":
        sizes = {"longest_name": LONGEST_NAME, "name": quoted(value)}
        return {"pinned": N_("A name has 1 to {longest_name} characters, unlike {name}.", **sizes)}
    if owner is _SavedPin:
        return {"pinned": N_("Each option is an object with name, policy and inputs.")}
    match key:
        case None:
            return {"file": N_("A scenario is a JSON object with format, model and inputs.")}
        case "format":
            both = {"format": FORMAT, "found": N_("none") if value is None else quoted(value)}
            return {key: N_("This release reads format {format}; the file has {found}.", **both)}
        case "version" if isinstance(value, str) and len(value) > LONGEST_VERSION:
            return {key: N_("It can have {most:,} characters at most.", most=LONGEST_VERSION)}
        case "version":
            return {key: N_("It must be text, such as {example}.", example='"0.1.0"')}
        case "pinned":
            return {
                key: N_("It must be a list of {most_pins} options at most.", most_pins=MOST_PINS)
            }
    unknown = N_(
        "{key} is not part of a scenario, which has format, model and inputs.", key=quoted(key)
    )
    return {"file": unknown}


def _inputs(model: AnyModel, values: object) -> UncertainInputs:
    if not isinstance(values, dict):
        reason = N_("It must be an object, such as {example}.", example='{"floor": 0.7}')
        raise InputError({"inputs": reason})
    return model.inputs.parse(values)


def _pin(model: AnyModel, entry: object) -> Pin:
    saved = _SavedPin.parse(entry)
    if saved.policy not in model.policies:
        names = {"name": saved.name, "known": ", ".join(model.policies)}
        raise InputError({"pinned": N_("In “{name}”, the policy must be one of {known}.", **names)})
    try:
        return Pin(saved.name, saved.policy, _inputs(model, saved.inputs))
    except InputError as error:
        faults = list(dict.fromkeys(map(page_wording, error.problems.values())))
        by_name = N_("In “{name}”, {fault}", name=saved.name, fault=error.message)
        by_label = N_("In “{name}”, {fault}", name=saved.name, fault=joined(faults[:3]))
        raise InputError({"pinned": worded_for_page(by_name, by_label)}) from None


def _pins(model: AnyModel, entries: list[object]) -> tuple[Pin, ...]:
    pins = [_pin(model, entry) for entry in entries]
    if len({pin.name for pin in pins}) < len(pins):
        raise InputError({"pinned": N_("Two options have the same name.")})
    names = distinct_names([pin.name for pin in pins], LONGEST_NAME)
    return tuple(replace(pin, name=name) for pin, name in zip(pins, names, strict=True))


def from_document(document: object) -> Scenario:
    """Return the scenario in a file's parsed JSON, or raise an `InputError` for its fault."""
    saved = _SavedScenario.parse(document)
    model = find_model(saved.model)
    inputs = opened(model, _inputs(model, saved.inputs))
    return Scenario(model, inputs, _pins(model, saved.pinned))


def from_file(content: bytes) -> Scenario:
    """Return the scenario in a JSON file, which may be UTF-8, UTF-16 or UTF-32."""
    if len(content) > MAX_FILE_BYTES:
        most = MAX_FILE_BYTES / 1e6
        reason = N_("A scenario can be at most {max_file_bytes:g} MB.", max_file_bytes=most)
        raise InputError({"file": reason})
    if not content.strip():
        raise InputError({"file": N_("It is empty.")})
    if holds_too_many_lists(content):
        raise InputError({"file": N_("It is nested too deeply, or holds too many lists.")})
    return from_document(_parsed_json(content))


def _parsed_json(content: bytes) -> object:
    try:
        return json.loads(content, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        place = N_("line {lineno}, column {colno}", lineno=error.lineno, colno=error.colno)
        reason = N_("It is not valid JSON at {place}: {msg}.", place=place, msg=error.msg)
    except UnicodeDecodeError:
        reason = N_("It is not JSON text. Save it with UTF-8 encoding.")
    except (RecursionError, ValueError):
        reason = N_("It is nested too deeply, or holds an endless number.")
    raise InputError({"file": reason})


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(values := dict(pairs)) < len(pairs):
        ((name, _),) = Counter(name for name, _ in pairs).most_common(1)
        raise InputError({"file": N_("{name} is given more than once.", name=quoted(name))})
    return values


def read_bytes(path: Path, limit: int) -> bytes:
    """Read up to `limit` + 1 bytes of a file: enough for the caller to see that it is too large."""
    try:
        with path.open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        reason = N_("{path} cannot be read: {cause}.", path=str(path), cause=error.strerror)
        raise InputError({"file": reason}) from None
