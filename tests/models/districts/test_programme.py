from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize

import wildbounds
from models.core.assessment import Depth
from models.districts import MODEL, studies
from models.districts.town import town_of
from tests.models.districts import reference
from tests.models.districts.reference import programme_of, town

ROWS = st.lists(st.tuples(st.integers(2, 90), st.floats(0.5, 1.05)), min_size=2, max_size=5)


def results(inputs):
    return MODEL.summary(inputs)


def check_replay(inputs, plan, served):
    programme, due = programme_of(plan), inputs.due
    birds = reference.monthly(inputs, np.vstack([programme, *[programme[-1:]] * 10]))
    floors, ceilings = np.array([(flock.floor, flock.ceiling) for flock in inputs.flocks]).T
    assert ((0.9999 * floors <= birds[due:]) & (birds[due:] <= 1.0001 * ceilings))[:, served].all()
    printed = np.array([each["totals"] for each in plan["districts"].values()]).T
    assert printed == pytest.approx(birds[: 12 * len(programme) + 1 : 12], rel=0.002)
    costs = reference.costs(inputs, programme)
    assert plan["costs"] == pytest.approx(costs) and costs.max() <= inputs.budget + 1e-6
    assert not (programme[..., :3] % 1).any() and np.diff(programme[..., 0], axis=0).min() >= 0
    assert programme.min() >= 0 and programme[..., 3].max() <= inputs.max_food_cut


@settings(max_examples=14)
@given(ROWS, st.sampled_from([0, 0.2, 1]), st.sampled_from([2, 8, 99]), st.sampled_from([0.1, 0.4]))
def test_a_programme_keeps_its_promises_under_the_equations(rows, exchange, money, food):
    sizes, ceilings = [100 * n for n, _ in rows], [share for _, share in rows]
    inputs = town(sizes, ceilings, exchange=exchange, budget=money * sum(sizes), max_food_cut=food)
    found = results(inputs)
    shown = found["plan"] or found["best_effort"]
    check_replay(inputs, shown, [name not in shown.get("waiting", ()) for name in inputs.names])
    assert bool(found["plan"]) != bool(shown.get("waiting"))
    if least := found["least_budget"]:
        enough = inputs.changed(budget=least)
        check_replay(enough, results(enough)["plan"], slice(None))
        assert results(inputs.changed(budget=0.93 * least))["least_budget"] == least > inputs.budget


@pytest.mark.parametrize("terms", [{}, {"recover_within": 0}, {"counted_share": 0.9}])
def test_one_district_gives_the_citys_results(terms):
    flock, terms = {"birds": 4000, "floor": 500, "ceiling": 2400}, terms | {"budget": 70_000}
    city = wildbounds.run("city", **flock, open_dovecotes=1, **terms).results
    row = ["All", 4000, None, 500, 2400, None, None, None, 1]
    own = wildbounds.run("districts", districts=[row], **terms).results
    for name in ("dovecotes", "dosed", "trapped", "food_cut", "costs", "killed", "totals"):
        assert own["plan"]["districts"]["All"][name] == pytest.approx(city["plan"][name])
    assert own["uncertainty"]["chance"]["advised"] == pytest.approx(
        city["uncertainty"]["chance"]["advised"]
    )
    assert own["recovery_years"] == city["recovery_years"]


@pytest.mark.parametrize("food", [0.1, 0.4])
def test_like_districts_cost_as_many_times_what_the_city_model_finds_for_one(food):
    terms = {"max_food_cut": food, "confidence": 0, "budget": 1e6}
    one = wildbounds.run("city", birds=6000, floor=600, ceiling=3600, **terms).results["plan"]
    for number in (2, 7):
        plan = results(town([6000] * number, **terms))["plan"]
        assert sum(plan["costs"]) / number == pytest.approx(sum(one["costs"]), rel=0.05)
        each = [sum(district["costs"]) for district in plan["districts"].values()]
        assert each == pytest.approx([sum(one["costs"])] * number, rel=0.05)


def test_dovecotes_are_built_in_the_years_that_have_money_to_spare():
    terms = {"exchange": 0, "max_food_cut": 0.1, "budget": 50_100}
    plan = results(town([2100, 4600], [0.9, 0.5465], **terms))["plan"]
    city = {"floor": 460, "ceiling": 2514, "confidence": 0, "max_food_cut": 0.1, "budget": 46_000}
    alone = wildbounds.run("city", birds=4600, **city).results["plan"]
    assert sum(plan["districts"]["D1"]["costs"]) < 1.03 * sum(alone["costs"])


@pytest.mark.sweep
def test_a_search_that_sees_every_effect_next_door_finds_nothing_much_cheaper():
    inputs = town([4000, 1500, 6000], [0.6, 0.9, 0.75], exchange=0.3, allow_dovecotes=False)
    plan, terms = results(inputs)["plan"], town_of(inputs)
    ours = programme_of(plan)
    scales, lane = terms.most[:, 1:], np.zeros(ours.shape)

    def programme(point):
        return lane + np.pad(point.reshape(-1, 3, 3) * scales, [(0, 0), (0, 0), (1, 0)])

    def room(point):
        birds = terms.monthly(programme(point), 22)[::6, :, :2].sum(axis=-1)
        steps = np.array(
            [
                np.interp(range(45), [0, 10], ends)
                for ends in zip(birds[0], terms.ceilings, strict=True)
            ]
        ).T
        return (1 - birds / steps)[[2, 4, 6, 8, *range(10, 45)]].ravel()

    first = (ours[..., 1:] / scales).ravel()
    best = minimize(
        lambda point: reference.costs(inputs, programme(point)).sum() / sum(plan["costs"]),
        first,
        method="SLSQP",
        bounds=[(0, 1)] * len(first),
        constraints={"type": "ineq", "fun": room},
        options={"maxiter": 60, "eps": 1e-5},
    )
    assert room(best.x).min() > -1e-3 and best.fun > 0.95


def test_a_districts_own_terms_are_kept():
    blank = [None] * 6
    rows = [
        ["No traps", 2000, *blank, None, None, False, True],
        ["No campaign", 3000, *blank, 1, 2, False, False, True],
        ["No feed", 2000, *blank, None, 0, True],
        ["Waits", 5000, *blank, 2, None, False, False, False, True],
    ]
    inputs = MODEL.inputs.parse({"districts": rows, "ceiling_share": 0.7, "least_trapped": 150})
    advice = MODEL.assess(inputs.changed(budget=250_000), Depth.PLANNED)
    for orders in (
        advice.plan.amounts,
        *(advice.rule.follow(2, f * advice.rule.expected) for f in (0.8, 2)),
    ):
        traps, campaign, feed, waits = orders.reshape(-1, 4, 4).transpose(1, 2, 0)
        assert not (traps[2].any() or campaign[3].any() or feed[:2].any() or waits[1:].any())
        assert {*campaign[0]} <= {1, 2} and {*waits[0]} == {2}
        trapped = orders[:, 2::4]
        assert trapped[trapped > 0].min(initial=150) >= 150
    assert advice.plan.amounts[:, 4].max() == 2 and advice.meets_terms


def test_a_small_budget_serves_the_most_districts_that_it_can_unless_priorities_say_otherwise():
    sizes = [6000, 1000, 2500, 1500]
    inputs = town(sizes, 0.65, exchange=0, budget=8000, food_cost=550)
    best = results(inputs)["best_effort"]

    def can_serve(places):
        waits = {name: True for place, name in enumerate(inputs.names) if place not in places}
        return results(inputs.changed(districts=inputs.with_cells("waits", waits)))["plan"]

    served = 4 - len(best["waiting"])
    assert "D0" in best["waiting"] and served >= 2
    assert not any(map(can_serve, combinations(range(4), served + 1)))
    richer = inputs.changed(budget=0.7 * results(inputs)["least_budget"])
    first = richer.changed(districts=inputs.with_cells("priority", {"D0": 1}))
    assert results(richer)["best_effort"]["waiting"] == ["D0"]
    assert "D0" not in results(first)["best_effort"]["waiting"]


def test_a_district_that_no_budget_serves_is_named_with_the_ceiling_that_it_can_keep():
    inputs = town([3000, 3000], [0.12, 0.7], budget=1e6, exchange=0)
    found = results(inputs)
    assert found["least_budget"] is None and found["best_effort"]["waiting"] == ["D0"]
    (name, lowest), *others = found["lowest_ceilings"].items()
    assert name == "D0" and not others
    for factor, works in ((1.01, True), (0.97, False)):
        eased = inputs.changed(districts=inputs.with_cells("ceiling", {"D0": factor * lowest}))
        assert bool(results(eased)["plan"]) == works


def test_districts_within_their_limits_get_no_orders():
    found = results(town([800, 2500], [1, 1.4]))
    assert found["viable"] and not programme_of(found["plan"]).any()


def test_no_deadline_asks_for_the_fewest_years():
    inputs = town([2000, 5000], recover_within=0, budget=30_000)
    years = np.ceil(results(inputs)["plan"]["inside_from"])
    assert years > 1 and results(inputs.changed(recover_within=years - 1))["plan"] is None


def test_the_advice_serves_more_districts_than_a_split_of_the_same_budget():
    inputs = town([500, 1200, 7000, 3000], [0.9, 0.55, 0.6, 0.95], budget=0)
    advice = MODEL.assess(inputs.changed(budget=1.05 * results(inputs)["least_budget"]))
    assert advice.plan
    for weights in (np.ones(4), np.array([500, 1200, 7000, 3000])):
        split = studies.split(advice, weights).replay
        assert (split.costs <= advice.inputs.budget * weights / weights.sum() + 0.01).all()
        assert 0 < split.in_time(60).sum() < 4


@settings(max_examples=6)
@given(ROWS)
def test_a_small_change_of_a_count_makes_a_small_change_of_cost(rows):
    sizes, ceilings = [100 * n for n, _ in rows], [max(share, 0.6) for _, share in rows]
    inputs = town(sizes, ceilings)
    nudged = inputs.changed(districts=inputs.with_cells("birds", {"D0": 1.005 * sizes[0]}))
    before, after = (sum(results(each)["plan"]["costs"]) for each in (inputs, nudged))
    assert after == pytest.approx(before, rel=0.05, abs=0.3 * sizes[0])
