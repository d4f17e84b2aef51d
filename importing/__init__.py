"""Reading users' spreadsheets into a scenario. docs/importing.md says what is understood."""

from collections.abc import Callable, Mapping
from typing import Any

from importing import life_tables, series
from importing.files import read_sheets
from importing.preview import Preview, Question, Reading, Unreadable
from models.inputs import InputError
from models.scenario import Scenario

READERS: dict[str, Callable[[Reading, Any], dict[str, Any]]] = {
    "pigeons": series.pigeon_counts,
    "fishery": series.fishery_series,
    "goats": life_tables.goat_classes,
    "culling": life_tables.culling_rates,
    "woodpigeon": series.woodpigeon_counts,
}


def preview(scenario: Scenario, content: bytes, answers: Mapping[str, str]) -> Preview:
    """What `content` would make of `scenario`, or the question or fault in the way."""
    reading = Reading(answers)
    try:
        reading.open(read_sheets(content, reading))
        changes = READERS[scenario.model.name](reading, scenario.inputs)
        return reading.preview(Scenario(scenario.model, scenario.inputs.changed(**changes)))
    except Question:
        return reading.preview(None)
    except Unreadable as error:
        return reading.preview(None, str(error))
    except InputError as error:
        return reading.preview(None, reading.located(error))
