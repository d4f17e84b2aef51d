"""Reading the yearly stocks and catches of a prey and its predator."""

from typing import Any

from importing.dialogue import Unreadable
from importing.history import SummedColumns, history_rows, labels_of, show_history, with_today
from importing.kinds import read_changes
from importing.preview import ImportSession
from importing.removal_parts import of_possible_size
from importing.stock_columns import ROLES, further_catches, species_of, stock_and_catch_columns
from importing.stock_units import tonnes_in_one
from importing.years import one_row_a_year, yearly_table
from models.core.inputs import Inputs
from models.core.messages import N_
from models.core.sheets import StockSheet


@read_changes.register
def read_stocks(sheet: StockSheet, reading: ImportSession, inputs: Inputs) -> dict[str, Any]:
    """Read yearly stocks and catches, and return `history`, the names and today's stocks."""
    labels = labels_of(inputs)
    table, year = yearly_table(reading, joins=True, stocks=True)
    used = stock_and_catch_columns(table, year, labels)
    columns = {key: [column] for key, column in used.items()} | further_catches(table, year, used)
    every = {f"{key} {j}": j for key, own in columns.items() for j in own}
    table = one_row_a_year(table, year, every)
    scales = {role: tonnes_in_one(table, role, used) for role in used}
    table.settle(every)
    for stock, catch in ((f"{role}_biomass", f"{role}_catch") for role in ROLES):
        if catch in used:
            size = scales[stock] * table.usual_size(used[stock])
            columns[catch] = of_possible_size(table, columns[catch], scales[catch], size)
    keys = [f"{role}_{part}" for role in ROLES for part in ("biomass", "catch")]
    series = [SummedColumns(columns.get(key, []), scales.get(key, 1.0)) for key in keys]
    history, changes, names = history_rows(table, year, series), {}, {}
    for at, role in zip((1, 3), ROLES, strict=True):
        if f"{role}_biomass" not in used:
            reading.note(
                N_(
                    "The predator's columns are missing: the prey is drawn as history, but nothing "
                    "can be fitted."
                )
            )
            continue
        own = species_of(table, used[f"{role}_biomass"])
        changes[f"{role}_name"] = names[at] = own or getattr(inputs, f"{role}_name")
        if not columns.get(f"{role}_catch"):
            catch = labels[f"{role}_catch"]
            reading.note(N_("With no column for “{catch}”, it is taken to be none.", catch=catch))
            history = [[*row[: at + 1], 0, *row[at + 2 :]] for row in history]
    if len(names) == 1 and names[1].casefold() == getattr(inputs, "predator_name", "").casefold():
        changes["predator_name"] = "Predator"  # The two species need different names.
    if len(names) == 2:
        reading.note(N_("{prey} is the prey, and {eater} eats it.", prey=names[1], eater=names[3]))
    show_history(reading, inputs, history, names)
    last = next((row for row in history[::-1] if None not in (row[at] for at in names)), None)
    if last is None:
        raise Unreadable(N_("No year has a stock for both species."))
    reading.note(N_("The floors, least catches and rates stay as they are: check them."))
    today = {name: last[at] for name, at in zip(sheet.stocks, names, strict=False)}
    return changes | with_today(reading, inputs, history, today, last[0])
