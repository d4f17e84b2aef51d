"""On the culling page a tick spares a class. In a saved file it keeps its released meaning."""

import copy
from pathlib import Path

import numpy as np
import pytest

import wildbounds
from pages import PAGES

PAGE = PAGES["culling"]
SPARE = {"spared_from": "every_plan"}


def inputs(**changes):
    return PAGE.model.inputs().model_dump(mode="json") | changes


def with_cell(before, row, column, value):
    after = copy.deepcopy(before)
    after["life_table"][row][column] = value
    return after


def table_note(values):
    return PAGE.first_view(PAGE.model.inputs.parse(values)).panels["table"].summary


@pytest.mark.parametrize("given_as", ["matrix", "life_table"])
def test_a_tick_spares_the_class_from_the_advice(given_as):
    before = inputs(given_as=given_as, max_cull_share=0.8, confidence=0)
    after = with_cell(before, 2, 5, True) | {"spared": [True, False, True, False]}
    assert np.array(wildbounds.run("culling", **after).results["plan"]["taken"])[:, [0, 2]].any()
    result = wildbounds.run("culling", **after | PAGE.implied(before, after))
    taken = np.array(result.results["plan"]["taken"])
    assert taken.any() and not taken[:, [0, 2]].any() and "This plan culls" not in result.verdict


def test_other_edits_leave_the_choice_alone():
    before, rows = inputs(), inputs(given_as="life_table")
    assert PAGE.implied(before, before | {"spared": [True, False, False, False]}) == {}
    assert PAGE.implied(before, before | {"spared": [False]}) == {}
    assert PAGE.implied(before, before | {"newborn": [True, True]}) == {}
    assert PAGE.implied(rows, with_cell(rows, 1, 1, 70)) == {}
    assert PAGE.implied(before | SPARE, before | SPARE | {"spared": [True, True]}) == {}


def test_a_tick_counts_while_another_cell_is_refused():
    before = with_cell(inputs(given_as="life_table"), 0, 2, "abc")
    assert PAGE.implied(before, with_cell(before, 3, 5, True)) == SPARE
    assert PAGE.implied(before, with_cell(before, 3, 5, "perhaps")) == {}
    assert PAGE.implied({}, before | {"life_table": [[1], None]}) == {}


def test_the_table_says_what_its_ticks_do():
    assert "may still cull Class 1" in table_note(inputs())
    assert "No plan culls Class 1." in table_note(inputs(**SPARE))
    assert "Class 1" not in table_note(inputs(spared=[]))


def test_a_saved_tick_keeps_its_meaning_and_is_warned_of():
    saved = wildbounds.load(Path(__file__).parents[1] / "released/d4652cf-culling-spared.json")
    result = wildbounds.run("culling", **saved.inputs | {"confidence": 0})
    assert np.array(result.results["plan"]["taken"])[:, 2].any()
    assert "This plan culls Class 3" in result.verdict
