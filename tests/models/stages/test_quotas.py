import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import wildbounds
from models.core.stages.herd import StageHerd
from models.core.stages.quotas import Aim, whole_quotas


@given(st.integers(105, 130), st.integers(60, 95), st.integers(1, 5))
def test_a_margin_that_the_first_years_cannot_have_is_taken_as_soon_as_it_can(
    growth, start, tenths
):
    herd, margin = StageHerd(((growth / 100,),), 1000, 2000, 0.4), 100 * tenths
    aim = Aim((1.0,), safety_margin=tenths / 10, wary=True)
    plan = whole_quotas(herd, (10.0 * start,), aim, 30)
    unhunted = 10 * start * (growth / 100) ** np.arange(31)
    assert plan.states[:20, 0] == pytest.approx(np.minimum(unhunted, 1000 + margin)[:20], abs=2)
    assert plan.since == np.argmax(unhunted >= 1000)


def test_the_way_back_is_the_plans_where_whole_animals_take_longer():
    # Half of 151 is 75.5, which leaves 75.5 and keeps the ceiling; 75 whole animals leave 76.
    inputs = {"matrix": [[1.51]], "population": [100], "floor": 20, "ceiling": 75.7}
    results = wildbounds.run("culling", max_cull_share=0.5, confidence=0, **inputs).results
    assert results["recovery_years"] == results["plan"]["since"] == 2


def test_spared_classes_are_spared_in_every_plan_once_that_is_set():
    inputs = {"spared": [False, False, True], "max_cull_share": 0.5, "confidence": 0}
    culled = wildbounds.run("culling", **inputs)
    assert np.any(culled.results["plan"]["taken"], axis=0)[2]
    assert "This plan culls Class 3" in culled.verdict
    spared = wildbounds.run("culling", spared_from="every_plan", **inputs)
    assert "This plan culls" not in spared.verdict and not spared.tables["rule_2"].iloc[2, 2:].any()
    for taken in (spared.results["plan"]["taken"], spared.results["culls_by_class"]):
        assert np.any(taken, axis=0)[1] and not np.any(taken, axis=0)[2]
    assert not spared.tables["target"]["class_3"].any()
    assert spared.results["target"]["totals"][-1] == pytest.approx(3200)


@pytest.mark.parametrize("aim", ["fewest", "structure", "males"])
def test_a_herd_under_its_floor_is_not_hunted(aim):
    plan = wildbounds.run("goats", floor=0.85, aim=aim).assessment.plan
    under = plan.totals[:, 0] < 0.85 * 1756
    assert under.any() and not plan.amounts[under].any() and plan.amounts.any()
