from models.core.assessment import Depth
from pages import PAGES

PAGE = PAGES["city"]


def assessed(**inputs):
    inputs = PAGE.model.inputs.parse({"count_month": "2027-01"} | inputs)
    return PAGE.model.assess(inputs, Depth.PLANNED)


def test_the_verdict_is_in_things_to_buy_and_money():
    assessment = assessed(currency="GBP")
    verdict, plan = PAGE.verdict(assessment), assessment.plan
    assert (
        verdict.headline == "Yes: £60,000 a year can bring 6,000 birds down to 3,000 by Jan 2032."
    )
    assert f"trap {plan.amounts[0, 2]:.0f} birds" in verdict.advice
    assert f"for £{plan.costs[0]:,.0f}." in verdict.advice and "for good" in verdict.advice
    assert "placeholder" in verdict.caveat and "nothing was converted" in verdict.caveat
    assert verdict.actions[-1].changes == {"allow_trapping": False}


def test_a_quote_for_the_campaign_ends_its_warning():
    assert PAGE.verdict(assessed(food_cost=250)).tone == "good"


def test_too_small_a_budget_says_what_would_do_and_what_it_achieves():
    assessment = assessed(budget=10_000)
    verdict = PAGE.verdict(assessment)
    assert verdict.headline.startswith("No: €10,000 a year cannot")
    assert f"least budget that works is €{assessment.details.least_budget:,.0f}" in verdict.advice
    assert "on €10,000 a year leaves about" in verdict.advice
    assert "not advised" in PAGE.panels(assessment, ["plan"]).panels["plan"].summary


def test_where_no_budget_works_a_limit_must_give():
    assessment = assessed(allow_campaign=False, allow_trapping=False, ceiling=1500)
    assert "No budget works" in PAGE.verdict(assessment).advice
    assert "ceiling" in [remedy.name for remedy in assessment.remedies]


def test_an_own_programme_is_told_what_it_wastes():
    assessment = assessed(dovecotes=3, dosed=5000, trapped=2000)
    summary = PAGE.panels(assessment, ["time"]).panels["time"].summary
    for words in ("over the budget", "reach 12%", "more doses", "more trapping", "move in"):
        assert words in summary


def test_past_counts_are_scaled_like_todays():
    assessment = assessed(birds=3000, counted_share=0.5, history=[[2025, 2800], [2026, 3000]])
    figure = PAGE.panels(assessment, ["time"]).panels["time"].figure
    assert figure.with_role("history")[0].exact[1].tolist() == [5600, 6000]
