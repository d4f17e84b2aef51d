"""Reading yearly counts, with the effort spent on any measures."""

from typing import Any

from importing.columns import Role
from importing.counted import animals_in_one, count_columns, scale_of, sorted_columns
from importing.history import SummedColumns, history_rows, labels_of, show_history, with_today
from importing.kinds import read_changes
from importing.preview import ImportSession
from importing.uncounted import NO_COUNTS, check_caption, confirm_living
from importing.years import one_row_a_year, yearly_table
from models.core.inputs import Inputs
from models.core.messages import N_
from models.core.sheets import CountSheet

COUNT = (
    r"^((bird|pigeon|woodpigeon|total) )?(counts?|birds|total|number|females|population|anzahl|"
    r"bestand|effectifs?|nombre|comptage|oiseaux|aves|numero|censo|conteo|aantal|antall?)$"
)


@read_changes.register
def read_counts(sheet: CountSheet, reading: ImportSession, inputs: Inputs) -> dict[str, Any]:
    """Read yearly counts and efforts, and return the input `history` and today's numbers."""
    labels, ages = labels_of(inputs), sheet.classes
    efforts = {name: Role(labels[name], pattern, True) for name, pattern in sheet.measures.items()}
    table, year = yearly_table(reading)
    numeric, plausible, removed = sorted_columns(table, year)
    measured = [j for pattern in sheet.measures.values() for j in table.matching(pattern, numeric)]
    plausible = [column for column in plausible if column not in measured]
    if removed and not plausible:
        usual = "living" if "count" in reading.answers else "removed"
        confirm_living(table, removed, "", usual, NO_COUNTS)
        plausible = removed
    elif not (removed or measured):
        check_caption(table, year, plausible, NO_COUNTS)
    counted = count_columns(table, numeric, plausible, table.matching(COUNT, plausible))
    effort_columns = table.assign(efforts, numeric) if len(numeric) > 1 else {}
    reading.ask()
    used = {f"count {column}": column for column in counted} | effort_columns
    table = one_row_a_year(table, year, used)
    scale = scale_of(table, counted[0])
    table.settle(used, counted if scale == 1 else ())
    scale *= animals_in_one(table, counted[0], sheet.of_females)
    shares = (
        SummedColumns([effort_columns[name]] if name in effort_columns else [], None)
        for name in efforts
    )
    history = history_rows(table, year, [SummedColumns(counted, scale, counted=True), *shares])
    for at, name in enumerate(efforts, 2):
        if name in effort_columns and any(row[at] is None for row in history):
            reading.note(N_("Where “{title}” is blank, none is assumed.", title=labels[name]))
    show_history(reading, inputs, history, {1: list(labels.values())[1]})
    when, last = [row for row in history if row[1] is not None][-1][:2]
    mix = inputs if sum(getattr(inputs, age) for age in ages) else type(inputs)()
    today = {
        age: round(last * getattr(mix, age) / sum(getattr(mix, other) for other in ages), 1)
        for age in ages
    }
    return with_today(reading, inputs, history, today, when)
