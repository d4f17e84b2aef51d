"""The inputs that draw a map. None of them bears on the advice."""

from collections.abc import Mapping
from typing import Any

from models.core.inputs import choice, number, record, text
from models.core.messages import N_
from models.core.places.outlines import Outlines
from models.core.table_inputs import ONE_SHORT_LINE

VIEW_INPUTS = ("map_shows", "map_year", "map_place")  # They choose what a map shows.
MAP_INPUTS = ("outlines", *VIEW_INPUTS)


def outlines(default: Outlines) -> Any:
    """Declare the input `outlines`. Annotate the field as `Outlines`."""
    form = N_("a list of names, each with a polygon in well-known text, as an import saves it")
    return record(N_("The map's outlines"), form, default)


def map_shows(default: str, options: Mapping[str, str]) -> Any:
    """Declare the input `map_shows`: which of `options` colours the map."""
    return choice(default, N_("Colour by"), options, role="display")


def map_year() -> Any:
    """Declare the input `map_year`, in years from today's count. A blank is the deadline."""
    return number(None, N_("Years from now"), 0, 32, role="display")


def map_place(label: str) -> Any:
    """Declare the input `map_place`: the name of the place whose plot is open, if any."""
    return text("", label, ONE_SHORT_LINE, N_("text of at most 40 characters"), role="display")
