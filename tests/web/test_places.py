import json

import pytest

from app import server
from components.controls.draft import Draft
from components.web import edits
from components.web.recompute import ADVICE, FIRST_VIEW, answer_edits
from components.web.table_edits import NeedsImporting
from models.core import model as model_base
from models.districts import MODEL, example
from pages.districts import PAGE
from tests.web.client import client_of

TABLE, PAIRS = "table-Grid-districts/grid", "pairs-Grid-neighbours/grid"
YEAR = {"kind": "widget", "widget": "map-Slider-map_year/slider", "value": 2}
SQUARE = "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))"
OWN = {
    "districts": [["A", 100, None, None, 70], ["B", 200], ["C", 300]],
    "neighbours": [["A", "B"], ["B", "C"]],
    "outlines": [["A", SQUARE]],
    "confidence": 0,
}


def edited(*changes, **inputs):
    draft = Draft(model="districts", inputs=MODEL.inputs().model_dump(mode="json") | inputs)
    for change in changes:
        edits.apply(PAGE, draft, {"grid": TABLE} | change)
    return MODEL.inputs.parse(draft.inputs)


def named(row, name):
    return {"kind": "cell", "row": row, "column": 0, "value": name}


def pasted(text, row=0, **more):
    return {"kind": "paste", "row": row, "column": 0, "text": text, **more}


def answer(edit, on_show, **inputs):
    values = MODEL.inputs().model_dump(mode="json") | OWN | inputs
    request = {"version": 1, "edits": [edit], "onShow": on_show}
    return json.loads(answer_edits(request, {"model": "districts", "inputs": values})[1])


@pytest.mark.parametrize("edit", [YEAR, {"kind": "place", "place": "B"}])
def test_turning_the_map_redraws_it_from_the_advice_and_leaves_the_verdict(edit):
    MODEL.assess(MODEL.inputs.parse(OWN))
    misses = model_base._advised.cache_info().misses
    view = answer(edit, ADVICE)["view"]
    assert view["verdict"] is None and [*view["cards"]] == ["map", "district"]
    assert "first try" not in str(view) and model_base._advised.cache_info().misses == misses


def test_a_process_without_the_advice_never_puts_a_first_try_over_it():
    view = answer(YEAR, ADVICE, budget=77_001)["view"]
    assert (view["verdict"], view["cards"], view["pending"]) == (None, {}, ["map", "district"])
    assert "first try" in str(answer(YEAR, FIRST_VIEW, budget=77_001)["view"]["cards"]["map"])


def test_the_year_slider_ends_at_the_last_year_and_can_be_blanked():
    blanked = YEAR | {"widget": "map-Slider-map_year/box", "value": ""}
    props = answer(blanked, 0, map_year=2, map_shows="status")["props"]
    assert props["map-Slider-map_year/slider"] == {"value": 5, "max": 10, "step": 1}


@pytest.mark.parametrize("name", ["birds", "max_dovecotes"])
def test_an_optional_number_can_be_set_and_blanked(name):
    box = {"kind": "widget", "widget": f"side-Slider-{name}/box"}
    assert getattr(edited(box | {"value": "7"}), name) == 7
    assert getattr(edited(box | {"value": "7"}, box | {"value": " "}), name) is None


def test_a_paste_over_the_example_leaves_nothing_made_up():
    inputs = edited(pasted("Nord\t500\nDockside\t1,200\n", row=3))
    assert inputs.districts == (("Nord", 500), ("Dockside", 1200))
    assert inputs.neighbours == inputs.outlines == ()


def test_a_paste_joins_the_users_rows_by_name():
    inputs = edited(pasted("c\t310\nA\t110\nD\t50"), **OWN)
    assert inputs.districts == (("A", 110, None, None, 70), ("B", 200), ("C", 310), ("D", 50))
    assert len(inputs.neighbours) == 2 and len(inputs.outlines) == 1


@pytest.mark.parametrize("text", ["District\tBirds\nNord\t500", "Nord;500\nSud;300"])
def test_a_whole_sheet_goes_to_the_importer(text):
    with pytest.raises(NeedsImporting):
        edited(pasted(text))


@pytest.mark.parametrize("on_the_way", [[], [""], ["B"], ["b", "", "x" * 41]])
def test_a_renamed_district_keeps_its_own_neighbours_and_outline(on_the_way):
    inputs = edited(*(named(0, name) for name in [*on_the_way, "Z"]), **OWN, map_place="A")
    assert inputs.neighbours == (("Z", "B"), ("B", "C"))
    assert (inputs.outlines, inputs.map_place) == ((("Z", SQUARE),), "Z")


@pytest.mark.parametrize("on_the_way", [[], [""]])
def test_the_examples_outline_never_passes_to_a_typed_name(on_the_way):
    inputs = edited(*(named(0, name) for name in [*on_the_way, "Gràcia"]))
    assert inputs.outlines == example.OUTLINES[1:]
    assert inputs.neighbours == tuple(p for p in example.NEIGHBOURS if "Ashgrove" not in p)


def test_a_removed_district_takes_its_neighbours_and_outline():
    inputs = edited({"kind": "remove_row", "row": 0}, **OWN)
    assert (inputs.names, inputs.neighbours, inputs.outlines) == (["B", "C"], (("B", "C"),), ())


def test_the_pairs_can_be_emptied_and_hold_600():
    assert edited({"kind": "clear", "grid": PAIRS}).neighbours == ()
    assert edited(*[{"kind": "remove_row", "row": 0, "grid": PAIRS}] * 2, **OWN).neighbours == ()
    text = "District\tNeighbour\n" + "A\tC\n" * 600
    assert edited(pasted(text, grid=PAIRS), **OWN).neighbours == (("A", "C"),) * 600


def test_clearing_the_districts_can_be_undone():
    client = client_of(server, "districts", **OWN)
    (step,) = client.edit({"kind": "clear", "grid": TABLE})["steps"]
    assert len(client.inputs["districts"]) == 1 and client.inputs["outlines"] == []
    client.edit({"kind": "restore", "step": step})
    assert client.inputs.items() >= OWN.items()
