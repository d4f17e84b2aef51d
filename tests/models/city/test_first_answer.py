"""The answer that follows a slider comes from a sketch, and the later answer must bear it out."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from models.city import MODEL, CityInputs, rounding
from models.city.advice import first_prospect
from models.core.assessment import Depth
from models.core.uncertainty.caution import PLAIN
from pages import PAGES
from tests.models.city import reference

PAGE = PAGES["city"]


@pytest.mark.parametrize("changes", [{}, {"allow_campaign": False, "budget": 150_000}])
def test_a_sketch_keeps_the_limits_and_the_budget_by_the_equations(changes):
    outlook = first_prospect(inputs := CityInputs.parse(changes))
    birds, amounts = reference.monthly(inputs, outlook.best.amounts), outlook.best.amounts
    assert outlook.due == inputs.due and not (amounts[:, :3] % 1).any()
    assert inputs.floor <= birds.min() and birds[inputs.due :].max() <= 1.002 * inputs.ceiling
    assert reference.costs(inputs, amounts).max() <= inputs.budget + 1e-6


@settings(max_examples=settings().max_examples // 2)
@given(st.integers(0, 10_000), st.sampled_from([0, 2, 5]))
def test_the_first_status_is_the_last_or_says_that_it_does_not_know(seed, deadline):
    inputs = reference.scenario(seed).changed(recover_within=deadline, confidence=0)
    first, last = (MODEL.assess(inputs, depth) for depth in (Depth.QUICK, Depth.PLANNED))
    assert first.status in ("unknown", last.status)
    assert first.status in ("unknown", "impossible") or (last.plan and not last.late)


def test_a_programme_that_only_the_sketch_finds_is_advised():
    inputs = CityInputs(floor=1142, ceiling=2799, budget=62_341, allow_trapping=False)
    plan = MODEL.appraise(inputs, Depth.PLANNED, PLAIN).plan
    assert reference.monthly(inputs, plan.amounts)[inputs.due :].max() <= 1.002 * inputs.ceiling


def test_the_first_view_follows_the_budget_with_no_search(monkeypatch):
    monkeypatch.delattr(rounding, "Search")
    poor, rich = (PAGE.first_view(CityInputs(budget=b), "overview") for b in (4_321, 87_654))
    assert poor.verdict.headline.startswith("No answer yet: checking whether €4,321 a year")
    assert rich.verdict.headline.startswith("If nothing goes wrong, €87,654 a year can bring")
    zones = [view.panels["kernel"].figure.with_role("safe_zone") for view in (poor, rich)]
    assert not zones[0] and zones[1][0].exact[0].max() == 3000
    tries = [
        view.panels["time"].figure.with_role("policy")[0].exact[1][-1] for view in (poor, rich)
    ]
    assert tries[0] > 3000 > tries[1]
