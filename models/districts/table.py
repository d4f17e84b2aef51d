"""The table of districts: its columns, and one row by name."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

from models.city.shared_inputs import MOST_BIRDS, MOST_DOVECOTES
from models.core.messages import N_
from models.core.table_inputs import ColumnSpec

LAST_PRIORITY = 99
_optional = partial(ColumnSpec, blank=None, optional=True)
_flag = partial(ColumnSpec, kind="flag", blank=False, optional=True)
NAME = ColumnSpec(N_("District"), "text", blank="", name="name")
COLUMNS = (
    NAME,
    _optional(N_("Birds counted"), "count", 0, MOST_BIRDS, name="birds"),
    _optional(N_("Birds with no management"), "count", 1, 20 * MOST_BIRDS, name="unmanaged"),
    _optional(N_("Fewest birds"), "count", 0, MOST_BIRDS, name="floor"),
    _optional(N_("Most birds"), "count", 1, MOST_BIRDS, name="ceiling"),
    _optional(N_("Inhabitants"), "count", 0, 1e8, name="inhabitants"),
    _optional(N_("Area (km²)"), "number", 0.001, 1e5, name="area"),
    _optional(N_("Priority (1 is first)"), "whole", 1, LAST_PRIORITY, name="priority"),
    _optional(N_("Dovecotes open"), "whole", 0, MOST_DOVECOTES, name="open_dovecotes"),
    _optional(N_("Sites for dovecotes"), "whole", 0, MOST_DOVECOTES, name="max_dovecotes"),
    _flag(N_("No feed"), name="no_dosing"),
    _flag(N_("No trapping"), name="no_trapping"),
    _flag(N_("No campaign"), name="no_campaign"),
    _flag(N_("Waits"), name="waits"),
)
Cell = str | float | bool | None
Rows = tuple[tuple[Cell, ...], ...]


class DistrictRow(NamedTuple):
    """One row of the table, as it was typed. A district that `waits` gets no limits or orders."""

    name: str
    birds: float | None = None
    unmanaged: float | None = None
    floor: float | None = None
    ceiling: float | None = None
    inhabitants: float | None = None
    area: float | None = None
    priority: float | None = None
    open_dovecotes: float | None = None
    max_dovecotes: float | None = None
    no_dosing: bool = False
    no_trapping: bool = False
    no_campaign: bool = False
    waits: bool = False


def trimmed(row: Sequence[Any]) -> tuple[Cell, ...]:
    """Return a row without the blank cells at its end, so that equal tables are written alike."""
    filled = (at for at, cell in enumerate(row) if cell is not None and cell is not False)
    return tuple(row[: max(filled, default=0) + 1])
