"""What the voted rule orders at a review, and which orders are to be followed."""

import json

import numpy as np
import pytest

import wildbounds
from models.core.followup.decision import decision
from tests.models.followup.test_record import city, deer, edited


def decided(result):
    return result.results["progress"]["decision"]


@pytest.mark.parametrize(("adopted", "shares"), [(city, (0.9, 1.08)), (deer, (0.9, 1, 1.1))])
def test_the_voted_orders_are_those_of_the_printed_table(adopted, shares):
    (table,) = adopted().results["rule"]["tables"]
    for share in shares:
        count = round(share * table["expected"][1])
        voted = decided(adopted().review(2027, count))["voted_rule"]["orders"]
        for name, amounts in table["amounts"].items():
            printed = np.interp(count, table["levels"][1], amounts[1])
            assert voted[name] == pytest.approx(printed, abs=0.001 if name == "food_cut" else 0.5)


def test_the_tables_on_record_hold_even_if_a_later_release_would_plan_otherwise():
    reviewed = deer().review(2027, 1700)
    log = json.loads(json.dumps(reviewed.inputs["log"]))
    (table,) = log[0]["rule"]["tables"]
    table["amounts"] = np.full_like(table["amounts"], 123).tolist()
    assert decided(edited(reviewed, log=log))["voted_rule"]["orders"] == {"removal": 123}


def test_the_page_gives_one_set_of_orders_and_says_whose_they_are():
    expected = deer().results["rule"]["tables"][0]["expected"][1]
    steady = deer().review(2027, round(expected))
    found = decided(steady)
    assert found["finding"] == "rule_holds" and not found["needs_vote"]
    assert found["orders"] == found["voted_rule"]["orders"]
    assert f"Remove {found['orders']['removal']:,.0f} animals" in steady.verdict
    assert steady.verdict.startswith("Keep to the voted rule")
    tighter = steady.amend(ceiling=1300)
    assert (
        decided(tighter)["needs_vote"][:1] == ["terms"]
        and "A new vote is needed" in tighter.verdict
    )
    assert decided(tighter)["orders"]["removal"] == tighter.results["advice"]["removal"]


def test_a_city_that_ignored_its_plan_is_not_told_to_keep_to_the_rule():
    nothing = dict.fromkeys(["dovecotes", "dosed", "trapped", "food_cut"], 0)
    idle = city().review(2027, 9500, nothing).review(2028, 9500, nothing)
    assert decided(idle)["finding"] in ("rule_unsure", "over_budget")
    assert "Keep to" not in idle.verdict and "and not the voted rule" in idle.verdict


def test_the_voted_rules_chance_comes_true_in_a_plain_simulation():
    """The matrix, by hand, with the voted rule read at each noisy count."""
    exact = {"rate_uncertainty": 0, "yearly_variation": 0, "counting_error": 0.08, "horizon": 6}
    adopted = wildbounds.run("culling", count_year=2026, confidence=0.7, **exact).adopt()
    reviewed = adopted.review(2027, adopted.inputs["adopted"]["forecasts"][0]["rows"][1][0])
    voted = decision(reviewed._scenario.model, reviewed._scenario.inputs).voted
    matrix = np.diag([0.4, 0.5, 0.3], -1) + np.outer([1, 0, 0, 0], [0, 3.5, 1.5, 0.5])
    random, inputs, kept = np.random.default_rng(5), reviewed.inputs, np.ones(4000, bool)
    errors = np.exp(0.08 * random.normal(size=(6, 4000, 1)))
    states = voted.risk.simulator.start / errors[0]
    for year in range(6):
        orders = adopted.assessment.rule.follow(year + 1, states * errors[year])
        states = (states @ matrix.T - orders).clip(0)
        kept &= (inputs["floor"] <= states.sum(axis=1)) & (states.sum(axis=1) <= inputs["ceiling"])
    assert 0.3 < kept.mean() < 0.99 and voted.chance == pytest.approx(kept.mean(), abs=0.05)
