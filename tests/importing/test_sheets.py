"""A model's sheet gives its template, and decides how a file is read."""

from importlib import import_module

import pytest

from importing import preview
from models.core.scenario import Scenario
from models.core.sheets import CountSheet, StockSheet
from models.culling import MODEL as CULLING
from models.fishery import MODEL as FISHERY
from models.goats import MODEL as GOATS
from models.pigeons import MODEL as PIGEONS


def variant(model, **members):
    """Subclass the model's released class, as an outside program may have done."""
    title = "Woodpigeons" if model.name == "woodpigeon" else model.name.title()
    return type(
        "Variant", (getattr(import_module(f"models.{model.name}.model"), title),), members
    )()


def read(model, rows):
    content = "\n".join(",".join(map(str, row)) for row in rows).encode()
    return preview(Scenario(model, model.inputs()), content, {})


@pytest.mark.parametrize(
    ("model", "sheet", "values"),
    [
        (PIGEONS, CountSheet(["adults"], PIGEONS.sheet.measures), [900, 0.2, 0.1]),
        (FISHERY, StockSheet(FISHERY.sheet.stocks), [9e6, 2e6, 3e5, 4e4]),
    ],
)
def test_a_sheet_with_no_headers_has_a_template_that_reads_back(model, sheet, values):
    model = variant(model, sheet=sheet)
    head, *rows = model.template(model.inputs())
    found = read(model, [head, *([row[0], *values] for row in rows)])
    assert list(found.scenario.inputs.history[-1]) == [rows[-1][0], *values]


def test_a_model_with_no_sheet_imports_nothing():
    found = read(variant(PIGEONS, sheet=None), [["year", "count"], [2020, 5]])
    assert found.fault == "This model imports no data."


def test_released_template_headers_replace_the_sheets():
    model = variant(PIGEONS, template_headers=("hares", "shot"))
    head, first, *_rest = model.template(model.inputs())
    assert (head, first[1:]) == (["year", "hares", "shot"], ["", ""])


@pytest.mark.parametrize(("model", "name"), [(CULLING, "MatrixSheet"), (GOATS, "TwoSexSheet")])
def test_released_sheets_of_rates_need_no_arguments(model, name):
    from models import sheets

    model = variant(model, sheet=getattr(sheets, name)())
    found = read(model, model.template(model.inputs()))
    assert "growth rate" in found.notes[0]
