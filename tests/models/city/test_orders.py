"""A city's advice can be ordered, and does not hang on inputs that should not matter."""

import numpy as np
import pytest

from models.city import MODEL, CityInputs
from models.city.dynamics import DOSED, TRAPPED
from models.core.advice.tradeoff import offers
from models.core.assessment import Depth
from pages import PAGES
from tests.models.city import reference

LARGE_TOWN = CityInputs(birds=9500, ceiling=5000, recover_within=6, allow_trapping=False)
LEAST = {"least_dosed": 800, "least_trapped": 450}


def advice(inputs):
    return MODEL.assess(inputs, Depth.PLANNED)


@pytest.mark.parametrize("budget", [80_000, 90_000, 100_000])
def test_no_listed_offer_is_as_sure_and_clearly_cheaper(budget):
    assessment = advice(LARGE_TOWN.changed(budget=budget))
    rivals = [o.cost for o in offers(MODEL, assessment) if o.chance >= assessment.chance]
    assert assessment.plan.costs.sum() <= 1.021 * min(rivals)


def test_a_tight_budget_is_not_spent_for_nothing():
    assessment = advice(LARGE_TOWN.changed(budget=90_000))
    assert assessment.plan.costs.sum() < 740_000 and assessment.chance > 0.69


def test_the_least_budget_does_not_depend_on_the_budget_entered():
    poor = [advice(LARGE_TOWN.changed(budget=budget)) for budget in (0, 35_000, 60_000)]
    (least,) = {assessment.details.least_budget for assessment in poor}
    assert advice(LARGE_TOWN.changed(budget=least, confidence=0)).plan
    assert reference.cheapest_steady(LARGE_TOWN.changed(budget=0.97 * least), 10) == np.inf


def test_the_budget_that_is_offered_does_not_depend_on_the_budget_entered():
    tried = (advice(LARGE_TOWN.changed(budget=budget)) for budget in (60_000, 90_000, 100_000))
    (offered,) = {MODEL.with_fixes(assessment).fixes[0].changes["budget"] for assessment in tried}
    assert not advice(LARGE_TOWN.changed(budget=offered)).needs_fixing
    assert advice(LARGE_TOWN.changed(budget=0.92 * offered)).needs_fixing


def test_a_lower_floor_costs_no_more():
    low, usual = (advice(CityInputs(floor=floor)).plan.costs.sum() for floor in (500, 1000))
    assert low <= 1.002 * usual


@pytest.mark.parametrize(
    "changes", [{}, {"allow_trapping": False, "budget": 120_000}, {"recover_within": 3}]
)
def test_no_order_is_tiny_and_none_jumps(changes):
    assessment = advice(CityInputs.parse(changes))
    orders = assessment.plan.amounts[:, [DOSED, TRAPPED]]
    low, high = np.sort([orders[1:], orders[:-1]], axis=0)
    assert orders[orders > 0].min() >= 30 and (high <= 1.5 * low)[low > 0].all()


def test_the_plan_the_sketch_and_the_rule_keep_to_the_least_orders():
    inputs = CityInputs.parse(LEAST)
    assessment, first = advice(inputs), MODEL.assess(inputs, Depth.QUICK)
    states = reference.start(inputs) * np.linspace(0.1, 1.5, 2000)[:, None]
    by_count = np.array([assessment.rule.follow(year, states) for year in range(12)])
    for amounts in (assessment.details.proposed, first.details.proposed, *by_count):
        orders = amounts[:, [DOSED, TRAPPED]]
        assert ((orders == 0) | (orders >= np.array([*LEAST.values()]) - 1e-6)).all()
    assert reference.costs(inputs, by_count.transpose(0, 2, 1)).max() <= inputs.budget + 1e-3
    birds = reference.monthly(inputs, assessment.plan.amounts)
    assert birds[inputs.due :].max() <= inputs.ceiling and assessment.chance >= 0.875


@pytest.mark.parametrize("deadline", [4, 6])
def test_the_programme_covers_every_year_that_is_judged(deadline):
    assessment = advice(CityInputs(horizon=4, recover_within=deadline))
    assert len(assessment.plan.amounts) == deadline + 2 == assessment.risk.simulator.steps / 12


def test_no_example_chooses_a_fixed_programme():
    fixed = set(MODEL.policy_inputs["programme"])
    assert not any(fixed & preset.inputs.keys() for preset in PAGES["city"].presets)
