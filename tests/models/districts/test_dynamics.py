import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from models.districts import dynamics, studies
from models.districts.town import town_of
from tests.models.districts import reference
from tests.models.districts.reference import town

SIZES = st.lists(st.integers(50, 20_000), min_size=2, max_size=5)


def random_programme(sizes, seed):
    shares = np.random.default_rng(seed).uniform(size=(6, len(sizes), 4))
    return shares * (np.outer(sizes, [0.002, 0.5, 0.2, 0]) + [0, 0, 0, 0.6])


@given(SIZES, st.floats(0, 3), st.integers(0, 99))
def test_a_programme_runs_as_the_equations_do(sizes, exchange, seed):
    inputs, programme = town(sizes, exchange=exchange), random_programme(sizes, seed)
    birds = town_of(inputs).monthly(programme)[..., :2].sum(axis=-1)
    assert birds == pytest.approx(reference.monthly(inputs, programme), rel=0.002 + exchange / 300)


@given(SIZES, st.floats(0.1, 3), st.integers(0, 99))
def test_moving_makes_and_loses_no_bird(sizes, exchange, seed):
    pairs = [
        [f"D{i}", f"D{j}"] for j in range(len(sizes)) for i in range(j) if i == 0 or i == j - 1
    ]
    borders = town_of(town(sizes, exchange=exchange, neighbours=pairs)).borders
    rng = np.random.default_rng(seed)
    flocks, rooms = (
        rng.uniform(10, 5000, (len(sizes), 3, 4)),
        rng.uniform(99, 9999, (len(sizes), 4)),
    )
    before = flocks.copy()
    dynamics.exchange(flocks, rooms, borders, np.ones(4), 1 / 24, False)
    assert flocks.sum(axis=0) == pytest.approx(before.sum(axis=0), rel=1e-12)
    assert (flocks[:, 1] != before[:, 1]).any() and (flocks[:, 0] == before[:, 0]).all()


def test_like_districts_exchange_no_birds_whatever_their_size():
    sizes, shares = [500, 3000, 12_000], np.array([0.001, 0.2, 0.1, 0])
    programme = np.tile(np.outer(sizes, shares) + [0, 0, 0, 0.3], (5, 1, 1))
    linked, apart = (town_of(town(sizes, exchange=n)).monthly(programme) for n in (1, 0))
    assert linked == pytest.approx(apart, rel=1e-9)


@pytest.mark.parametrize(("orders", "sign"), [([0, 0, 0, 0.4], 1), ([8, 0, 300, 0], -1)])
def test_less_food_pushes_birds_next_door_and_clearing_a_district_draws_them_in(orders, sign):
    inputs, programme = town([3000, 3000, 3000]), np.zeros((1, 3, 4))
    programme[0, 0] = orders
    effects = studies.effects(town_of(inputs), programme, 1)
    expected = reference.monthly(inputs, programme)[-1] - 3000
    assert effects[0] == pytest.approx(expected, rel=0.02, abs=0.2) and not effects[1:].any()
    assert sign * effects[0, 1] > 5 and effects[0, 0] < 0
