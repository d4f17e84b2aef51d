import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from models.core.stages import viability
from models.core.stages.herd import StageHerd
from models.core.stages.quotas import Aim, steady_harvest, whole_quotas
from models.core.stages.viability import is_viable, judge, kernel_slice, remedies
from pages import PAGES

TWO_CLASSES = StageHerd(((0.0, 1.5), (0.6, 0.6)), 100, 200, 0.3)


def test_one_class_has_closed_forms():
    herd = StageHerd(((1.25,),), 100, 200, 0.4)
    assert judge(herd, (150,)).status == "viable"
    assert judge(herd, (900,)).recovery_years == np.ceil(np.log(200 / 900) / np.log(0.75))
    assert judge(herd, (20,)).recovery_years == np.ceil(np.log(100 / 20) / np.log(1.25))
    assert judge(herd, (0,)).recovery_years is None
    assert steady_harvest(herd, Aim((-1,))).taken.sum() == pytest.approx(50)


def test_a_remedy_must_work_from_todays_herd():
    growing, limit = StageHerd(((1.25,),), 100, 200, 0.1), ("most_taken",)
    assert remedies(growing, (150,), limit) == {"most_taken": 0.2}
    needed = 1 - 0.5 ** (1 / 30) / 1.25  # To halve the herd in 30 years.
    assert remedies(growing, (400,), limit)["most_taken"] == pytest.approx(needed, abs=1e-3)
    assert (
        remedies(StageHerd(((0.9,),), 95, 200, 0.1), (99,), ("most_released",))["most_released"]
        == 10
    )


def test_a_cycle_that_needs_no_cull_is_viable_only_if_the_band_holds_its_swing():
    rows = ((0, 0, 6), (0.5, 0, 0), (0, 1 / 3, 0))
    assert judge(StageHerd(rows, 100, 2000, 0), (100, 100, 100)).status == "viable"
    assert judge(StageHerd(rows, 100, 500, 0), (100, 100, 100)).years_left == 0


def test_the_slice_matches_a_naive_iteration_on_a_grid():
    axis = np.arange(201.0)
    nodes = np.stack(np.meshgrid(axis, axis, indexing="ij"), axis=-1)
    kept = (nodes.sum(axis=-1) >= 100) & (nodes.sum(axis=-1) <= 200)
    grown = nodes @ TWO_CLASSES.matrix.T
    (a, b), (c, d) = (
        np.moveaxis(end.clip(0, 201).astype(int), -1, 0)
        for end in (np.ceil(0.7 * grown), grown + 1)
    )
    for _ in range(30):
        sums = np.pad(kept.cumsum(0).cumsum(1), (1, 0))
        kept &= sums[c, d] - sums[a, d] - sums[c, b] + sums[a, b] > 0
    polygon = shapely.Polygon(kernel_slice(TWO_CLASSES, (0, 0), (1, 0), (0, 1)))
    assert shapely.intersects_xy(polygon.buffer(0.5), *nodes[kept].T).all()
    assert not shapely.intersects_xy(polygon.buffer(-2), *nodes[~kept].T).any()
    assert 0.3 < polygon.area / 15_000 < 0.95


@given(st.integers(0, 10_000), st.sampled_from([60, 600, 60_000]), st.sampled_from([0, 7]))
def test_rounded_quotas_keep_every_bound_and_never_take_more_than_there_is(
    seed, ceiling, restocking
):
    random = np.random.default_rng(seed)
    size = random.integers(2, 8)
    matrix = np.diag(random.uniform(0.4, 0.7, size - 1), -1) + np.diag(
        random.uniform(0.1, 0.3, size)
    )
    matrix[0, 1:] = random.uniform(0.8, 1.4, size - 1)
    protected = tuple(np.arange(size) > 0)
    herd = StageHerd(
        tuple(map(tuple, matrix)), ceiling / 2, ceiling, 0.5, restocking, protected, ceiling / 10
    )
    state = random.dirichlet(np.ones(size)) * ceiling * random.uniform(0.3, 2)
    since = judge(herd, tuple(state)).recovery_years
    if since is None:
        assert judge(herd, tuple(state)).status == "impossible"
        return
    plan = whole_quotas(herd, tuple(state), Aim((1.0,) * size, 1.0), 12)
    for year, (taken, released) in enumerate(zip(plan.taken, plan.released, strict=True), 1):
        assert (taken % 1 == 0).all() and (released % 1 == 0).all() and released.sum() <= restocking
        assert (taken >= 0).all() and (taken <= 0.5 * matrix @ state + 1e-6).all()
        state = matrix @ state - taken + released
        assert year < plan.since or (
            ceiling / 2 - 1e-6 <= state.sum() <= ceiling + 1e-6
            and state[1:].sum() >= ceiling / 10 - 1e-6
        )
    assert is_viable(herd, tuple(state))


@given(st.floats(0, 260), st.floats(0, 260), st.integers(0, 3), st.sampled_from([0.22, 0.3, 0.6]))
def test_short_programmes_decide_as_the_long_one_does(young, old, since, cap):
    herd, start = StageHerd(TWO_CLASSES.rows, 100, 200, cap), (round(young), round(old))
    long = viability._lasts(herd, start, since + herd.lookahead, since)
    assert is_viable(herd, start, since) == long


@pytest.mark.parametrize("name", ["goats", "culling"])
def test_the_slice_that_follows_a_slider_is_nearly_all_of_the_full_one_and_no_more(name):
    page = PAGES[name]
    inputs = page.model.inputs()
    views = page.first_view(inputs), page.panels(page.model.assess(inputs), ["kernel"])
    quick, full = (
        shapely.Polygon(np.transpose(view.panels["kernel"].figure.with_role("safe_zone")[0].exact))
        for view in views
    )
    assert full.buffer(0.002 * full.length).contains(quick) and quick.area > 0.9 * full.area
