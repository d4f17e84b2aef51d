import re

from models.core.assessment import Depth
from pages import PAGES

PAGE = PAGES["city"]


def assessed(**inputs):
    inputs = PAGE.model.inputs.parse({"count_month": "2027-01"} | inputs)
    return PAGE.model.assess(inputs, Depth.PLANNED)


def test_the_verdict_is_in_things_to_buy_and_money():
    assessment = assessed()
    verdict, plan = PAGE.verdict(assessment), assessment.plan
    orders, cost, *_ = verdict.tiles
    assert (
        verdict.headline == "Yes: €60,000 a year can bring 6,000 birds down to 3,000 by Jan 2032."
    )
    assert f"trap {plan.amounts[0, 2]:.0f} birds" in orders.value.lower()
    assert cost.value == f"€{float(f'{plan.costs[0]:.3g}'):,.0f} in the first year"
    assert "for good" in verdict.advice


def test_another_currency_is_a_warning_but_a_placeholder_price_only_a_note():
    verdict = PAGE.verdict(assessed(currency="GBP"))
    assert verdict.tone == "caution" and "nothing was converted" in verdict.caveat
    assert "placeholder" in verdict.tiles[1].notes[-1] and "get a quote" in verdict.further[0].text


def test_a_quote_for_the_campaign_ends_its_note():
    assert "placeholder" not in str(PAGE.verdict(assessed(food_cost=250)))


def test_a_near_miss_is_not_rounded_into_a_success():
    terms = {"birds": 9500, "ceiling": 5000, "recover_within": 6, "allow_trapping": False}
    least = assessed(budget=30_000, **terms).details.least_budget
    advice = PAGE.verdict(assessed(budget=0.995 * least, **terms)).advice
    assert int(re.search(r"about (\d),(\d+) birds", advice).expand(r"\1\2")) > 5000


def test_too_small_a_budget_says_what_would_do_and_what_it_achieves():
    assessment = assessed(budget=10_000)
    verdict = PAGE.verdict(assessment)
    assert verdict.headline.startswith("No: €10,000 a year cannot")
    assert f"From €{assessment.details.least_budget:,.0f} a year there is" in verdict.reason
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
