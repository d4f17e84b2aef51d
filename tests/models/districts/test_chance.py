import numpy as np
import pytest

from models.core.assessment import Depth
from models.districts import MODEL
from tests.models.districts import reference
from tests.models.districts.reference import town

SIZES, CEILINGS, FUTURES = [900, 4000, 2200], [0.95, 0.6, 0.75], 1500


@pytest.fixture(scope="module")
def advice():
    return MODEL.assess(town(SIZES, CEILINGS, confidence=0.85, budget=60_000), Depth.PLANNED)


def followed(advice):
    """Follow the printed tables through futures that are drawn and run here. Mark who is kept."""
    inputs, rng = advice.inputs, np.random.default_rng(7)
    tables, planned = advice.rule.summary()["tables"], advice.plan.amounts.reshape(-1, 3, 4)

    def factor(spread):
        sigma = np.sqrt(np.log1p(spread**2))
        return rng.lognormal(-(sigma**2) / 2, sigma, (FUTURES, 1))

    births, deaths, campaign = factor(0.05), factor(0.05), factor(0.2)
    rates = {"room": factor(0.05) * SIZES, "reach": np.minimum(0.7 * factor(0.2), 1)}
    rates |= {"inflow": 0.1 * factor(0.5), "exchange": 0.2 * factor(0.5)}
    rates["efficacy"] = np.minimum(0.59 * factor(0.2), 1)
    prices = np.array(
        [[8300, 33.6, 4.2, 100 * inputs.campaign_price * n / sum(SIZES)] for n in SIZES]
    )
    state, kept = reference.start(inputs)[:, None] / factor(0.05), np.ones((FUTURES, 3), bool)
    floors, ceilings = np.array([(flock.floor, flock.ceiling) for flock in inputs.flocks]).T
    for year, cost in enumerate(reference.costs(inputs, planned)):
        counts = (state.sum(axis=0) * factor(0.05)).T
        wanted = [
            [np.interp(n, t["levels"][year], t["amounts"][m][year]) for m in reference.MEASURES]
            for n, t in zip(counts, tables, strict=True)
        ]
        change = np.transpose(wanted, (2, 0, 1)) - planned[year]
        over = cost + (change * prices).sum(axis=(1, 2)) - inputs.budget
        cut = (over / ((change.clip(0) * prices).sum(axis=(1, 2)) + 1e-9)).clip(0, 1)
        orders = (planned[year] + change - cut[:, None, None] * change.clip(0)).transpose(2, 0, 1)
        orders[3] *= campaign
        weather = births * factor(0.05), deaths * factor(0.05)
        for step in range(48):
            half = state + reference.changes(inputs, state, orders, *weather, **rates) / 96
            state = state + reference.changes(inputs, half, orders, *weather, **rates) / 48
            if 48 * year + step + 1 >= 240:
                kept &= (floors <= state.sum(axis=0)) & (state.sum(axis=0) <= ceilings)
    return kept


def test_each_districts_chance_comes_true_as_often_as_it_is_stated(advice):
    kept, stated = followed(advice), advice.risk.advised.places
    assert kept.mean(axis=0) == pytest.approx(stated.chances, abs=0.035)
    assert (~kept).sum(axis=1).mean() == pytest.approx(stated.outside, abs=0.09)
    assert kept.all(axis=1).mean() == pytest.approx(stated.together, abs=0.04)


def test_the_confidence_is_for_each_district_and_is_not_overbought(advice):
    stated = advice.risk.advised.places
    assert advice.meets_terms and advice.chance == stated.chances.min() > stated.together
    assert stated.chances.min() > 0.84 and stated.chances.max() < 0.95


def test_no_count_makes_the_rule_spend_over_the_budget(advice):
    assert advice.spending.dearest_year.high <= 60_000 + 1e-6
    prices = MODEL.at(advice.inputs).prices
    orders = advice.rule.follow(7, np.outer([1, 1.2, 5], advice.rule.expected[7]))
    assert orders[0] == pytest.approx(advice.plan.amounts[7])
    assert orders[0] @ prices < orders[1] @ prices <= orders[2] @ prices == pytest.approx(60_000)


@pytest.mark.sweep
def test_the_budget_that_is_offered_is_enough_whatever_was_typed():
    offered = set()
    for budget in (3000, 12_000):
        inputs = town(SIZES, CEILINGS, confidence=0.85, budget=budget)
        (fix,) = MODEL.with_fixes(MODEL.assess(inputs, Depth.PLANNED), 1).fixes
        offered.add(fix.changes["budget"])
    (least,) = offered
    assert MODEL.assess(inputs.changed(budget=least), Depth.PLANNED).meets_terms
    assert not MODEL.assess(inputs.changed(budget=0.8 * least), Depth.PLANNED).meets_terms


def test_a_small_district_gets_a_whole_dovecote_if_only_that_makes_it_sure():
    inputs = town([400, 4000, 3000], [0.45, 0.7, 0.8], confidence=0.9)
    advice = MODEL.assess(inputs, Depth.PLANNED)
    assert advice.meets_terms and advice.plan.amounts[-1, 0] == 1
