from functools import partial

import numpy as np
import pytest
from hypothesis import example, given
from scipy.ndimage import map_coordinates, maximum_filter, minimum_filter

from models.pigeons import PigeonInputs
from models.pigeons.analysis import analyse
from models.pigeons.effort import eggs_for
from models.pigeons.effort_zones import effort_zones
from models.pigeons.equilibrium import factor_to_settle_at
from models.pigeons.site import Site
from tests.models.pigeons.reference import equation_20, hundredths, scenarios, simulate


def members(inputs, juveniles, adults):
    contains = np.vectorize(Site.of(inputs).kernel.contains)
    return contains(juveniles / inputs.capacity, adults / inputs.capacity)


def band_grid(inputs, size):
    totals = 1000 * np.linspace(inputs.floor, inputs.ceiling, size)
    total, share = np.meshgrid(totals, np.linspace(0, 1, size), indexing="ij")
    return total * (1 - share), total * share


def naive_margin(inputs, size=61):
    """Value iteration for the best worst-ever distance to the band's edges, in band widths."""
    floor, width = 1000 * inputs.floor, 1000 * (inputs.ceiling - inputs.floor)
    start = np.array(band_grid(inputs, size))
    stride, moves = min(0.02 / inputs.adult_mortality, width / 1000 / inputs.birth_rate), []
    for level in np.linspace(0, 1, 6):
        effort = level * inputs.max_egg_removal, level * inputs.max_food_limit
        years = stride / ((1 + effort[0]) * (1 + effort[1] ** 2))
        middle = start + years / 2 * np.array(equation_20(inputs, *start, *effort))
        juveniles, adults = start + years * np.array(equation_20(inputs, *middle, *effort))
        height = (juveniles + adults - floor) / width
        overshoot = np.abs(height - height.clip(0, 1))
        cell = np.array([height, adults / np.maximum(juveniles + adults, 1e-9)]) * (size - 1)
        moves.append((cell, overshoot))
    height = (start.sum(axis=0) - floor) / width
    margin = np.minimum(np.minimum(height, 1 - height), 0.1)
    for _ in range(4000):
        tried = [map_coordinates(margin, at, order=1, mode="nearest") - over for at, over in moves]
        before, margin = margin, np.minimum(margin, np.max(tried, axis=0)).clip(-0.1)
        if np.max(before - margin) < 1e-7:
            break
    return margin


@pytest.mark.sweep
@given(scenarios())
@example(PigeonInputs(floor=0.9, ceiling=1.0))  # Two tangent points on the floor.
@example(PigeonInputs(floor=0.7, max_egg_removal=0.2, max_food_limit=0))  # Barriers that cross.
@example(PigeonInputs(floor=1.0, ceiling=1.5, max_egg_removal=0, max_food_limit=0))
def test_the_kernel_agrees_with_a_naive_grid_away_from_its_edge(inputs):
    margin, exact = naive_margin(inputs), members(inputs, *band_grid(inputs, 61))
    clear = minimum_filter(exact, 5) == maximum_filter(exact, 5)
    assert exact[clear & (margin > 0.01)].all()
    assert not exact[clear & (margin < -0.03)].any()


@pytest.mark.parametrize(
    ("floor", "ceiling", "eggs", "food", "share"),
    [
        (0.3, 0.8, 1, 1, 0.99512),
        (0.5, 0.8, 1, 1, 0.97366),
        (0.5, 0.6, 1, 1, 0.91205),
        (0.7, 0.8, 1, 1, 0.86528),
        (0.7, 0.8, 0.2, 0, 0.403),
        (0.7, 0.8, 0.1, 0, 0),
        (1.2, 1.4, 1, 1, 0),
        (0, 0.8, 1, 1, 1),
    ],
)
def test_shares_of_the_band(floor, ceiling, eggs, food, share):
    inputs = PigeonInputs(floor=floor, ceiling=ceiling, max_egg_removal=eggs, max_food_limit=food)
    assert Site.of(inputs).kernel.share == pytest.approx(share, abs=1e-3)


@given(scenarios(), hundredths(0, 0.4), hundredths(0, 0.4), hundredths(0, 0.5))
def test_the_kernel_shrinks_with_the_band_and_the_limits(inputs, raised, lowered, cut):
    width = inputs.ceiling - inputs.floor
    tighter = inputs.changed(
        floor=inputs.floor + raised * width,
        ceiling=inputs.ceiling - lowered * width,
        max_egg_removal=inputs.max_egg_removal * (1 - cut),
        max_food_limit=inputs.max_food_limit * (1 - cut),
    )
    points = band_grid(tighter, 37)
    assert members(inputs, *points)[members(tighter, *points)].all()


def test_a_barrier_is_right_to_a_hundredth_of_a_bird():
    inputs = PigeonInputs(floor=0.7, max_egg_removal=0.2, max_food_limit=0)
    kernel = Site.of(inputs).kernel
    adults, total = 380, 1000 * np.interp(0.38, kernel.adults, kernel.highest)
    _, states = simulate(partial(equation_20, inputs), [total - adults, adults], [0], [(0.2, 0)], 2)
    assert total < 790 and states.sum(axis=1).max() == pytest.approx(800, abs=0.01)


def test_an_equilibrium_exactly_on_an_edge_is_viable():
    rates = Site.of(PigeonInputs()).rates
    eggs = eggs_for(factor_to_settle_at(0.8, rates), 0) + 1e-13
    inputs = PigeonInputs(max_egg_removal=eggs, max_food_limit=0, egg_removal=eggs)
    analysis = analyse(inputs)
    assert analysis.site.kernel.contains(*analysis.equilibrium)
    nearby = Site.of(inputs.changed(max_egg_removal=eggs + 1e-6)).kernel
    assert analysis.site.kernel.share == pytest.approx(nearby.share, abs=0.01)


@given(scenarios())
def test_an_edge_can_be_held_where_some_effort_turns_the_flock_back(inputs):
    for stretch in analyse(inputs).edges:
        adults = 1000 * (stretch.first + stretch.last) / 2
        efforts = [(0, 0), (inputs.max_egg_removal, inputs.max_food_limit)]
        growth = [
            sum(equation_20(inputs, 1000 * stretch.total - adults, adults, *e)) for e in efforts
        ]
        assert stretch.can_hold == (
            max(growth) >= 0 if stretch.edge == "floor" else min(growth) <= 0
        )


@pytest.mark.parametrize("first", ["eggs", "food"])
def test_effort_zones_grow_to_the_whole_kernel_and_use_one_measure_first(first):
    site = Site.of(PigeonInputs(floor=0.7))
    zones = effort_zones(site.band, site.limits, first, site.rates)
    shares = [kernel.share for _, kernel in zones]
    assert shares == sorted(shares) and shares[-1] == pytest.approx(site.kernel.share, abs=1e-5)
    assert all(sum(effort) == getattr(effort, first) for effort, _ in zones)


def test_the_peak_effort_is_just_enough():
    inputs = PigeonInputs(floor=0.7, juveniles=200, adults=590, max_food_limit=0)
    eggs = analyse(inputs).peak_effort.eggs
    assert Site.of(inputs.changed(max_egg_removal=eggs + 1e-6)).viable
    assert not Site.of(inputs.changed(max_egg_removal=eggs - 0.001)).viable
