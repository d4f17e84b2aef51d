from functools import partial
from itertools import product

import numpy as np
import pytest
from hypothesis import assume, given
from scipy.ndimage import map_coordinates

from models.pigeons import PigeonInputs
from models.pigeons.analysis import analyse
from models.pigeons.recovery import recovery_map
from models.pigeons.site import Site
from tests.models.pigeons.reference import equation_20, hundredths, scenarios, simulate


def naive_years(inputs, size=241, reach=1200, stride=0.03):
    """Dynamic programming over nine efforts, free to switch at every step."""
    grid = np.array(np.meshgrid(*[np.linspace(0, reach, size)] * 2, indexing="ij"))
    arrived = np.vectorize(Site.of(inputs).kernel.contains)(*grid / 1000)
    cells = []
    for r, s in product([0, 0.5, 1], repeat=2):
        effort = r * inputs.max_egg_removal, s * inputs.max_food_limit
        middle = grid + stride / 2 * np.array(equation_20(inputs, *grid, *effort))
        cells.append(
            (grid + stride * np.array(equation_20(inputs, *middle, *effort))) * (size - 1) / reach
        )
    years = np.zeros((size, size))
    for _ in range(150):
        onward = np.min(
            [map_coordinates(years, at, order=1, mode="nearest") for at in cells], axis=0
        )
        years = np.where(arrived, 0, stride + onward)
    return years


@pytest.mark.sweep
@pytest.mark.parametrize("limits", [(0.3, 0.0), (0.5, 0.6)])
def test_the_way_back_is_as_short_as_dynamic_programming_finds(limits):
    inputs = PigeonInputs(floor=0.7, max_egg_removal=limits[0], max_food_limit=limits[1])
    naive = naive_years(inputs)
    for juveniles, adults in [
        (700, 475),
        (200, 900),
        (1100, 20),
        (300, 200),
        (900, 900),
        (50, 400),
    ]:
        years = analyse(inputs.changed(juveniles=juveniles, adults=adults)).recovery_years
        assert years == pytest.approx(naive[juveniles // 5, adults // 5], rel=0.04, abs=0.05)


@given(scenarios(), hundredths(0.05, 1.5), hundredths(0, 1.5))
def test_a_way_back_exists_when_the_kernel_does_and_ends_in_it(inputs, juveniles, adults):
    inputs = inputs.changed(juveniles=1000 * juveniles, adults=1000 * adults)
    analysis = analyse(inputs)
    kernel, way = analysis.site.kernel, analysis.way_back
    assume(not analysis.viable and kernel.share > 0.001)
    start, efforts = [inputs.juveniles, inputs.adults], [way.first, way.second]
    _, states = simulate(partial(equation_20, inputs), start, [0, way.switch], efforts, way.years)
    around = states[-1] / 1000 + 3e-4 * np.array(list(product([-1, 0, 1], repeat=2)))
    assert any(kernel.contains(*point) for point in around)


def test_the_map_agrees_with_the_answer_for_one_flock():
    inputs = PigeonInputs(floor=0.7, max_egg_removal=0.4, max_food_limit=0.3)
    site = Site.of(inputs)
    axis, years = recovery_map(1.2, site.band, site.limits, site.rates)
    for row, column in [(20, 30), (4, 8), (1, 40), (40, 2)]:
        moved = inputs.changed(juveniles=1000 * axis[column], adults=1000 * axis[row])
        assert years[row, column] == pytest.approx(analyse(moved).recovery_years, rel=0.03)


@pytest.mark.parametrize(
    ("changes", "names"),
    [
        (
            {"max_egg_removal": 0.1, "max_food_limit": 0},
            ["ceiling", "max_egg_removal", "max_food_limit"],
        ),
        ({"floor": 1.3, "ceiling": 1.5}, ["floor"]),
    ],
)
def test_each_remedy_works_and_a_smaller_one_does_not(changes, names):
    inputs = PigeonInputs(juveniles=697, adults=477, **changes)
    analysis = analyse(inputs)
    assert analysis.recovery_years is None
    assert [remedy.name for remedy in analysis.remedies] == names
    for remedy in analysis.remedies:
        smaller = remedy.value + (0.0011 if remedy.name == "floor" else -0.0011)
        assert analyse(inputs.changed(**{remedy.name: remedy.value})).recovery_years == remedy.years
        assert analyse(inputs.changed(**{remedy.name: smaller})).recovery_years is None


def test_no_birds_have_no_way_back():
    analysis = analyse(PigeonInputs(juveniles=0, adults=0))
    assert analysis.recovery_years is None and not analysis.remedies
