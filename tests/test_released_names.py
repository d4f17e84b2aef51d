"""Programs written against an earlier release, with its import paths and signatures."""

import json
import subprocess
import sys
from collections import defaultdict
from importlib import import_module
from inspect import ismodule
from pathlib import Path
from pkgutil import resolve_name as old
from pkgutil import walk_packages

import numpy as np
import pytest

from compat.aliases import LOOK_IN, MEMBERS, MOVED_TO_CORE, RENAMED
from pages import PAGES


def released_names():
    """The names that any release had, such as "Page.first_view", by module."""
    names = defaultdict(list)
    for path in sorted((Path(__file__).parent / "released").glob("*-names.txt")):
        _heading, *lines = path.read_text(encoding="utf-8").splitlines()
        for module, *own in map(str.split, lines):
            names[module] += own
    return names


RELEASED = released_names()


def resolves(path):
    try:
        return callable(old(path))
    except (ImportError, AttributeError):
        return False


def test_every_released_function_class_and_method_is_at_its_released_path():
    paths = [f"{module}:{name}" for module, names in RELEASED.items() for name in names]
    assert len(paths) >= 1484
    assert [path for path in paths if not resolves(path)] == []


@pytest.mark.parametrize("module", LOOK_IN | RENAMED)
def test_a_module_with_aliases_makes_up_no_name(module):
    with pytest.raises(AttributeError, match="has no attribute 'no_such_name'"):
        old(f"{module}:no_such_name")


@pytest.mark.parametrize(
    ("module", "name"), [(module, name) for module in RENAMED for name in RENAMED[module]]
)
def test_a_renamed_name_is_the_same_object_as_its_new_spelling(module, name):
    found = old(f"{module}:{name}")
    if ismodule(found):  # A submodule has taken a function's name, and can be called in its place.
        assert callable(found)
        found = getattr(found, name)
    assert found is old(f"{module}:{RENAMED[module][name]}")


@pytest.mark.parametrize(
    ("module", "member"), [(module, member) for module in MEMBERS for member in MEMBERS[module]]
)
def test_a_released_member_is_its_adapter(module, member):
    owner, _, name = member.partition(".")
    owner = old(f"{module}:{owner}")
    assert getattr(owner, name) == old(MEMBERS[module][member]).__get__(None, owner)


@pytest.mark.parametrize("moved", MOVED_TO_CORE)
def test_a_moved_module_and_all_in_it_are_the_same_objects_under_both_paths(moved):
    """A second copy would have its own classes, caches and registry."""
    module = import_module(f"models.core.{moved}")
    inside = walk_packages(vars(module).get("__path__", []), f"{module.__name__}.")
    for new in [module.__name__, *(each.name for each in inside)]:
        assert import_module(new.replace(".core.", ".", 1)) is import_module(new)
        assert import_module(new).__spec__.name == new


@pytest.mark.sweep
def test_serving_loads_no_adapter():
    code = (
        "import sys, app, cli; print([name for name in sys.modules if name.startswith('compat.')])"
    )
    loaded = subprocess.check_output(
        [sys.executable, "-c", code], cwd=Path(__file__).parents[1], text=True
    )
    assert loaded == "['compat.aliases']\n"


def test_a_model_and_a_page_built_from_functions_still_answer():
    goats, view = PAGES["goats"], old("components.view:View")
    inputs = goats.model.inputs().certain()
    parts = old("models.goats:results"), old("models.goats.evidence:simulator")
    model = old("models.registry:Model")("goats", goats.model.inputs, *parts)
    theirs, ours = model.results(inputs), goats.model.results(inputs)
    assert theirs.pop("uncertainty").items() <= ours["uncertainty"].items()
    assert theirs.items() <= ours.items()
    verdict = old("components.view:Verdict")("good", "Yes", "Because")
    texts = "Title", "Purpose", "Source", (), [old("components.page:Card")("time", "Time")], (), ""
    page = old("components.page:Page")(model, *texts, lambda _: view(verdict), lambda _: iter(()))
    whole = page.complete_view(inputs)
    assert whole.verdict.chance == goats.complete_view(inputs).verdict.chance
    assert json.loads(old("components.render:to_json")(whole))["panels"]["chance"]["tables"][0][
        "rows"
    ]


def test_todays_pages_have_their_released_methods():
    page = PAGES["pigeons"]
    inputs = page.model.inputs(adults=3000, history=[[2000 + i, 700, None, None] for i in range(8)])
    assert "Check the scale" in page.caveat(inputs).text and page.extras(inputs)
    assert page.fitted(inputs).figure and any(
        "chance" in v.panels for v in page.later_views(inputs)
    )
    assert old("components.assumptions:value_of")(inputs, "floor", "capacity") == "500"
    form = old("components.controls:Form")(page.model.inputs)
    assert "Fewest birds" in str(old("components.controls:Slider")("floor").build(form))


def test_plain_dicts_and_text_still_make_figures_and_tables():
    line = old("components.figures:line")("A", [(0, 1), (1, 2)], "red") | {"y": ["low", "high"]}
    axis = old("components.figures:axis")
    figure = old("components.figures:figure")([line], axis("x"), axis("y"))
    assert old("components.export:figure_table")(dict(figure))[1] == [
        ["A", 0, "low"],
        ["A", 1, "high"],
    ]
    table = old("components.view:Table")(
        ["Who", "Birds"], [["Us", old("components.wording:count")(1234.5)]]
    )
    assert table.rows == [["Us", "1,234"]] and table.frame.iloc[0, 1] == 1234.5
    assert old("components.wording:plural")(2, "year") == "2 years"
    totals = {old("components.policies:DO_NOTHING"): np.array([5.0, 20])}
    assert old("components.yearly:yearly_totals")(totals, 1, 10, "Birds")["data"][1]["y"] == [5, 20]
    assert "ceiling in year 1" in old("components.yearly:yearly_fate")(np.array([5.0, 20]), 1, 10)


def test_plans_and_policies_still_become_tables_and_figures():
    inputs = PAGES["pigeons"].model.inputs()
    advice, system = (
        old("models.pigeons.plan:advise")(inputs),
        old("models.pigeons.site:Site").of(inputs).system,
    )
    dates, schedule = old("components.wording:Calendar").starting("2027-01"), advice.plan.schedule
    common = schedule, ["Eggs", "Food"], np.array([40_000, 30_000]), dates
    assert old("components.plans:phase_table")(*common).rows[0][0] == "Jan 2027 to Mar 2027"
    periods = old("components.plans:period_table")(*common, ("quarter", 0.25), advice.future, {})
    assert periods.frame.iloc[:, -1].sum() == pytest.approx(advice.cost)
    assert (
        old("components.plans:effort_steps")(schedule, ["Eggs", "Food"], 10, dates)["data"][0]["x"][
            -1
        ]
        == 10
    )
    policies = [
        old("components.policies:Policy").of(
            old("components.policies:ADVISED"), system, advice.future, 1000
        )
    ]
    assert (
        old("components.policies:over_time")(policies, 500, 800, dates, "Birds")["data"][1]["y"][0]
        == 750
    )
    outcome = old("components.policies:outcomes")(policies, dates, "birds").rows[0][1]
    assert "stay between the floor and the ceiling" in outcome
