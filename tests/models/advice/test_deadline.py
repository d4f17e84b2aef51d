import numpy as np
import pytest

import wildbounds
from tests.models.advice.test_confidence import advice

TOWN = {"juveniles": 3564, "adults": 2436, "capacity": 5110, "floor": 0.098, "ceiling": 0.587}
HERD = {"population": [5000, 2000, 600, 300], "max_cull_share": 0.5}


@pytest.mark.parametrize(
    ("model", "inputs"),
    [
        ("pigeons", TOWN),
        ("woodpigeon", {"floor": 0.3, "ceiling": 0.6}),
        ("culling", HERD),
        ("goats", {"capacity": 500, "min_mature_males": 10}),
    ],
)
def test_a_plan_with_a_deadline_starts_now_and_goes_in_even_steps(model, inputs):
    assessment = advice(model, recover_within=5, **inputs)
    plan, (animals,) = assessment.plan, assessment.quantities
    totals = np.interp(range(6), plan.times, [animals.today, *plan.totals[:, 0]])
    assert plan.amounts[0].any() and plan.inside_from <= 5 and not assessment.late
    assert np.diff(totals) == pytest.approx((totals[-1] - totals[0]) / 5, rel=0.3)
    simulator = assessment.risk.simulator
    assert simulator.since == 5 * simulator.steps_a_year


def test_a_fixed_effort_that_meets_the_deadline_is_judged_from_it():
    risk = advice("pigeons", recover_within=5, egg_removal=0.4, **TOWN).risk
    assert risk.outlooks["fixed_effort"].chance > 0.9


def test_a_deadline_keeps_more_of_the_fisherys_catch():
    hurried, patient = (advice("fishery", anchovy=2.5e6, recover_within=n).plan for n in (0, 8))
    assert hurried.inside_from < patient.inside_from <= 8
    assert patient.amounts[0, 0] > hurried.amounts[0, 0]


def test_a_missed_deadline_is_in_the_headline():
    result = wildbounds.run("culling", recover_within=1, confidence=0, **HERD)
    assert not result.results["meets_deadline"] and result.results["plan"]
    assert result.verdict.startswith("Not by 20") and "misses" in result.verdict


@pytest.mark.parametrize(
    ("model", "inputs"),
    [
        ("fishery", {"anchovy": 1.2e6, "hake": 25e3}),
        ("woodpigeon", {"max_shooting": 0.1, "ceiling": 0.6, "floor": 0.3}),
    ],
)
def test_the_plan_and_its_chance_go_on_past_a_short_horizon(model, inputs):
    assessment = advice(model, horizon=1, confidence=0, **inputs)
    results = wildbounds.run(model, horizon=1, confidence=0, **inputs).results
    printed = (
        results["plan"]["shooting"]
        if model == "woodpigeon"
        else results["policies"]["advised"]["catches"]["hake"]
    )
    assert len(printed) >= assessment.plan.inside_from > 1 and assessment.chance is not None
