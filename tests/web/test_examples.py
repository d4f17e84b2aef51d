"""Numbers that are still an example's are marked wherever they move, and are announced."""

import json

import pytest

from app import server
from components.controls.state import widget_props
from components.views.examples import example_places
from components.web.edits import replace_edit
from models.core.registry import MODEL_NAMES
from models.core.scenario import Scenario, from_query
from models.core.scenario.links import query_of
from pages import PAGES
from reporting.proposal import proposal
from tests.web.client import client_of
from tests.web.test_edits import MATRIX, TOTAL, draft_of, edited

HISTORY = "side-Grid-history/grid"


def verdict_of(draft):
    """Of the scenario as its link opens it, since the marks must travel."""
    page = PAGES[draft.model]
    link = Scenario(page.model, page.model.inputs.parse(draft.inputs)).link()
    scenario, problems = from_query(page.model, query_of(link.partition("?")[2]))
    assert not problems
    return page.first_view(scenario.inputs, "progress").verdict


def cell(row, column, value):
    return {"kind": "cell", "grid": HISTORY, "row": row, "column": column, "value": value}


@pytest.mark.parametrize("name", MODEL_NAMES)  # An outside model's defaults are its author's own.
def test_every_example_says_that_it_is_one(name):
    draft = draft_of(name)
    assert verdict_of(draft).examples.startswith("This is an example, with")
    edited(draft, replace_edit(PAGES[name].presets[-1].inputs, example=True))
    assert verdict_of(draft).examples.startswith("This is an example, with")


def test_limits_that_follow_a_typed_capacity_are_announced_until_they_are_accepted():
    draft = draft_of("goats")
    edited(draft, ("side-Slider-capacity/box", "1000"))
    props = widget_props(PAGES["goats"], draft, {}, {})
    assert props["side-Range-floor-ceiling/ceiling-number"] == {"value": 1300, "example": True}
    assert not props["side-Slider-capacity/box"]["example"]
    assert "“Most animals”" in verdict_of(draft).examples and not draft.inputs["example_values"]
    edited(draft, ("side-Range-floor-ceiling/ceiling-share", "130"))
    assert "“Most animals”" not in verdict_of(draft).examples
    edited(draft, {"kind": "accept_examples"})
    assert verdict_of(draft).examples == ""


def test_a_limit_that_made_room_for_a_typed_one_is_not_the_users():
    draft = draft_of("city")
    assert edited(draft, ("side-Slider-ceiling/box", "600"))["floor"] == 200
    assert "“Fewest birds”" in verdict_of(draft).examples


def test_a_pasted_matrix_does_not_make_the_examples_counts_the_users():
    draft, paste = draft_of("culling"), {"kind": "paste", "grid": MATRIX, "row": 0, "column": 4}
    cut = {"kind": "keep_rows", "grid": MATRIX, "rows": 2}
    edited(draft, paste | {"text": "0\t3.5\n0.3\t0.4"}, cut)
    said = verdict_of(draft).examples
    assert "2 counts in the table" in said and "rate" not in said


def test_made_up_rows_keep_their_mark_as_they_move_and_can_only_be_removed():
    draft, remove = draft_of("counts"), {"kind": "remove_row", "grid": HISTORY, "row": 0}
    edited(draft, *[remove] * 7, cell(2, 1, "372"), cell(3, 1, "380"), cell(4, 1, "390"))
    edited(draft, {"kind": "accept_examples"})
    marked = widget_props(PAGES["counts"], draft, {}, {})[HISTORY]["examples"]
    assert marked == ["0.1", "0.2", "1.1", "1.2"]
    verdict = verdict_of(draft)
    assert verdict.tone != "good" and "made-up numbers in 2 years" in verdict.caveat
    inputs = edited(draft, {"kind": "set", "changes": verdict.actions[0].changes, "notice": ""})
    assert inputs["history"] == [[2026, 372, None], [2027, 380, None], [2028, 390, None]]
    assert "made-up" not in verdict_of(draft).caveat


def test_a_file_without_marks_is_judged_by_its_likeness_to_the_example():
    page, example = PAGES["counts"], draft_of("counts").inputs["history"]
    chance = [[2017, 900, 45], [2018, 950, 70], [2019, 274, 80]]
    for history, marked in (([*example, [2027, 350, None]], 19), (chance, 0)):
        places = example_places(page, draft_of("counts", history=history).inputs)
        assert sum(place.startswith("history") for place in places) == marked


def test_a_mark_lapses_when_a_program_changes_its_number():
    draft = draft_of("pigeons")
    edited(draft, (TOTAL, "750"))
    assert {"floor", "ceiling"} <= example_places(PAGES["pigeons"], draft.inputs).keys()
    assert "floor" not in example_places(PAGES["pigeons"], draft.inputs | {"floor": 0.4})


def test_a_report_names_the_examples_numbers_and_keeps_mixed_counts_from_a_vote():
    page, draft = PAGES["counts"], draft_of("counts")
    inputs = page.model.inputs.parse(edited(draft, cell(9, 1, "365")))
    first_page = proposal(page, page.model.assess(inputs))
    assert first_page.headline.startswith("Not ready for a vote: made-up numbers")
    assert "“Most animals”" in first_page.examples


def test_accepted_limits_are_no_longer_called_the_examples():
    draft = draft_of("counts", history=[[2020 + i, 450 + 5 * i, 70] for i in range(7)])
    assert verdict_of(draft).headline.startswith("The fewest and the most")
    edited(draft, {"kind": "accept_examples"})
    assert "example" not in str(verdict_of(draft)).replace("examples=", "")


def test_a_button_that_rewrites_the_table_leaves_the_made_up_counts_marked():
    draft = draft_of("counts")
    edited(draft, cell(9, 1, "0"))
    verdict = verdict_of(draft)
    (blank,) = (action for action in verdict.actions if action.label.startswith("No count"))
    assert "made-up numbers in 9 years" in verdict.caveat
    edited(draft, {"kind": "set", "changes": blank.changes, "notice": ""})
    assert len(widget_props(PAGES["counts"], draft, {}, {})[HISTORY]["examples"]) == 18


def test_counts_that_an_import_made_up_are_marked():
    client = client_of(server, "culling")
    shown = client.fire("import-cells", "0\t1.2\n0.5\t0.7")
    client.edit(json.loads(shown["import-use"]["data-edit"]))
    marked = example_places(PAGES["culling"], client.inputs)
    in_matrix = [place for place in marked if place.startswith(("population", "matrix"))]
    assert in_matrix == ["population.0.0", "population.1.0"]


def test_durations_and_a_split_that_the_user_never_gave_stay_marked():
    draft, paste = draft_of("goats"), {"kind": "paste", "grid": "table-Grid-classes/grid", "row": 0}
    edited(draft, ("side-TableTotal-classes/box", "400"))
    assert "9 counts in the table" in verdict_of(draft).examples
    edited(draft, paste | {"column": 2, "text": "60\t0.55\t0\n" + "25\t0.85\t0\n" * 8})
    said = verdict_of(draft).examples
    assert "the years in 9 classes" in said and "count" not in said


def test_made_up_years_that_clash_with_typed_ones_can_be_dropped():
    client = client_of(server, "counts")
    rows = [[2023 + i, 800 + i, 90] for i in range(3)]
    typed = (cell(i, j, str(value)) for i, row in enumerate(rows) for j, value in enumerate(row))
    refusal = client.edit(*typed)["trouble"]
    assert "not 2020." in refusal[0]["props"]["children"] and "2020.0" not in str(refusal)
    assert "trouble" not in client.edit(json.loads(refusal[1]["props"]["data-edit"]))
    assert client.inputs["history"] == rows


def test_a_pasted_matrix_clears_the_examples_tick_and_a_new_tick_spares_its_class():
    draft, grid = draft_of("culling"), {"grid": MATRIX, "row": 0}
    assert any(draft.inputs["spared"])
    edited(draft, grid | {"kind": "paste", "column": 4, "text": "0\t.3\t.9\n.6\t0\t0"})
    assert not any(draft.inputs["spared"])
    inputs = edited(draft, grid | {"kind": "cell", "row": 2, "column": 2, "value": True})
    assert (inputs["spared"], inputs["spared_from"]) == ([False, False, True, False], "every_plan")
