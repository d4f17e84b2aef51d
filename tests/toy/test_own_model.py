"""A model from outside gets its answers from its declaration alone."""

import doctest
import json
import re
import subprocess
import sys
from datetime import date
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.optimize import linprog

import cli
import wildbounds
from benchmarks.own_model import against_the_linear_programme
from models.core import registry
from models.core.assessment import Depth
from models.core.followup.adopting import adopted, reviewed
from pages import PAGES
from tests.toy.hares import HareInputs, Hares
from wildbounds import (
    Band,
    Budget,
    InputError,
    Measure,
    Population,
    Rate,
    Rival,
    State,
    money,
    number,
    share,
)
from wildbounds._own_models import declared_model

ROOT = Path(__file__).parents[2]
TOY = ROOT / "tests" / "toy" / "hares.py"


@pytest.fixture(autouse=True)
def forget_added_models(monkeypatch):
    monkeypatch.setattr(registry, "_added", dict(registry._added))
    before = dict(PAGES)
    yield
    PAGES.clear()
    PAGES.update(before)


def variant(**members):
    return type("Variant", (Hares,), members)


def quick(model, **inputs):
    scenario = wildbounds.run(model, **inputs)._scenario
    return scenario.model.assess(scenario.inputs, Depth.QUICK)


@pytest.mark.sweep
def test_the_manuals_examples_run(tmp_path, monkeypatch):
    text = (ROOT / "docs" / "own-model.md").read_text(encoding="utf-8")
    source = re.search(r"```python\n(.*?)```", text, re.S)[1]
    assert source == TOY.read_text() and len(source.splitlines()) <= 35
    (tmp_path / "hares.py").write_text(source)
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    examples = doctest.DocTestParser().get_doctest(re.sub("(?m)^```.*", "", text), {}, "", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted > 12 and not failed and (tmp_path / "hares.pdf").stat().st_size > 10_000


@pytest.mark.parametrize("most", [60, 100, 140])
def test_the_safe_zone_ends_where_the_growth_equals_the_caps(most):
    caps, edge = {"most_shot": most - 20, "most_moved": 20}, most / 0.25
    assert quick(Hares, hares=edge - 1, **caps).status == "safe"
    assert quick(Hares, hares=edge + 30, **caps).status == "impossible"
    zones = wildbounds.run(Hares, hares=220, confidence=0, **caps).figures["kernel"].data
    sizes = np.array(next(zone.x for zone in zones if zone.meta == "safe_zone"), dtype=float)
    assert (np.nanmin(sizes), np.nanmax(sizes)) == pytest.approx((200, edge), rel=0.02)


@given(st.integers(5, 2000), st.integers(150, 500))
def test_the_way_back_is_that_of_full_effort_or_of_none(today, most):
    size, years = today, 0
    while not 200 <= size <= 600 and years <= 30:
        size, years = 1.25 * size - (most if size > 600 else 0), years + 1
    expected = years if years <= 30 else None
    assert quick(Hares, hares=today, most_shot=most, most_moved=0).way_back == expected


@pytest.mark.parametrize("today", [250, 400, 590])
def test_the_plan_costs_no_more_than_a_linear_programmes(today):
    """Both discount by 10% a year, and the programme may remove fractions of hares."""
    result = wildbounds.run(Hares, hares=today, confidence=0, safety_margin=0, horizon=30)
    plan, years = result.tables["plan"], np.arange(60)
    grown = np.tril(1.25 ** (years[:, None] - years)) / 1.25 ** (years[:, None] + 1)
    removed, weights = np.hstack([grown, grown]), np.outer([5, 80], 0.9**years).ravel()
    rooms = np.append(today - 200 / 1.25 ** (years + 1), 600 / 1.25 ** (years + 1) - today)
    caps = [(0, 80)] * 60 + [(0, 100)] * 60
    best = linprog(weights, np.vstack([removed, -removed]), rooms, bounds=caps).x
    least = (best * weights).reshape(2, -1)[:, :30].sum()
    assert plan["cost"] @ 0.9 ** years[:30] == pytest.approx(least, rel=0.03)
    assert plan["total"].between(200, 600).all() and not (plan[["shot", "moved"]] % 1).any().any()


def test_following_the_printed_rule_gives_the_stated_chance():
    inputs = {"hares": 520, "most_moved": 70, "yearly_variation": 0.2, "counting_error": 0.08}
    results = wildbounds.run(Hares, **inputs).results
    (table,), random, futures = results["rule"]["tables"], np.random.default_rng(7), 20_000

    def error(spread):
        return random.lognormal(-np.log1p(spread**2) / 2, np.log1p(spread**2) ** 0.5, futures)

    growth, counted, kept = 0.25 * error(0.05), np.full(futures, 520.0), True
    hares = counted / error(0.08)
    for year, levels in enumerate(table["levels"]):
        removed = sum(np.interp(counted, levels, rows[year]) for rows in table["amounts"].values())
        hares = (1 + growth * error(0.2)) * hares - removed
        kept, counted = kept & (hares >= 200) & (hares <= 600), hares * error(0.08)
    chance = results["uncertainty"]["chance"]["advised"]
    assert 0.3 < chance < 0.97 and kept.mean() == pytest.approx(chance, abs=0.04)


@settings(max_examples=settings().max_examples // 3)
@given(st.integers(210, 590), st.floats(0, 0.3), st.sampled_from([0.5, 0.9]))
def test_advice_is_no_worse_than_doing_nothing_and_moves_little(today, growth, confidence):
    terms = {"growth": growth, "confidence": confidence, "most_shot": 300}
    advice, near = (wildbounds.run(Hares, hares=n, **terms).assessment for n in (today, today + 2))
    idle = advice.risk.outlooks["do_nothing"].chance
    assert advice.chance >= min(idle, confidence) - 0.025
    assert abs(advice.plan.amounts[0] - near.plan.amounts[0]).sum() <= 30


def test_a_deadline_is_met_in_even_steps():
    plan = wildbounds.run(Hares, hares=1000, most_shot=500, recover_within=5).tables["plan"]
    steps = -np.diff([1000, *plan["total"][:5]])
    assert plan["total"][4] <= 600 and steps.min() > 0.9 * steps.max()


def test_the_rule_does_not_ease_off_while_the_herd_is_far_from_its_limits():
    result = wildbounds.run(Hares, hares=1200, most_shot=300, most_moved=100, confidence=0)
    rule, planned = result.assessment.rule, result.tables["plan"]
    assert planned["total"][1] > 800
    for count in planned["total"][0] * np.array([0.9, 1, 1.1]):
        assert rule.follow(1, np.array([[count]])).tolist() == [[300, 100]]
    assert not rule.follow(1, np.array([[200.0]])).any()


def test_a_failure_says_when_it_comes_and_how_far_the_search_looked():
    slow = wildbounds.run(Hares, hares=20, growth=0.05, confidence=0).verdict
    assert slow.startswith("Probably not") and "No way back within 30 years" in slow
    # With 80 removed a year, 361 hares become 320 + 41 × 1.25^n, which passes 600 in year 9.
    late = wildbounds.run(Hares, hares=361, most_moved=0, confidence=0, count_year=2030).verdict
    assert "a limit breaks in 2039" in late


def test_a_fix_does_what_it_promises():
    result = wildbounds.run(Hares, most_shot=10, most_moved=10)
    fixes = result.results["remedies"]
    assert result.status == "impossible" and {f["name"] for f in fixes} == {
        "most_shot",
        "most_moved",
    }
    fixed = wildbounds.run(Hares, **result.inputs | {fixes[0]["name"]: fixes[0]["value"]})
    assert 90 <= fixes[0]["value"] < 130 and fixed.assessment.chance == fixes[0]["chance"] >= 0.88


class FoxInputs(wildbounds.Inputs):
    hares: float = number(1000, "Hares", 0, 5000, "hares")
    foxes: float = number(90, "Foxes", 0, 500, "foxes")
    growth: float = number(0.8, "Growth", 0, 2)
    fewest_hares: float = number(600, "Fewest hares", 0, 5000, "hares")
    fewest: float = number(20, "Fewest foxes", 0, 500, "foxes")
    most: float = number(70, "Most foxes", 0, 500, "foxes")
    most_shot: float = share(0.9, "Most shot")
    least_bag: float = number(50, "Least bag", 0, 500)
    most_bag: float = number(200, "Largest bag", 0, 500)
    own_shot: float = share(0.2, "Shot now")
    shot_cost: float = money(1000, "Cost of shooting", 10_000)
    budget: float = money(600, "Budget", 10_000)


def predation(hares, foxes, shot, bag, growth=0.8):
    return growth * hares * (1 - hares / 2500) - 0.006 * hares * foxes - bag, foxes * (
        0.0004 * hares - 0.2 - shot
    )


class Foxes(Population[FoxInputs]):
    states = [State("hares"), State("foxes")]
    rates = [Rate("growth", varies_by_year=True)]
    measures = [
        Measure("shot", most="most_shot", price="shot_cost"),
        Measure("bag", most="most_bag", least="least_bag", taken_from="hares"),
    ]
    limits = [Band("hares", floor="fewest_hares"), Band("foxes", floor="fewest", ceiling="most")]
    limits += [Budget("budget")]
    rivals = [Rival("now", "As now", ["own_shot", "least_bag"])]

    def flow(self, state, orders, rates):
        return predation(state.hares, state.foxes, orders.shot, orders.bag, rates.growth)


@pytest.mark.sweep
def test_a_flows_plan_keeps_two_bands_a_budget_and_a_least_order_under_solve_ivp(tmp_path):
    result, state = wildbounds.run(Foxes, tried=["now"]), [1000, 90]
    plan = result.tables["plan"]
    assert result.status == "recoverable" and result.assessment.way_back == 1
    assert plan["cost"].max() <= 600 and plan["bag"].between(50, 200).all()
    for year in plan.itertuples():
        path = solve_ivp(
            lambda _, x, y=year: predation(*x, y.shot, y.bag),
            (0, 1),
            state,
            rtol=1e-9,
            max_step=0.05,
        ).y
        state = path[:, -1]
        assert state == pytest.approx([year.total, year.total_2], rel=1e-3)
        assert year.year == 1 or path[0].min() >= 600 and 20 <= path[1].min() <= path[1].max() <= 70
    counts = np.random.default_rng(0).uniform(0, [3000, 200], (500, 2))
    orders = result.assessment.rule.follow(1, counts)
    drawn = {trace.name: max(trace.y) for trace in result.figures["plan"].data}
    assert drawn["Shot (%)"] == pytest.approx(100 * plan["shot"].max())
    assert (1000 * orders[:, 0]).max() <= 600 and orders[:, 1].min() >= 50
    assert {"kernel", "time", "second_time", "rule"} <= result.figures.keys()
    assert "As now" in [trace.name for trace in result.figures["time"].data]
    result.report(tmp_path / "foxes.docx")


def test_a_rival_is_drawn_once_the_user_sets_one_of_its_orders():
    model = declared_model(Foxes)
    assert "now" not in model.shown_policies(model.inputs())
    assert "now" in model.shown_policies(model.inputs(own_shot=0.3))


@pytest.mark.sweep
@pytest.mark.parametrize("classes", [2, 3])
def test_the_grid_agrees_with_the_exact_answer_for_stage_matrices(classes):
    outcomes = against_the_linear_programme(classes, 12)
    assert outcomes["same"] == 12 and outcomes["feasible"] >= 4


def test_its_plan_can_be_adopted_and_reviewed():
    model = PAGES["hares"].model
    plan = adopted(model, model.inputs(count_year=2026), date(2026, 3, 1))
    later = reviewed(model, plan, 2027, [450], [80, 0])
    warnings = [each.summary()["kind"] for each in model.assess(later).warnings]
    assert later.hares == 450 and "off_plan" in warnings


def steps(dynamics):
    return {"step": lambda self, state, orders, rates: dynamics(state, orders)}


@pytest.mark.parametrize(
    ("members", "cause"),
    [
        (steps(lambda x, u: x.hares * np.random.default_rng().uniform(1, 2)), "random numbers"),
        (steps(lambda x, u: x.hares if x.hares > 9 else 0), "np.where"),
        (steps(lambda x, u: x.hare), "no attribute 'hare'"),
        (steps(lambda x, u: (x.hares, x.hares)), "a tuple of 1"),
        (steps(lambda x, u: np.log(-x.hares)), "no finite number"),
        (steps(lambda x, u: None), "`step`"),
        (steps(lambda x, u: np.sum(x.hares) - u.shot), "mixes its futures"),
        ({"flow": lambda *_: 0}, "either a method `step` or a method `flow`"),
        ({"states": [State("hare")]}, r"State\('hare'\) names 'hare'"),
        ({"states": ["hares"]}, "list of State"),
        ({"measures": []}, "1 to 4 Measures"),
        ({"measures": [Measure("shot")]}, "needs `most`"),
        ({"measures": [Measure("shot", most=80)]}, "names 80"),
        ({"measures": [Measure("cost", most="most_shot")]}, "another use"),
        ({"limits": [Band("hare", floor="fewest")]}, "must have a state's key"),
        ({"measures": [Measure("shot", most="most_shot", least="fewest")]}, "needs `taken_from`"),
        ({"limits": [Band("hares")]}, "a `floor`, a `ceiling` or both"),
        ({"limits": [Band("all", ceiling="most", of="hares")]}, "`of` a list"),
        ({"limits": [Band("hares", floor="most", ceiling="fewest")]}, "must be under"),
        ({"rivals": [Rival("now", "Now", ["most_shot"])]}, "one input for each measure"),
        ({"name": "city"}, "is taken"),
        ({"name": "../x"}, "small letters"),
    ],
)
def test_a_faulty_declaration_is_refused_with_its_cause(members, cause):
    with pytest.raises(InputError, match=cause):
        wildbounds.run(variant(**members))


def test_other_things_are_no_models_and_crossed_limits_are_refused():
    for wrong in (HareInputs, type("Bare", (Population,), {})):
        with pytest.raises(InputError, match="Population"):
            wildbounds.run(wrong)
    with pytest.raises(InputError, match=r"“Fewest hares” \(600\) must be under “Most hares”"):
        wildbounds.run(Hares, fewest=600)


def test_a_model_that_is_defined_again_leaves_earlier_results_as_they_were():
    first = wildbounds.run(variant(title="First"), confidence=0)
    second = wildbounds.run(variant(**steps(lambda x, u: 3 * x.hares - u.shot)), confidence=0)
    assert second.verdict.startswith("No") and first.verdict.startswith("Yes")


def test_only_the_command_line_names_a_model_file(tmp_path, capsys):
    model, scenario, trace = (tmp_path / name for name in ("own.py", "a.json", "ran"))
    model.write_text(TOY.read_text() + f'    name = "own"\n\n\nopen({str(trace)!r}, "w").close()\n')
    for name in ("own", str(model)):
        scenario.write_text(json.dumps({"format": 1, "model": name}))
        assert cli.main(["run", str(scenario)]) == 2 and not trace.exists()
    scenario.write_text('{"format": 1, "model": "own"}')
    capsys.readouterr()
    assert cli.main(["run", "--model", str(model), str(scenario)]) == 0
    assert json.loads(capsys.readouterr().out)["results"]["viable"] and trace.exists()


@pytest.mark.parametrize(
    ("source", "cause"),
    [("x = 1\ny = z\n", "line 2: NameError"), ("x = 1\n", "no subclass"), (None, "not a Python")],
)
def test_a_faulty_model_file_is_named(tmp_path, capsys, source, cause):
    if source:
        (tmp_path / "own.py").write_text(source)
    assert cli.main(["serve", "--model", str(tmp_path / "own.py")]) == 2
    assert cause in capsys.readouterr().err


@pytest.mark.sweep
def test_a_hosted_app_takes_its_model_from_the_environment(monkeypatch):
    monkeypatch.setenv("WILDBOUNDS_MODEL", str(TOY))
    code = "import app; print(b'Hares' in app.server.test_client().get('/_dash-layout').data)"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "True\n"
