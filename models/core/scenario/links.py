"""A scenario's inputs as a URL's query."""

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any
from urllib.parse import parse_qs, urlencode

from models.core.inputs import InputError
from models.core.messages import N_
from models.core.model import AnyModel
from models.core.scenario.sizes import LONGEST_LINK, MOST_LINK_PARAMETERS
from models.core.uncertainty.inputs import UncertainInputs

LONGEST_QUERY = 3000  # Servers refuse long addresses, but never see what follows a #.
OF_THE_PAGE = ("tab", "start", "lang")  # They say what a page shows, and are no inputs.
TOO_LONG = "&"  # The only name in the query of a link that is too long to read.


def link(model: AnyModel, inputs: UncertainInputs) -> str:
    usual, values = (source.model_dump(mode="json") for source in (model.inputs(), inputs))
    changed = {name: _query_text(value) for name, value in values.items() if value != usual[name]}
    query = urlencode(changed, safe=",")
    mark = "#" if len(query) > LONGEST_QUERY else "?"
    return f"/{model.name}{mark}{query}" if query else f"/{model.name}"


def query_of(*parts: str) -> dict[str, str | list[str]]:
    """From what follows an address's ? and its #. A name that is repeated gets a list."""
    text = "&".join(part.lstrip("?#") for part in parts if "=" in part)
    if len(text) > LONGEST_LINK or text.count("&") >= MOST_LINK_PARAMETERS:
        return {TOO_LONG: ""}
    pairs = parse_qs(text, keep_blank_values=True).items()
    return {name: values[0] if len(values) == 1 else values for name, values in pairs}


def _plain(value: Any) -> Any:
    """Whole numbers without their ".0"."""
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _query_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    return json.dumps(_plain(value), separators=(",", ":"), ensure_ascii=False)


def _query_value(model: AnyModel, name: str, text: Any) -> Any:
    about = model.inputs.about(name) if name in model.inputs.model_fields else None
    if about and (about.layout or about.role == "record"):
        with suppress(ValueError, RecursionError):
            return json.loads(text)
    return text


def read_query(model: AnyModel, query: Mapping[str, Any]) -> tuple[UncertainInputs, dict[str, str]]:
    """A link's usable inputs, with defaults for the rest; and why each of those was set aside."""
    if TOO_LONG in query:
        return model.inputs(), {"link": N_("The link is too long to be read.")}
    problems: dict[str, str] = {
        name: N_("It is given more than once.")
        for name, value in query.items()
        if isinstance(value, list) and name in model.inputs.model_fields
    }
    values = {
        name: _query_value(model, name, text)
        for name, text in query.items()
        if name not in problems and name not in OF_THE_PAGE
    }
    inputs, refused = usable_inputs(model, values)
    return inputs, model.inputs.with_labels(problems) | refused


def usable_inputs(
    model: AnyModel, values: Mapping[str, Any]
) -> tuple[UncertainInputs, dict[str, str]]:
    """With defaults in place of the values that are refused; and the reasons."""
    problems: dict[str, str] = {}
    while True:
        try:
            return model.inputs.parse(values), problems
        except InputError as error:
            problems |= error.problems
            blamed = {name.partition(".")[0] for name in error.problems}
            known = {name: values[name] for name in values if name in model.inputs.model_fields}
            usable = {name: known[name] for name in known if name not in blamed}
            if len(usable) == len(values):  # The blame fell on a default.
                usable = _compatible(model, values)
                causes = dict.fromkeys(
                    values.keys() - usable.keys(), N_("It causes that conflict.")
                )
                problems |= model.inputs.with_labels(causes)
            values = usable


def _compatible(model: AnyModel, values: Mapping[str, Any]) -> dict[str, Any]:
    """`values` without the one that causes a conflict; nothing if no single one does."""
    for name in values:
        rest = {other: value for other, value in values.items() if other != name}
        with suppress(InputError):
            model.inputs.parse(rest)
            return rest
    return {}
