"""The unit of a column of stocks or catches."""

import re
from collections.abc import Sequence

from importing import cells, units, words
from importing.columns import HeadedTable
from importing.measures import BIOMASS, CATCH
from importing.stock_columns import BRACKETS, FILLERS, PART_OF_STOCK, species_of
from importing.words import any_of
from models.core.messages import N_

UNITS = {
    "t": (1.0, N_("Tonnes, or animals")),
    "kt": (1e3, N_("Thousand tonnes")),
    "Mt": (1e6, N_("Million tonnes")),
    "kg": (1e-3, N_("Kilograms")),
    "lb": (units.TONNES["lb"], N_("Pounds")),
    "klb": (1e3 * units.TONNES["lb"], N_("Thousand pounds")),
    "Mlb": (1e6 * units.TONNES["lb"], N_("Million pounds")),
}
SPEAKS_OF_UNITS = any_of("units? weights? values figures amounts quantities angaben mt einheit*")


def _stated_unit(table: HeadedTable, column: int, used: Sequence[int]) -> float | None:
    """Return the tonnes that 1 stands for by the file's own words, or None if they are unclear."""
    heading, beside = table.heading(column), table.beside()
    beside += [  # A column that gives the unit again in every row.
        str(cell)
        for j in set(table.filled()) - set(table.filled(numeric=True))
        for cell in set(table.column(j))
        if units.weights(str(cell)) or table.matching(SPEAKS_OF_UNITS, [j])
    ]
    hints = [
        line
        for line in beside
        if units.weights(line) or units.multipliers(line) or words.says(line, SPEAKS_OF_UNITS)
    ]
    species = cells.folded(species_of(table, column)).split()
    known = [
        BIOMASS,
        CATCH,
        FILLERS,
        PART_OF_STOCK,
        *units.POWERS.values(),
        *units.WEIGHTS.values(),
    ]
    bracketed = words.without(" ".join(re.findall(BRACKETS, heading)), *known, r"\d+t?")
    if set(bracketed.split()) - set(species) or words.says(heading, r"\bmt\b") or len(species) > 3:
        return None
    if table.joined and hints and not units.weights(heading):
        return None  # The line may speak of the other table alone.
    if units.weights(heading) or units.multipliers(heading):
        scaled = any(map(units.multipliers, hints)) and not units.multipliers(heading)
        return (
            None if scaled else units.tonnes(heading) or units.tonnes(" ".join([heading, *hints]))
        )
    if hints:
        stated = {units.tonnes(line) for line in hints}
        partial = any(words.says(line, f"{BIOMASS}|{CATCH}") for line in hints)
        return stated.pop() if len(stated) == 1 and not partial else None
    templated = re.fullmatch(r".+ (biomass|catch)", cells.folded(heading))
    unlike = any(
        units.multipliers(table.heading(j)) or units.weights(table.heading(j)) - {"t"} for j in used
    )
    if (
        unlike
        or not (species and table.matching(f"{BIOMASS}|{CATCH}", [column]))
        or beside
        and not templated
    ):
        return None
    table.reading.note(N_("Where no unit is stated, tonnes are assumed."))
    return 1.0


def tonnes_in_one(table: HeadedTable, role: str, used: dict[str, int]) -> float:
    """Return the tonnes that 1 stands for in a `role`'s column, as stated or as the user says."""
    reading, title = table.reading, table.title(used[role])
    stated = (
        None if "unit" in reading.answers else _stated_unit(table, used[role], [*used.values()])
    )
    usual = next((unit for unit, (size, _) in UNITS.items() if size == stated), None)
    options = {unit: label for unit, (_, label) in UNITS.items()}
    label = N_("Unit of “{title}”", title=title)
    chosen = reading.choose(
        f"unit.{role}", label, options, reading.answers.get("unit", usual), True
    )
    if chosen not in ("", "t"):
        reading.note(N_("Turned into tonnes from: {unit}.", unit=options[chosen]))
    return UNITS[chosen or "t"][0]
