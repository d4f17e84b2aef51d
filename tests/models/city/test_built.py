"""Dovecotes that are already open, a count of 0, and the hooks that record a programme's years."""

import numpy as np
import pytest

import wildbounds
from models.city import MODEL, CityInputs
from models.core.assessment import Depth
from models.core.uncertainty.outcome import outcome
from pages import PAGES
from tests.models.city import reference
from tests.models.city.cities import KEYS, a_year_later

PAGE = PAGES["city"]
TOWN = {"birds": 9500, "ceiling": 5000, "recover_within": 6, "budget": 116_000}
TOWN |= {"allow_trapping": False, "count_month": "2027-03"}
A_YEAR_ON = TOWN | {"birds": 8542, "unmanaged": 9500, "recover_within": 5, "open_dovecotes": 3}


def assessed(values):
    return MODEL.assess(CityInputs.parse(values), Depth.PLANNED)


def test_open_dovecotes_cost_upkeep_but_no_building():
    found = assessed(A_YEAR_ON)
    inputs, plan = found.inputs, found.plan
    assert plan.costs == pytest.approx(reference.costs(inputs, plan.amounts))
    assert found.spending.first_year.median == pytest.approx(plan.costs[0])
    assert inputs.terms.costs(np.array([[4.0, 0, 0, 0]])) == 12_500 + 4 * 8300
    fixed = outcome(MODEL.futures(inputs.changed(dovecotes=4)), inputs, "programme")
    assert fixed.cost == pytest.approx(12_500 + 4 * 8300 * inputs.horizon)
    order = PAGE.instruction(found, np.array([4.0, 0, 0, 0]))
    assert order == "open 1 more dovecote (4 in all)"


@pytest.mark.parametrize("seed", range(8))
def test_no_programme_closes_a_dovecote_or_breaks_the_budget(seed):
    inputs = reference.scenario(seed, confidence=0)
    built = int(inputs.budget / 3 // inputs.dovecote_upkeep)
    found = MODEL.assess(inputs := inputs.changed(open_dovecotes=built), Depth.PLANNED)
    amounts = found.details.proposed
    assert (np.diff(amounts[:, 0], prepend=built) >= 0).all()
    assert reference.costs(inputs, amounts).max() <= inputs.budget + 1e-6
    if found.plan:
        assert reference.monthly(inputs, found.plan.amounts)[inputs.due :].max() <= inputs.ceiling


@pytest.mark.parametrize("cap", [{"allow_dovecotes": False}, {"max_dovecotes": 1}])
def test_dovecotes_that_are_not_allowed_stay_open_with_a_warning(cap):
    found = assessed(A_YEAR_ON | cap | {"budget": 200_000})
    assert (found.plan.amounts[:, 0] == 3).all()
    assert "3 already open stay open" in PAGE.verdict(found).caveat


@pytest.mark.parametrize("birds", [8542, 3000])
def test_upkeep_over_the_budget_is_the_reason_for_no(birds):
    found = assessed(A_YEAR_ON | {"budget": 20_000, "birds": birds})
    view = PAGE.view(found, ["time", "kernel", "plan", "rebound"])
    assert found.plan is None and found.details.least_budget >= 24_900
    assert "does not pay for the dovecotes" in view.verdict.headline
    assert "No year is over" not in view.panels["plan"].summary


@pytest.mark.parametrize("unmanaged", [None, 6000])
@pytest.mark.parametrize("floor", [0, 1000])
def test_a_count_of_no_birds_is_answered(unmanaged, floor):
    inputs = CityInputs.parse({"birds": 0, "unmanaged": unmanaged, "floor": floor, "dovecotes": 1})
    PAGE.first_view(inputs)
    assert "nan" not in str(PAGE.complete_view(inputs).verdict).split()
    plan = MODEL.results(inputs)["plan"]
    assert (plan is not None) == bool(unmanaged or not floor)
    assert not plan or (plan["totals"][-1] > 1) == bool(unmanaged)


def test_the_made_up_cities_get_the_inputs_that_real_reviews_give():
    result = wildbounds.run("city", **TOWN).adopt()
    inputs = CityInputs.parse(TOWN)
    for orders, count in (((3, 100, 0, 0.4), 8000), ((4, 0, 0, 0.3), 7000)):
        result = result.review(inputs.year + 1, count, dict(zip(KEYS, orders, strict=True)))
        inputs = a_year_later(inputs, orders, count)
    assert CityInputs.parse(result.inputs).reset("adopted", "log") == inputs
