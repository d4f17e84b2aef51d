"""The effect on the page of a tick under “Spared”.

In a scenario, the ticks apply to one comparison unless `spared_from` says otherwise, and saved
files and links rely on that default. A user who ticks a class means every plan.
"""

from collections.abc import Mapping
from typing import Any

from components.text.language import _, listed
from models.culling.inputs import FERAL_PIGEONS, Stage
from models.culling.population import ClassRates

SPARED_COLUMN = Stage._fields.index("spared")


def _ticked_rows(inputs: Mapping[str, Any]) -> set[int]:
    """Return the ticked rows of the table on show. The inputs are as typed, and may be invalid."""
    life_table = inputs.get("given_as") == "life_table"
    table = inputs.get("life_table" if life_table else "spared")
    ticked = set()
    for i, entry in enumerate(table if isinstance(table, list | tuple) else ()):
        whole_row = isinstance(entry, list | tuple) and len(entry) > SPARED_COLUMN
        if (entry[SPARED_COLUMN] if life_table and whole_row else entry) is True:
            ticked.add(i)
    return ticked


def sparing_new_ticks(before: Mapping[str, Any], after: Mapping[str, Any]) -> dict[str, Any]:
    """Return the input change that spares ticked classes from every plan, if an edit ticked one."""
    if after.get("spared_from") != "every_plan" and _ticked_rows(after) - _ticked_rows(before):
        return {"spared_from": "every_plan"}
    return {}


def without_the_examples_tick(
    before: Mapping[str, Any], after: Mapping[str, Any]
) -> dict[str, Any]:
    """Return the input change that clears the example's tick, if a new matrix was pasted in."""
    if before.get("matrix") != [list(row) for row in FERAL_PIGEONS]:
        return {}
    rows = zip(before["matrix"], after["matrix"], strict=False)
    changed = sum(a != b for old, new in rows for a, b in zip(old, new, strict=False))
    pasted = changed > 1 and len(after["matrix"]) >= len(before["matrix"])  # No class was removed.
    ticks = before["spared_from"], _ticked_rows(before), _ticked_rows(after)
    return {"spared": []} if pasted and ticks == ("comparison", {0}, {0}) else {}


def what_is_spared(population: ClassRates) -> str:
    """Say which classes are ticked as spared, and whether the advice may still cull them."""
    ticked = [name for name, on in zip(population.names, population.spared, strict=True) if on]
    if not ticked:
        return ""
    if population.always_spared:
        return _("No plan culls {classes}.", classes=listed(ticked))
    return _(
        "The advice may still cull {classes}: for now, “Spared” applies only to “Cull chosen "
        "classes”.",
        classes=listed(ticked),
    )
