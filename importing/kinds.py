"""The steps of an import that differ by kind of sheet. Each reader registers for its own kind."""

from functools import singledispatch
from typing import Any

from importing.dialogue import Unreadable
from importing.preview import ImportSession
from models.core.inputs import Inputs
from models.core.messages import N_
from models.core.sheets import DataSheet


@singledispatch
def read_changes(sheet: DataSheet | None, reading: ImportSession, inputs: Inputs) -> dict[str, Any]:
    """Read the opened file as this kind of sheet, and return the inputs that it changes."""
    raise Unreadable(N_("This model imports no data."))


@singledispatch
def show_effects(sheet: DataSheet | None, reading: ImportSession, inputs: Inputs) -> None:
    """Add to the preview what the changed inputs imply. Most kinds of sheet add nothing."""
