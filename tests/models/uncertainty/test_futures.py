from functools import partial

import numpy as np
import pytest
from hypothesis import given
from scipy import stats

from models.core.registry import find_model
from models.core.uncertainty.futures import Simulator, influences, outlooks, steady
from models.core.uncertainty.inputs import UncertainInputs
from models.fishery import FisheryInputs, kernel
from models.fishery.analysis import analyse
from models.fishery.feedback import Feedback, best_rest_point
from models.pigeons import site
from models.pigeons.site import Site
from tests.models.pigeons.reference import equation_20, hundredths, scenarios
from tests.models.pigeons.test_kernel import band_grid

CERTAIN = {"rate_uncertainty": 0, "yearly_variation": 0, "counting_error": 0}


def growth(states, _, factors):
    states = states * factors[:, :1] ** 2 * factors[:, 1:]
    return states, states[:, 0] < 1.2


TOY = Simulator(
    np.ones(1),
    1,
    {"Squared": 0, "Plain": None},
    growth,
    lambda x: x,
    {"none": steady([0])},
    ("", steady([0])),
    ledger=None,
)


def test_chance_and_band_match_a_log_normal():
    found = outlooks(TOY, UncertainInputs(**CERTAIN | {"yearly_variation": 0.1}), 20_000)["none"]
    spread = np.sqrt(np.log(1.01))
    exact = stats.lognorm(2 * spread, scale=np.exp(-(spread**2)))
    assert found.chance == pytest.approx(exact.cdf(1.2), abs=0.01)
    assert (found.low[1, 0], found.high[1, 0]) == pytest.approx(exact.ppf([0.05, 0.95]), rel=0.01)


def test_a_seed_repeats_its_futures():
    first, again, other = (
        outlooks(TOY, UncertainInputs(seed=seed))["none"].low[1, 0] for seed in (1, 1, 2)
    )
    assert first == again != other


def test_assumptions_are_ranked_by_their_effect():
    ranked = influences(TOY)
    assert (ranked[0].label, ranked[0].lower, ranked[0].higher) == (
        "Squared",
        pytest.approx(-0.19),
        pytest.approx(0.21),
    )
    assert [each.higher for each in ranked[1:]] == pytest.approx([0.1, 0.1])


def plain_totals(name, inputs):
    """The advised totals at each year, as the page plots them."""
    if name == "pigeons":
        path = find_model(name).at(inputs).advise(inputs).future
        return 1000 * path.states[::96, :2].sum(axis=1)
    answer = find_model(name).results(inputs)
    if name == "fishery":
        return answer["policies"]["advised"]["stocks"]["anchovy"]
    return (
        answer["plan"]["totals"]
        if name == "woodpigeon"
        else np.sum(answer["plan"]["states"], axis=1)
    )


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("pigeons", {}),
        ("pigeons", {"adults": 700}),
        ("pigeons", {"sites": "two", "resolution": "draft"}),
        ("fishery", {"anchovy": 4e6}),
        ("goats", {"max_restocking": 50}),
        ("culling", {}),
        ("woodpigeon", {}),
    ],
    ids=str,
)
def test_with_no_uncertainty_the_bands_collapse_onto_the_plain_trajectory(name, changes):
    model = find_model(name)
    inputs = model.inputs(**CERTAIN, **changes)
    simulator = model.simulator(inputs)
    advised = outlooks(simulator, inputs, 5)["advised"]
    assert advised.chance == 1 and advised.low == pytest.approx(advised.high)
    assert advised.low[:: simulator.steps_a_year, 0] == pytest.approx(
        plain_totals(name, inputs), rel=1e-4
    )


@pytest.mark.parametrize("name", ["pigeons", "goats", "culling", "woodpigeon"])
def test_revising_at_each_count_beats_never_revising(name):
    model = find_model(name)
    inputs = model.inputs(rate_uncertainty=0.12)
    found = outlooks(model.simulator(inputs), inputs)
    assert found["advised"].chance > found["unrevised"].chance + 0.05


@given(scenarios(), hundredths(0.01, 0.3))
def test_the_worst_case_kernel_lies_inside_and_can_be_held_against_any_births(inputs, error):
    inputs = inputs.changed(birth_error=error)
    worst, ordinary = site.worst_case_kernel(inputs), Site.of(inputs).kernel
    points = [
        point
        for point in np.reshape(band_grid(inputs, 23), (2, -1)).T / 1000
        if worst.contains(*point)
    ]
    assert all(ordinary.contains(*point) for point in points)
    # On each edge, its own effort must not lead outwards, whichever way the births are off.
    for edge, effort, sign in (
        (worst.lowest, (0, 0), 1),
        (worst.highest, (inputs.max_egg_removal, inputs.max_food_limit), -1),
    ):
        wide = np.diff(worst.adults) > 1e-5
        adults, totals = (((part[1:] + part[:-1]) / 2)[wide] for part in (worst.adults, edge))
        slopes = np.diff(edge)[wide] / np.diff(worst.adults)[wide]
        for births in (1 - error, 1 + error):
            rates = partial(
                equation_20, inputs.model_copy(update={"birth_rate": inputs.birth_rate * births})
            )
            young, old = np.array(rates(1000 * (totals - adults), 1000 * adults, *effort))
            assert (
                sign * (young + old - slopes * old)
                >= -0.03 * np.hypot(young, old) * np.hypot(1, slopes) - 1e-6
            ).all()


def test_the_fisherys_worst_case_lies_inside_and_survives_any_run_of_bad_years():
    inputs, random = FisheryInputs(min_hake_catch=80_000), np.random.default_rng(0)
    worst, ordinary = kernel.worst_case_kernel(inputs), analyse(inputs).kernel
    stocks = random.uniform(0, [6e7, 1e6], (4000, 2))
    assert 0 < worst.contains(stocks).sum() < ordinary.contains(stocks).sum()
    assert ordinary.contains(stocks[worst.contains(stocks)]).all()
    feedback = Feedback.towards(worst, best_rest_point(worst, 0.2, 0))
    for now in stocks[worst.contains(stocks)][:10]:
        for _ in range(30):
            left = worst.system.unfished(now) - feedback.quota(now)
            grown = random.choice(np.array([worst, ordinary])).system.unfished(now)
            assert (grown - left >= np.array(worst.least[2:]) - 1e-6).all() and (
                left >= worst.least[:2]
            ).all()
            now = left
