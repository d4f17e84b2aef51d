import re

import pytest

import wildbounds
from components.views import steps
from models.core.assessment import Depth
from pages import PAGES
from reporting.proposal import proposal
from tests.models.districts.reference import town

PAGE = PAGES["districts"]
SIZES = [900, 4000, 2200]


def pressed(inputs, start):
    """The verdict, and the assessment after its button whose label has this `start`."""
    verdict = PAGE.verdict(PAGE.model.with_fixes(PAGE.model.assess(inputs, Depth.PLANNED)))
    (action,) = (each for each in verdict.actions if each.label.startswith(start))
    return verdict, PAGE.model.assess(inputs.changed(**action.changes), Depth.PLANNED)


def test_a_small_budget_names_who_waits_and_a_button_makes_that_a_motion():
    inputs = town(SIZES, 0.65, budget=9000, confidence=0.8, count_month="2030-03", place="Oakham")
    verdict, after = pressed(inputs, "Let 1 district wait")
    assert verdict.tone == "bad" and "€9,000 a year serves only 2 of the 3" in verdict.headline
    assert "leaves D1 to wait" in verdict.advice and "a programme for all" in verdict.advice
    assert after.plan and after.chance > 0.6 and not after.plan.amounts[:, 4:8].any()
    warned = PAGE.verdict(after)
    assert warned.tone != "good" and "56% of the city's birds: D1." in warned.caveat
    motion = proposal(PAGE, after).reason
    assert "2 of the 3 districts" in motion and "Mar 2035" in motion and "limits: D1." in motion


def test_a_priority_that_takes_the_budget_from_cheaper_districts_is_named():
    inputs = town(SIZES, 0.65, budget=7500, exchange=0)
    first = inputs.changed(districts=inputs.with_cells("priority", {"D1": 1}))
    said = [PAGE.advice(PAGE.model.assess(each, Depth.PLANNED)) for each in (inputs, first)]
    assert "priority" not in said[0] and "Served first, by priority: D1." in said[1]


def test_districts_that_need_nothing_are_no_credit_to_a_budget_and_hide_no_excess():
    inputs = town(SIZES, [9, 0.6, 9], budget=100)
    verdict = PAGE.verdict(poor := PAGE.model.assess(inputs, Depth.PLANNED))
    assert "is too little for D1" in verdict.headline and not verdict.actions
    assert poor.quantities[0].ceiling == 900 + 2400 + 2200
    rich = PAGE.model.assess(inputs.changed(budget=1e6), Depth.PLANNED)
    assert "Outside them today: D1." in proposal(PAGE, rich).reason


def test_a_district_far_over_its_plan_leads_the_verdict_and_moves_no_other_estimate():
    rows = [[f"D{i}", 2000] for i in range(5)]
    terms = {"districts": rows, "ceiling_share": 0.8, "count_month": "2030-03", "confidence": 0}
    adopted = wildbounds.run("districts", **terms).adopt()
    planned = round(adopted.results["plan"]["districts"]["D0"]["totals"][1])
    counts = {"D0": 2900, "D1": planned, "D2": planned, "D3": planned}
    after = adopted.review(2031, counts, confirmed=True).assessment
    verdict, (grown, *_, guessed) = PAGE.verdict(after), after.inputs.flocks
    assert verdict.caveat.startswith("Off track in 2031. D0: 2,900 counted")
    assert any("more birds than at the start in D0" in each.text for each in verdict.further)
    assert grown.unmanaged == pytest.approx(2900 / 1.1) and grown.ceiling == 1600
    assert guessed.assumed and guessed.counted == pytest.approx(planned, abs=2)


@pytest.mark.parametrize(("ceiling", "opening"), [(0.15, "No"), (0.27, "Possible, but")])
def test_a_ceiling_that_no_money_keeps_is_raised_to_one_that_is_sure_enough(ceiling, opening):
    inputs = town(SIZES, [0.7, ceiling, 0.8], budget=1e6, confidence=0.9)
    verdict, after = pressed(inputs, "Raise the ceiling of D1 to")
    assert verdict.headline.startswith(opening) and after.meets_terms
    lower = after.inputs.with_cells("ceiling", {"D1": 0.85 * after.inputs.flocks[1].ceiling})
    assert not PAGE.model.assess(inputs.changed(districts=lower), Depth.PLANNED).meets_terms


def test_the_verdict_adds_up_the_first_orders_and_says_how_many_districts_to_expect_outside():
    advice = PAGE.model.assess(town(SIZES, [1.5, 0.8, 0.8], confidence=0.8), Depth.PLANNED)
    orders, _cost, chance, _toll = PAGE.verdict(advice).tiles
    assert f"{advice.plan.amounts[0, 2::4].sum():,.0f} birds" in orders.value
    assert orders.notes[0].startswith("In D1 and D2.")
    assert f"{advice.risk.advised.places.outside:.1f} districts break a limit" in chance.notes[1]


def test_a_long_search_says_how_far_it_is(monkeypatch):
    monkeypatch.setattr(steps, "SEARCH_SECONDS", 0)
    later, said, index = steps.later_steps(PAGE, town([1234, 987], confidence=0.8)), [], 0
    while index == 0:
        view, index = steps.take(later, index)
        said += re.findall(r"about (\d+)%", view.progress)
    shares = list(map(int, said))
    assert shares == sorted(shares) and len({*shares}) > 2 and shares[-1] < 100 and view.verdict
