"""What a city learns from its counts, against made-up cities and common sense."""

import numpy as np
import pytest

from models.city import MODEL, CityInputs
from models.city.forecast import next_count
from models.city.learning import learn
from models.core.assessment import Depth
from pages import PAGES
from tests.models.city import reference
from tests.models.city.cities import City, a_year_later, after, made_up

PAGE = PAGES["city"]
TERMS = {"ceiling": 5000, "recover_within": 6, "budget": 116_000, "allow_trapping": False}
ORDERS = [3, 500, 0, 0.4]


def counted(*counts, done=ORDERS, **terms):
    rows = [[2027 + i, count, *done] for i, count in enumerate(counts[:-1])]
    today = {"birds": counts[-1], "count_month": f"{2027 + len(rows)}-03"}
    return CityInputs.parse(TERMS | {"history": rows, "unmanaged": 9500} | today | terms)


def warned(inputs):
    return [warning.summary()["kind"] for warning in MODEL.at(inputs).warnings()]


def said(inputs):
    return " ".join(PAGE.learned(MODEL.assess(inputs, Depth.QUICK)))


def test_counts_that_are_as_assumed_change_no_rate_and_give_the_true_ages():
    inputs = after(city := City(9500, noise=0), [ORDERS] * 3, **TERMS)
    assert inputs.terms.rates == inputs.assumed_rates
    assert inputs.terms.start == pytest.approx(city.state, rel=1e-3)
    assert "agree with the assumptions" in said(inputs) and not warned(inputs)


def test_a_campaign_that_does_a_third_is_found_out():
    inputs = after(city := City(9500, noise=0, campaign=1 / 3), [ORDERS] * 3, **TERMS)
    results = MODEL.results(inputs.changed(budget=300_000, confidence=0))
    campaign = results["learned"]["campaign"]
    assert campaign["low"] < 1 / 3 < campaign["high"] < campaign["assumed"] == 1
    assert said(inputs).startswith("The campaign did about a third of what was assumed")
    orders = [results["plan"][key][0] for key in ("dovecotes", "dosed", "trapped", "food_cut")]
    assert results["forecast"]["median"] == pytest.approx(city.live(orders)[-1], rel=0.05)
    assert results["forecast"]["year"] == 2031


def test_measures_that_cannot_be_told_apart_are_not_blamed():
    text = said(counted(9500, 9500, 9500, done=[4, 4000, 0, 0]))
    assert "more birds" in text and "cannot yet tell why" in text


def test_the_posterior_agrees_with_plain_weighting_of_simulated_cities():
    inputs, random, size = counted(9500, 7000, 6100), np.random.default_rng(0), 100_000
    rates = City(9500).rates
    campaign, births, deaths, room, rates.reach, rates.inflow, rates.efficacy = (
        value * random.lognormal(0, doubt, size)
        for value, doubt in zip(
            (1, 1, 1, 9500, 0.7, 0.1, 0.59), (0.2, 0.05, 0.05, 0.11, 0.2, 0.47, 0.2), strict=True
        )
    )
    rates.room, state = room, np.outer([0.594, 0.406], room * random.lognormal(0, 0.025, size))
    misses = np.log(state.sum(axis=0) / 9500) ** 2
    for count in (7000, 6100):
        given = (
            3,
            500,
            0,
            0.4 * campaign.clip(max=2),
            *([births, deaths] * random.lognormal(0, 0.05, (2, size))),
        )
        for _ in range(24):
            half = state + reference.slopes(rates, *state, *given) / 48
            state = state + reference.slopes(rates, *half, *given) / 24
        misses += np.log(state.sum(axis=0) / count) ** 2
    weights = np.exp(-misses / (2 * 0.05**2))
    pairs = (campaign, inputs.lesson.factors[:, 2]), (state.sum(axis=0), inputs.lesson.todays)
    for plain, ours in pairs:
        picked = random.choice(plain, 20_000, p=weights / weights.sum())
        assert np.median(ours) == pytest.approx(np.median(picked), rel=0.02)
        assert ours.std() == pytest.approx(picked.std(), rel=0.25)


def test_the_forecasts_range_holds_about_nine_counts_in_ten():
    held = []
    for seed in range(50):
        city, terms = made_up(seed)
        orders = [round(city.rates.room / 3000), round(city.rates.room / 5), 0, 0.3]
        forecast = next_count(after(city, [orders] * 3, **terms), np.array(orders))
        city.live(orders)
        held.append(forecast.low <= city.count() <= forecast.high)
    assert 0.8 <= np.mean(held) < 1


def test_a_small_change_in_a_count_changes_what_is_learned_a_little():
    lessons = [counted(9500, 7200, count).lesson for count in range(5500, 8500, 100)]
    steps = np.diff([[each.today / 100, each.rates.campaign] for each in lessons], axis=0)
    assert (steps[:, 0] > 0).all() and steps[:, 0].max() < 2
    assert steps[:, 1].min() > -0.08 and steps[:, 1].max() < 0.02


@pytest.mark.parametrize("terms", [TERMS, TERMS | {"confidence": 0}, {}])
@pytest.mark.parametrize("replanned", [False, True])
def test_a_city_that_follows_its_plan_is_never_told_to_raise_its_budget(terms, replanned):
    inputs = after(city := City(9500 if terms else 6000, noise=0), [], **terms)
    found = first = MODEL.assess(inputs, Depth.PLANNED)
    for year in range(8):
        orders = found.plan.amounts[0] if replanned else first.plan.amounts[year]
        city.live(orders)
        found = MODEL.assess(inputs := a_year_later(inputs, orders, city.count()), Depth.PLANNED)
        assert found.meets_terms and not found.needs_fixing, year


def test_limits_and_money_do_not_refit_and_learning_can_be_switched_off():
    inputs = counted(9500, 8400)
    lesson, fits = inputs.lesson, learn.cache_info().misses
    MODEL.assess(inputs.changed(budget=200_000, ceiling=7000, dose_cost=20), Depth.PLANNED)
    assert learn.cache_info().misses == fits and lesson.rates.campaign < 0.7
    assert inputs.changed(learn=False).terms == inputs.changed(history=[]).terms
    assert "forecast" not in MODEL.summary(CityInputs()) and not said(CityInputs())


def test_a_count_that_sees_half_the_birds_teaches_the_same():
    half = counted(4750, 4200, counted_share=0.5)
    assert half.terms.rates == counted(9500, 8400).terms.rates


@pytest.mark.parametrize("count", [85_420, 650, 0])
def test_a_wild_count_today_is_queried_and_teaches_nothing(count):
    inputs = counted(9500, count)
    assert warned(inputs)[0] == "stray_count"
    assert (inputs.terms.birds, inputs.terms.rates) == (count, inputs.assumed_rates)


@pytest.mark.parametrize(
    ("counts", "warning"),
    [
        ((9500, 65_170, 5679), "stray_count"),
        ((95_000, 6517, 5679), "counts_left_out"),
        ((9500, 0, 0, 5339), "history_not_explained"),
    ],
)
def test_a_mistyped_past_count_is_queried_and_barely_used(counts, warning):
    inputs = counted(*counts)
    assert warning in warned(inputs)
    assert inputs.terms.rates == pytest.approx(inputs.assumed_rates, rel=0.05)


@pytest.mark.parametrize(
    "values",
    [
        {"history": [[1990, 20_000], [1991, 100]]},
        {"history": [[2024, 9000], [2025, 8000], [2026, 6800]]},
        {"history": [[2025, 6100], [2026, 5900]], "unmanaged": 9000},
        {"history": [[2025, 6100], [2026, 5900]], "open_dovecotes": 5},
        {"history": [[2022, 9000, 4, 0, 0, 0.4]], "unmanaged": 9000},
        {"history": [[2025, 12_000], [2026, 12_200]]},
        {"history": [[2026, 6000]]},
        {"history": [[2026, None], [2030, 100]]},
    ],
)
def test_counts_from_years_of_unknown_management_teach_nothing(values):
    inputs = CityInputs.parse({"count_month": "2027-03"} | values)
    assert inputs.terms == inputs.changed(history=[]).terms
    assert "nothing was learned" in said(inputs).lower()


def test_level_counts_with_no_measures_give_the_unmanaged_number():
    inputs = counted(6100, 5900, 6000, 6400, done=[], unmanaged=None)
    assert 6000 < inputs.terms.rates.unmanaged < 6400 and "No measures are on" in said(inputs)
    assert warned(inputs.changed(count_month="2029-03")) == ["later_count"]


def test_a_blank_unmanaged_number_is_the_count_before_the_first_measure():
    assert counted(9500, 6500, 5700, unmanaged=None).room == 9500


def test_the_page_and_the_report_give_the_value_that_the_plan_uses():
    inputs = counted(9500, 9500, 9500, done=[4, 4000, 0, 0], ceiling=8500)
    view = PAGE.view(MODEL.assess(inputs, Depth.PLANNED), ["fit", "time", "chance"])
    used = f"{inputs.terms.rates.reach:.0%}"
    assert ["Reach", "70%", used] in [row[:3] for row in view.panels["fit"].tables[0].rows]
    assert used in PAGE.revised_inputs(inputs)["reach"]
    assert "an estimated" in view.verdict.headline and "9,500" in view.panels["time"].summary


@pytest.mark.parametrize("seed", range(6))
def test_absurd_counts_under_the_widest_doubts_give_finite_numbers(seed):
    counts = (9500 * np.random.default_rng(seed).lognormal(0, 2, 6)).clip(max=90_000).round()
    wide = dict.fromkeys(("rate_uncertainty", "yearly_variation", "counting_error"), 0.5)
    inputs = counted(*counts.tolist(), done=[5000, 1e7, 1e7, 1], campaign_doubt=1, **wide)
    forecast = next_count(inputs, np.array(ORDERS))
    assert np.isfinite([*inputs.terms.rates, *inputs.terms.start, forecast.high]).all()
