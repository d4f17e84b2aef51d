"""Reading users' spreadsheets into a scenario. docs/importing.md says what is understood."""

from collections.abc import Mapping, Sequence
from typing import Any

from importing import growth, life_tables, removals, series, stocks
from importing.dialogue import AnswerNeeded, Unreadable
from importing.files import read_sheets
from importing.merging import Row, merged
from importing.preview import ImportSession, Preview
from models.core.inputs import InputError
from models.core.messages import N_, joined
from models.core.scenario import Scenario
from models.core.sheets import CountSheet, MatrixSheet, RemovalSheet, Sheet, StockSheet, TwoSexSheet


def _changes(reading: ImportSession, sheet: Sheet | None, inputs: Any) -> dict[str, Any]:
    match sheet:
        case CountSheet():
            return series.counts(reading, inputs, sheet)
        case RemovalSheet():
            return removals.counts_and_removals(reading, inputs)
        case StockSheet():
            return stocks.stocks_and_catches(reading, inputs, sheet)
        case TwoSexSheet():
            return life_tables.goat_classes(reading, inputs)
        case MatrixSheet():
            return life_tables.culling_rates(reading, inputs)
    raise Unreadable(N_("This model imports no data."))


def preview(
    scenario: Scenario, content: bytes, answers: Mapping[str, str], own_years: Sequence[Row] = ()
) -> Preview:
    """What `content` would make of `scenario`, or the question or fault in the way.

    `own_years` are rows of the input `history` that must not be replaced without asking.
    """
    reading = ImportSession(answers)
    try:
        reading.open(read_sheets(content, reading))
        if not isinstance(scenario.model.sheet, RemovalSheet):
            reading.suits_counts = removals.has_removals(reading)
        changes = _changes(reading, scenario.model.sheet, scenario.inputs)
        inputs = scenario.inputs.changed(**merged(reading, scenario.inputs, own_years, changes))
        growth.show(reading, inputs)
        return reading.preview(Scenario(scenario.model, inputs))
    except AnswerNeeded:
        return reading.preview(None, joined(reading.refusals) if reading.refusals else "")
    except Unreadable as error:
        return reading.preview(None, error.args[0])
    except InputError as error:
        return reading.preview(None, reading.located(error))
