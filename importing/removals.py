"""Reading yearly counts with the numbers removed."""

from typing import Any

from importing import blocks, measures, words
from importing.columns import NONE, HeadedTable
from importing.counted import animals_in_one, count_columns, scale_of, sorted_columns, stated_scales
from importing.dialogue import AnswerNeeded, Unreadable
from importing.history import SummedColumns, history_rows, labels_of, show_history
from importing.kinds import read_changes
from importing.measures import AFTER, BEFORE
from importing.preview import ImportSession
from importing.removal_parts import further_parts, of_counted_species, of_possible_size
from importing.sites import ALL
from importing.uncounted import NO_COUNTS, check_caption, confirm_living
from importing.years import one_row_a_year, yearly_table
from models.core.inputs import Inputs
from models.core.messages import N_, joined
from models.core.sheets import RemovalSheet

MOST_COLUMNS = 60  # A wider sheet is not worth a second reading.
TIMINGS = {
    "after": N_("After that row's count: a spring count, then an autumn cull"),
    "before": N_("Before that row's count: a cull, then a count of what is left"),
}


def has_removals(reading: ImportSession) -> bool:
    """Return whether an opened sheet has years, counts and numbers of animals removed."""
    if len(reading.rows[0]) > MOST_COLUMNS:
        return False
    trial = reading.trial(blocks.filled_rows(reading)[:400][-1] + 1)
    try:
        table, year = yearly_table(trial, joins=True)
        table.settle({})
        _numeric, counted, removed = sorted_columns(table, year)
        amounts = [trial.number(row, column) or 0 for row in table.body for column in removed]
    except (AnswerNeeded, Unreadable):
        return False
    return bool(counted) and max(amounts, default=0) > 1


def _stated_timing(table: HeadedTable, removed: int) -> str | None:
    count = r" (the |its |that |le |el |del )?(count|comptage|censo|conteo)"
    timings = {"after": AFTER + count, "before": BEFORE + count}
    return next(
        (key for key, said in timings.items() if words.says(table.title(removed), said)), None
    )


def _main_removals(
    table: HeadedTable, numeric: list[int], named: list[int], spare: list[int]
) -> list[int]:
    """Choose the main columns of removals. Several, such as stags and hinds, may be added up."""
    if len(named) > 1:
        titles = joined([table.title(column) for column in named], " + ")
        options = {ALL: N_("Add up {titles}", titles=titles), "one": N_("Use one of them")}
        if table.reading.choose("removals", N_("Several columns hold removals"), options) == ALL:
            return named
    usual = named[0] if len(named) == 1 else None if spare else NONE
    column = table.pick("removed", N_("Removed"), numeric, usual, True)
    return [] if column is None else [column]


def _removal_columns(
    table: HeadedTable, numeric: list[int], named: list[int], counted: list[int]
) -> list[int]:
    reading, named = table.reading, [j for j in named if j not in counted]
    own = named if "removed" in reading.answers else of_counted_species(table, counted, named)
    unused = {*counted, *table.matching(words.SITE, numeric), *set(named) - set(own)}
    spare = [j for j in numeric if j not in unused]
    main = _main_removals(table, numeric, own, spare)
    reading.ask()
    spare = [j for j in spare if j not in main]
    # A whole number of animals cannot be a mean or a measurement.
    spare = [j for j in spare if table.is_whole(j) or not all(map(table.is_whole, main))]
    ways = [j for j in table.matching(measures.METHODS, spare) if j not in own]
    passed_over = set(spare) - set(ways) if "removed" in reading.answers else set()
    largest = max(sum(map(table.usual_size, counted)), 3 * sum(map(table.usual_size, main)))
    return further_parts(table, {"yes": main}, spare, largest, passed_over)["yes"]


def _columns(table: HeadedTable, year: int) -> tuple[list[int], list[int]]:
    """Return the columns of counts, and those of removals."""
    answers = table.reading.answers
    numeric, plausible, named = sorted_columns(table, year)
    if named and not plausible:
        insists = "count" in answers and answers.get("removed", "").casefold() == NONE
        insists |= "count" in answers and len(numeric) > len(named) and "removed" in answers
        confirm_living(table, named, "", "living" if insists else "removed", NO_COUNTS)
        plausible = named
    elif not named:
        check_caption(table, year, plausible, NO_COUNTS)
    likely = table.matching(measures.COUNTED, plausible)
    likely = [j for j in likely if not table.matching(measures.METHODS, [j])] or likely
    counted = count_columns(table, numeric, plausible, likely)
    return counted, _removal_columns(table, numeric, named, counted)


@read_changes.register
def read_removals(sheet: RemovalSheet, reading: ImportSession, inputs: Inputs) -> dict[str, Any]:
    """Read yearly counts and removals, and return the inputs `history` and `removal_timing`."""
    table, year = yearly_table(reading, joins=True)
    (counted, removed), changes = _columns(table, year), {}
    used = {f"count {j}": j for j in counted} | {f"removed {j}": j for j in removed}
    table = one_row_a_year(table, year, used)
    scale, removal_scale = scale_of(table, counted[0]), 1.0
    if removed and (scale != 1 or stated_scales(table, removed[0])):
        removal_scale = scale_of(table, removed[0], "removal_scale")
    table.settle(used, [*counted * (scale == 1), *removed * (removal_scale == 1)])
    scale *= animals_in_one(table, counted[0], of_females=False)
    seen = scale * sum(map(table.usual_size, counted))
    population = seen / getattr(inputs, "counted_share", 1)
    removed = of_possible_size(table, removed, removal_scale, population)
    series = [SummedColumns(counted, scale, counted=True), SummedColumns(removed, removal_scale)]
    history, labels = history_rows(table, year, series), list(labels_of(inputs).values())
    show_history(reading, inputs, history, {1: labels[1]} | ({2: labels[2]} if removed else {}))
    if any(row[2] for row in history):
        question = N_("When were a row's animals removed? The wrong answer gives a wrong quota.")
        stated = _stated_timing(table, removed[0])
        changes["removal_timing"] = reading.choose("removal_timing", question, TIMINGS, stated)
    reading.note(N_("The species and your limits stay as they are: check them."))
    return {"history": history, **changes}
