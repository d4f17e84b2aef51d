import pytest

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
    assert (
        verdict.tone == "bad" and "€9,000 a year is enough for only 2 of the 3" in verdict.headline
    )
    assert "leaves D1 to wait" in verdict.advice and "a programme for all" in verdict.advice
    assert after.plan and after.chance > 0.6 and not after.plan.amounts[:, 4:8].any()
    motion = proposal(PAGE, after).reason
    assert "2 of the 3 districts" in motion and "Mar 2035" in motion and "limits: D1." in motion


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
    assert orders.notes[0].startswith("In 2 districts.")
    assert f"{advice.risk.advised.places.outside:.1f} districts break a limit" in chance.notes[1]
