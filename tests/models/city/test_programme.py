import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from models.city import MODEL, CityInputs, studies
from models.city.advice import advise, prospect
from models.city.dynamics import TRAPPED
from models.city.holding import holding
from models.city.orders import without_tiny
from models.core.assessment import Depth
from models.core.inputs import InputError
from models.core.uncertainty.futures import ADVISED, UNREVISED
from tests.models.city import reference


def seeds(quick, all_told):
    return [pytest.param(n, marks=[pytest.mark.sweep] * (n >= quick)) for n in range(all_told)]


def change_after(years, own, **inputs):
    inputs = CityInputs.parse({"inflow": 0} | inputs)
    return inputs.terms.totals(np.tile(own, (years, 1)))[-1] / inputs.today - 1


def test_the_figures_that_the_page_sets_beside_the_field():
    dosed = [change_after(years, [0, 6000, 0, 0], reach=1) for years in (4, 8)]
    assert dosed == pytest.approx([-0.50, -0.62], abs=0.006)
    assert change_after(1, [0, 0, 0, 0.4]) == pytest.approx(-0.29, abs=0.006)
    assert -0.13 < change_after(30, [0, 0, 6000, 0], max_trapped_share=0.07, inflow=0.1) < -0.07


@given(st.integers(0, 10_000), st.lists(st.floats(0, 1), min_size=4, max_size=4))
def test_any_programme_follows_the_equations(seed, shares):
    inputs = reference.scenario(seed)
    programme = np.tile(shares, (2, 1)) * [inputs.today / 200, inputs.today, inputs.today / 3, 0.9]
    exact = reference.monthly(inputs, programme)
    assert inputs.terms.totals(programme, 12) == pytest.approx(exact, rel=2e-3)


@pytest.mark.parametrize("seed", seeds(3, 20))
def test_the_advice_is_replayed_and_its_costs_add_up(seed):
    inputs = reference.scenario(seed)
    assessment = MODEL.assess(inputs)
    if assessment.plan is None and assessment.details.least_budget:
        assessment = MODEL.assess(inputs := inputs.changed(budget=assessment.details.least_budget))
        assert assessment.plan
    if (plan := assessment.plan) is None:
        assert reference.cheapest_steady(inputs, inputs.horizon) == np.inf
        return
    assert plan.costs == pytest.approx(reference.costs(inputs, plan.amounts))
    assert plan.costs.max() <= inputs.budget + 1e-6 and not (plan.amounts[:, :3] % 1).any()
    for_good = np.vstack([plan.amounts, *[assessment.details.advice.afterwards] * 20])
    birds, years = reference.monthly(inputs, for_good), len(plan.amounts)
    assert plan.totals[:, 0] == pytest.approx(birds[12::12][:years], rel=1e-3)
    assert round(12 * plan.inside_from) <= inputs.due
    due = birds[round(12 * plan.inside_from) :]
    assert due.max() <= 1.002 * inputs.ceiling
    assert due[: len(due) - 12 * 20].min() >= 0.999 * inputs.floor


@pytest.mark.parametrize("seed", seeds(3, 25))
def test_no_steady_programme_is_two_percent_cheaper(seed):
    inputs = reference.scenario(100 + seed, confidence=0)
    plan = MODEL.appraise(inputs, Depth.PLANNED, MODEL.choose(inputs).caution).plan
    rival = reference.cheapest_steady(inputs, len(plan.amounts) if plan else inputs.horizon)
    assert (plan.costs.sum() if plan else np.inf) <= 1.02 * rival


def test_many_tiny_orders_are_not_replaced_by_the_dearest_measures():
    # The draft traps a few hundred of 290,000 birds a year. Dosing and dovecotes cost far more.
    inputs = reference.scenario(118, confidence=0)
    draft, tidied = (advise(prospect(inputs), 0, rough).programme for rough in (True, False))
    assert not without_tiny(inputs.terms, draft.amounts)[:, TRAPPED].any()
    assert (without_tiny(inputs.terms, tidied.amounts) == tidied.amounts).all()
    assert tidied.cost <= 1.02 * draft.cost


@pytest.mark.parametrize("seed", seeds(4, 40))
def test_terms_that_can_barely_be_met_get_a_plan(seed):
    inputs, cost = next(filter(None, map(reference.barely_possible, range(20 * seed, 10_000))))
    assert advise(prospect(inputs), 0).programme.cost <= 1.02 * cost + 1


def test_too_small_a_budget_gives_the_least_that_works():
    inputs = CityInputs(budget=10_000)
    results = MODEL.summary(inputs)
    assert results["plan"] is None and max(results["best_effort"]["costs"]) <= 10_000
    assert MODEL.summary(inputs.changed(budget=results["least_budget"]))["plan"]
    assert (
        reference.cheapest_steady(inputs.changed(budget=0.97 * results["least_budget"]), 10)
        == np.inf
    )


def test_the_budget_that_is_offered_is_not_padded():
    inputs = CityInputs(budget=10_000)
    offered = next(f for f in MODEL.with_fixes(MODEL.assess(inputs)).fixes if f.name == "budget")
    assert offered.enough and offered.value < CityInputs().budget
    assert MODEL.assess(inputs.changed(budget=0.85 * offered.value)).unsure


def test_a_measure_that_is_not_allowed_is_never_bought():
    assessment = MODEL.assess(CityInputs(allow_trapping=False, budget=120_000))
    assert not assessment.plan.amounts[:, TRAPPED].any()
    assert not assessment.rule.guides[0].amounts[..., TRAPPED].any()


@pytest.mark.parametrize("changes", [{}, {"budget": 20_000}, {"counted_share": 0.5, "birds": 3000}])
def test_the_rule_keeps_to_the_budget_and_spares_a_flock_at_its_floor(changes):
    inputs = CityInputs.parse(changes)
    rule = MODEL.assess(inputs).rule
    for birds in (inputs.floor, 2000, 3500, 9000):
        state = reference.start(inputs)[None] * birds / inputs.today
        bought = np.vstack([rule.follow(year, state) for year in range(10)])
        assert reference.costs(inputs, bought).max() <= inputs.budget + 1e-6
        assert birds > inputs.floor or bought[1:, 1:].max() < 1e-6


def test_the_stated_chance_comes_true_in_futures_drawn_apart():
    inputs, rng, futures = CityInputs(), np.random.default_rng(5), 3000
    assessment = MODEL.assess(inputs)

    def factor(spread):
        variance = np.log1p(spread**2)
        return rng.lognormal(-variance / 2, np.sqrt(variance), futures)

    drawn = {
        "reach": np.minimum(inputs.reach * factor(inputs.reach_doubt), 1),
        "efficacy": np.minimum(inputs.efficacy * factor(inputs.efficacy_doubt), 1),
        "inflow": inputs.inflow * factor(inputs.inflow_doubt),
        "unmanaged": inputs.room * factor(inputs.rate_uncertainty),
    }
    world, campaign = inputs.model_copy(update=drawn), factor(inputs.campaign_doubt)
    births, deaths = factor(inputs.rate_uncertainty), factor(inputs.rate_uncertainty)
    state, kept = reference.start(inputs)[:, None] * factor(inputs.counting_error), True
    for year in range(10):
        counted = state * factor(inputs.counting_error)
        *bought, cut = assessment.rule.follow(year, counted.T).T
        luck = births * factor(inputs.yearly_variation), deaths * factor(inputs.yearly_variation)
        for step in range(1, 97):
            state = state + reference.slopes(world, *state, *bought, cut * campaign, *luck) / 96
            if 96 * year + step >= 8 * inputs.due:
                kept &= (inputs.floor <= state.sum(axis=0)) & (state.sum(axis=0) <= inputs.ceiling)
    assert kept.mean() == pytest.approx(assessment.chance, abs=0.03) and kept.mean() > 0.88


@pytest.mark.parametrize("birds", [1500, 3000, 5000])
def test_holding_measures_hold_that_many_birds(birds):
    inputs = CityInputs()
    settled = reference.monthly(inputs, np.tile(holding(inputs.terms, birds), (60, 1)))[-1]
    assert 0.97 * birds <= settled <= 1.002 * birds


def test_numbers_rebound_when_a_programme_stops():
    inputs, programme = CityInputs(), np.tile([0, 0, 500, 0.4], (5, 1))
    exact = reference.monthly(inputs, np.vstack([programme, np.zeros((10, 4))]))
    assert studies.rebound(inputs.terms, programme, 5) == pytest.approx(exact, rel=1e-3)
    assert exact[60] < 3200 and exact[-1] > 5950


def test_limits_the_wrong_way_round_are_refused_in_birds():
    with pytest.raises(InputError, match=r"Fewest birds” \(4,000\) must be under “Most birds”"):
        CityInputs.parse({"floor": 4000})


def test_a_flock_under_its_floor_is_left_to_grow():
    inputs = CityInputs(birds=500, unmanaged=6000)
    assessment, alone = MODEL.assess(inputs), reference.monthly(inputs, np.zeros((2, 4)))
    assert not assessment.plan.amounts[0].any()
    assert round(12 * assessment.way_back) == np.argmax(alone >= inputs.floor)


def test_on_a_tight_budget_the_rule_is_no_worse_than_the_plan_alone():
    outlooks = MODEL.assess(CityInputs(budget=20_000)).risk.outlooks
    assert outlooks[ADVISED].chance >= outlooks[UNREVISED].chance - 0.02
