"""The steps that undo edits, with a stand-in for the browser that keeps them."""

import json

from hypothesis import settings
from hypothesis.stateful import run_state_machine_as_test

from components.controls import history
from components.controls.state import widget_props
from pages import PAGES
from tests.web.plain_table import OWN_YEARS, PlainTable
from tests.web.test_edits import TOTAL, draft_of, edited

GRID = "side-Grid-history/grid"


def step_of(draft, edit):
    before = history.snapshot(draft)
    edited(draft, edit)
    return json.loads(json.dumps(history.step_back(before, draft)))


class StandIn:
    def __init__(self):
        self.draft, self.steps = draft_of("counts", history=OWN_YEARS), {"undo": [], "redo": []}

    def edit(self, kind, row, **more):
        if step := step_of(self.draft, {"kind": kind, "grid": GRID, "row": row, **more}):
            self.steps = {"undo": [*self.steps["undo"], step], "redo": []}

    def type(self, row, column, text):
        self.edit("cell", row, column=column, value=text)

    def paste(self, row, column, text):
        self.edit("paste", row, column=column, text=text)

    def remove(self, row):
        self.edit("remove_row", row)

    def travel(self, way):
        if self.steps[way]:
            edit = {"kind": "restore", "way": way, "step": self.steps[way].pop()}
            self.steps["redo" if way == "undo" else "undo"].append(step_of(self.draft, edit))

    def reload(self):
        kept, self.draft = json.loads(json.dumps(history.snapshot(self.draft))), draft_of("counts")
        edited(self.draft, {"kind": "restore", "step": kept})

    def table(self):
        shown = widget_props(PAGES["counts"], self.draft, {}, {})[GRID]["rows"]
        return self.draft.inputs["history"], shown


def test_any_edits_leave_the_table_equal_to_a_plain_model_of_it():
    class Table(PlainTable):
        def __init__(self):
            super().__init__()
            self.page = StandIn()

    run_state_machine_as_test(Table, settings=settings(max_examples=60, stateful_step_count=25))


def test_a_step_takes_back_all_that_gave_way_to_its_edit_and_nothing_else():
    draft = draft_of("pigeons")
    start, step = draft.model_copy(deep=True), step_of(draft, (TOTAL, "6000"))
    assert draft.inputs["capacity"] > 5000
    edited(draft, ("side-Slider-horizon/box", "7"), {"kind": "restore", "step": step})
    assert draft.inputs == start.inputs | {"horizon": 7} and draft.moved == {}
