import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from models.fishery import MODEL, FisheryInputs
from models.fishery.analysis import analyse
from models.fishery.kernel import years_left
from models.fishery.lotka_volterra import problem_of

SIDES = [(prey, predator) for prey in (True, False) for predator in (True, False)]


def step(inputs, y, z, prey_catch, predator_catch):
    """Equation (20)."""
    big_r = inputs.anchovy_growth
    return (
        big_r * y - big_r / inputs.anchovy_crowding * y**2 - inputs.predation * y * z - prey_catch,
        inputs.hake_survival * z + inputs.conversion * y * z - predator_catch,
    )


def between(low, high):
    return st.integers(0, 1000).map(lambda part: low + (high - low) * part / 1000)


@st.composite
def fisheries(draw, sides=None):
    """Least catches on the chosen side of each condition of (18)."""
    inputs = FisheryInputs(
        anchovy=draw(between(1e6, 35e6)),
        hake=draw(between(5e4, 9e5)),
        min_anchovy=draw(between(2e6, 9e6)),
        min_hake=draw(between(5e4, 3e5)),
        anchovy_growth=draw(between(2, 2.8)),
        hake_weight=draw(between(0, 1)),
    )
    met = sides or draw(st.sampled_from(SIDES))
    prey, predator = analyse(inputs).threshold_yields
    return inputs.changed(
        min_anchovy_catch=prey * draw(between(0, 0.99) if met[0] else between(1.01, 1.6)),
        min_hake_catch=predator * draw(between(0, 0.99) if met[1] else between(1.01, 4)),
    )


def naive_kernels(inputs, size=500):
    """Equation (9) on a grid, rounding next year's stocks down: sets of nodes for k = 0, 1, …"""
    axes = np.linspace(inputs.min_anchovy, 60e6, size), np.linspace(inputs.min_hake, 2e6, size)
    y, z = np.meshgrid(*axes, indexing="ij")
    after = step(inputs, y, z, inputs.min_anchovy_catch, inputs.min_hake_catch)
    cells = [np.searchsorted(axis, part, "right") for axis, part in zip(axes, after, strict=True)]
    down = up = np.ones_like(y, dtype=bool)
    for _ in range(60):
        reachable = [np.pad(kept.cumsum(0).cumsum(1) > 0, (1, 0)) for kept in (down, up)]
        down = down & reachable[0][cells[0], cells[1]]
        up = up & reachable[1][*(np.minimum(cell + (cell > 0), size) for cell in cells)]
    return np.stack([y, z], axis=-1), down, up


@pytest.mark.sweep
@pytest.mark.parametrize("sides", SIDES, ids=str)
@settings(max_examples=6)
@given(data=st.data())
def test_the_kernel_lies_between_naive_iterations_that_round_down_and_up(sides, data):
    inputs = data.draw(fisheries(sides))
    analysis = analyse(inputs)
    nodes, down, up = naive_kernels(inputs)
    found = analysis.kernel.contains(nodes)
    assert analysis.conditions == sides
    assert not (found & ~up).any()
    assert (down & ~found).sum() <= 0.001 * down.sum()


@given(fisheries())
def test_the_drawn_sections_are_the_kernel(inputs):
    kernel = analyse(inputs).kernel
    stocks = np.random.default_rng(0).uniform(0, [60e6, 1.6e6], (3000, 2))
    low, high = kernel.sections(stocks[:, 0])
    assert (
        np.mean(((low <= stocks[:, 1]) & (stocks[:, 1] <= high)) != kernel.contains(stocks)) < 0.002
    )


def test_the_papers_yields_and_formula():
    answer = MODEL.summary(FisheryInputs())
    assert answer["threshold_yield"] == pytest.approx({"anchovy": 5_399_248, "hake": 56_830}, abs=1)
    edge = (2.25 * (1 - 12 / 67.113) - 9 / 12) / 1.22e-6
    assert [analyse(FisheryInputs(hake=edge + extra)).viable for extra in (-1, 1)] == [True, False]


def test_past_the_conditions_the_kernel_is_not_empty():
    assert analyse(FisheryInputs(min_anchovy_catch=6e6)).kernel.target[0, 0] == pytest.approx(
        8_211_096, abs=1
    )
    assert [
        analyse(FisheryInputs(min_anchovy_catch=catch)).empty for catch in (7_546_750, 7_546_754)
    ] == [False, True]
    assert analyse(FisheryInputs(min_anchovy_catch=8e6)).remedies["min_anchovy_catch"] == 7_546_000
    assert MODEL.summary(FisheryInputs(anchovy=2e7, hake=2e5))["guaranteed_catch"][
        "anchovy"
    ] == pytest.approx(7_546_752, abs=3)


def test_years_left_match_holding_the_hake_at_its_floor():
    inputs = FisheryInputs(anchovy=15e6, hake=2e5, min_anchovy_catch=8e6)
    stock, years = inputs.anchovy, -1
    while stock >= inputs.min_anchovy:
        stock, years = step(inputs, stock, 2e5, 8e6, 0)[0], years + 1
    assert years_left(*problem_of(inputs)) == years > 3


@pytest.mark.sweep
@settings(max_examples=80)
@given(fisheries())
def test_every_advised_sequence_meets_all_four_thresholds_for_100_years(inputs):
    analysis = analyse(inputs)
    back, least = analysis.recovery_years, np.array(analysis.kernel.least)
    assert ("advised" in analysis.runs) == (back is not None)
    if back is not None:
        run = analysis.runs["advised"]
        assert len(run.catches) == back + 100
        assert np.transpose(step(inputs, *run.stocks[:-1].T, *run.catches.T)) == pytest.approx(
            run.stocks[1:], rel=1e-9
        )
        assert (run.stocks[back:] >= least[:2]).all() and (run.catches[back:] >= least[2:]).all()
        assert not analysis.kernel.contains(run.stocks[:back]).any()
        assert back <= (analysis.closure_years or back)


def test_advised_catches_are_steady_and_beat_the_papers_yields():
    catches = analyse(FisheryInputs(hake=3e5)).runs["advised"].catches
    assert (catches[-1] > [5_399_248, 56_830]).all()
    assert np.abs(np.diff(np.log(catches), axis=0)).max() < 0.25


@given(fisheries(), between(0, 2), between(0, 2e7))
def test_no_stock_is_negative_and_no_catch_is_more_than_there_is(inputs, effort, quota):
    inputs = inputs.changed(
        anchovy_effort=effort, hake_effort=2 - effort, anchovy_quota=quota, horizon=60
    )
    for run in analyse(inputs).runs.values():
        grown = np.transpose(step(inputs, *run.stocks[:-1].T, 0, 0)).clip(0)
        assert (run.stocks >= 0).all() and (run.catches >= 0).all()
        assert (run.catches <= grown * (1 + 1e-9) + 1e-6).all()


def test_the_least_catches_alone_fail_because_the_hake_grow():
    analysis = analyse(FisheryInputs(hake=3e5))
    run = analysis.runs["least_catches"]
    year, species = run.first_low_stock(analysis.kernel.least)
    assert analysis.viable and species == 0 and run.stocks[year - 1, 1] > 2 * run.stocks[0, 1]


def test_the_unfished_coexistence_point_is_unstable():
    point = analyse(FisheryInputs(anchovy_effort=0, hake_effort=0)).equilibria[0]
    assert point.stocks == pytest.approx([1.135e6, 0.993e6], rel=1e-3)
    assert point.modulus == pytest.approx(1.014, abs=1e-3)


def test_equilibria_rest_under_their_effort():
    inputs = FisheryInputs()
    for point in analyse(inputs).equilibria:
        assert step(inputs, *point.stocks, *point.stocks * [0.4, 0.5]) == pytest.approx(
            point.stocks
        )
