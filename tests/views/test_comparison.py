import json

import numpy as np
import pytest

from components.views.comparison import comparison
from components.web.elements import painting
from components.web.markup import to_json
from models.inputs import InputError
from models.registry import find_model
from models.scenario import Pin
from models.scenario.files import from_document, from_file
from models.uncertainty.outcome import outcome
from pages import PAGES


def pinned(model, *pins):
    return from_document({"format": 1, "model": model, "pinned": list(pins)})


def followed(name, policy, **values):
    model = find_model(name)
    inputs = model.inputs.parse(values)
    return outcome(model.simulator(inputs), inputs, policy), model.results(inputs)


def test_the_advised_outcome_is_that_of_the_plan():
    found, results = followed("pigeons", "advised", juveniles=697, adults=477, max_egg_removal=0.4)
    assert found.cost == pytest.approx(results["plan"]["cost"], rel=1e-4)
    assert found.back_in == results["plan"]["inside_from_years"] > 0
    assert found.chance == results["uncertainty"]["chance"]["advised"]
    found, results = followed("goats", "advised", max_restocking=80)
    taken, released = (np.sum(results["plan"][part]) for part in ("taken", "released"))
    assert (found.cost, found.handled) == pytest.approx(
        (50 * taken + 500 * released, taken + released)
    )
    found, results = followed("fishery", "advised")
    assert found.handled == pytest.approx(
        np.sum(list(results["policies"]["advised"]["catches"].values()))
    )


def test_eggs_removed_at_rest_match_the_closed_form():
    rest = followed("pigeons", "fixed_effort", egg_removal=0.25)[1]["equilibrium"]
    ages = {age: rest[age] for age in ("juveniles", "adults")}
    found, _ = followed("pigeons", "fixed_effort", egg_removal=0.25, **ages)
    laid = 3 * rest["adults"] * (1 - rest["adults"] / 1000)
    assert (found.handled, found.cost, found.back_in) == pytest.approx(
        (10 * 0.25 * laid, 100_000, 0)
    )


def test_a_fixed_effort_recovers_when_its_path_enters_the_band():
    found, results = followed("pigeons", "fixed_effort", juveniles=697, adults=477, egg_removal=0.3)
    assert 0 <= found.back_in - results["policies"]["fixed_effort"]["enters_years"] <= 1 / 12
    assert followed("pigeons", "do_nothing")[0].back_in is None


@pytest.mark.parametrize("name", PAGES)
def test_every_policy_and_the_hardest_example_compare(name):
    page = PAGES[name]
    pins = [{"name": policy, "policy": policy} for policy in page.model.policies]
    pins.append({"name": "Other", "inputs": dict(page.presets[-1].inputs) | {"horizon": 7}})
    view = comparison(page, pinned(name, *pins).pinned)
    drawn = [trace["name"].split()[0] for trace in view.panels["compare_time"].figure["data"]]
    assert drawn[-len(pins) :] == [pin["name"] for pin in pins] and to_json(painting(view, {}))
    differences = view.panels["compare"].tables[1].rows
    assert [row[-1] for row in differences if row[0].startswith("Years ahead")] == ["7"]


def test_a_missing_plan_is_said_to_be_missing():
    scenario = pinned("culling", {"name": "Few hands", "inputs": {"max_cull_share": 0.1}})
    assert (
        "Do nothing, as"
        in comparison(PAGES["culling"], scenario.pinned)
        .panels["compare"]
        .tables[0]
        .frame["policy"][0]
    )


def test_pins_travel_in_a_file():
    scenario = pinned("pigeons", {"name": "=Plaça <b>", "inputs": {"floor": 0.6}})
    assert from_file(json.dumps(scenario.document()).encode()) == scenario


@pytest.mark.parametrize(
    ("pins", "fault"),
    [
        ([{"name": str(i)} for i in range(7)], "6 options at most"),
        ([{"name": "A"}, {"name": "A"}], "same name"),
        ([{"name": " "}], "1 to 40 characters"),
        ([{"name": "A", "policy": "study"}], "policy must be one of"),
        ([{"name": "A", "inputs": {"floor": 9}}], "In “A”, floor"),
        (["A"], "Each option is an object"),
    ],
)
def test_a_bad_pin_is_named(pins, fault):
    with pytest.raises(InputError, match=fault):
        pinned("pigeons", *pins)


@pytest.mark.parametrize("name", PAGES)
def test_limits_that_all_options_share_are_drawn_behind_their_paths(name):
    page = PAGES[name]
    pins = [
        Pin("A", "advised", page.model.inputs()),
        Pin("B", "advised", page.model.inputs(horizon=5)),
    ]
    band, *paths = comparison(page, pins).panels["compare_time"].figure["data"]
    assert band.role == "limits" and len(paths) == 2
    assert max(band["x"]) == pytest.approx(pins[0].inputs.horizon)


def test_an_option_with_no_plan_is_not_passed_off_under_its_own_name():
    weak = {"name": "Weak", "inputs": {"max_egg_removal": 0.05, "max_food_limit": 0}}
    panels = comparison(PAGES["pigeons"], pinned("pigeons", weak).pinned).panels
    for card in ("compare_time", "compare_cost"):
        assert panels[card].figure["data"][-1]["name"] == "Weak (no plan; no action shown)"
