"""An import into a table that already holds the user's years."""

import pytest

from importing import preview
from models.core.registry import find_model
from models.core.scenario import Scenario

OWN = [[2018, 410, 60], [2019, 430, 65], [2020, 425, 70], [2021, 440, None]]
LATER = b"year,count,removed\n2020,428,\n2021,440,72\n2022,452,\n"


def imported(content, model="counts", own=OWN, **answers):
    model = find_model(model)
    scenario = Scenario(model, model.inputs(history=own))
    return preview(scenario, content, {"removal_timing": "after"} | answers, own)


def test_it_asks_and_names_the_years_that_each_answer_changes():
    asked = imported(LATER)
    assert asked.scenario is None and asked.choices[-1].key == "existing"
    added, replaced = (imported(LATER, existing=answer) for answer in ("add", "replace"))
    assert added.scenario.document()["inputs"]["history"] == [
        *OWN[:2],
        [2020, 428, 70],
        [2021, 440, 72],
        [2022, 452, None],
    ]
    assert {"Added to the table: 2022.", "Changed in the table: 2020, “Count”: 425 to 428."} <= set(
        added.notes
    )
    assert len(replaced.scenario.inputs.history) == 3
    assert "Removed from the table: 2018, 2019." in replaced.notes
    assert "2020, “Removed”: 70 to blank" in " ".join(replaced.notes)


def test_one_new_year_can_be_added_though_it_is_too_little_alone():
    read = imported(b"year,count\n2022,452\n", existing="add")
    assert read.scenario.inputs.history[-1] == (2022, 452, None)


def test_a_file_that_repeats_the_whole_table_needs_no_answer():
    rows = "".join(f"{y},{n},{r or ''}\n" for y, n, r in [*OWN, [2022, 452, None]])
    assert len(imported(f"year,count,removed\n{rows}".encode()).scenario.inputs.history) == 5


@pytest.mark.parametrize(("year", "birds"), [(2010, 750), (2023, 900)])
def test_only_a_later_count_becomes_todays(year, birds):
    own = [[2020, 700, None, None], [2021, 750, None, None]]
    content = f"year,count\n{year - 1},880\n{year},900\n".encode()
    inputs = imported(content, "pigeons", own, existing="add").scenario.inputs
    assert inputs.juveniles + inputs.adults == birds and len(inputs.history) == 4
