from functools import partial

import meshio
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from models.core.viability.feedback import feedback, followed_margin
from models.core.viability.refinement import estimate, kernel_of
from models.pigeons import MODEL, PigeonInputs
from models.pigeons.linked.analysis import LEVELS
from models.pigeons.linked.dynamics import to_points
from models.pigeons.linked.plan import advise, what_ifs
from models.pigeons.linked.sites import Sites, holding_steady, start_of
from models.pigeons.linked.vtk import kernel_vtk
from models.pigeons.scale import scaled_to_count
from models.pigeons.site import Site
from tests.models.pigeons.reference import equation_20, hundredths, simulate

NO_DISPERSAL = {"juvenile_dispersal": 0, "adult_dispersal": 0, "neighbour_dispersal": 0}
LAYOUTS = [
    {"sites": s, "dispersal": d} for s in ("neighbour", "two") for d in ("constant", "density")
]


def paper(inputs, xj, xa, yj, ya, r, s, r2=0, s2=0):
    """Equations (3) and (32) to (34) in birds; an unmanaged neighbour is `yj`."""
    m1, m2, dense = inputs.capacity, inputs.neighbour_capacity, inputs.dispersal == "density"

    def leaving(young, old, eggs, food, room):
        phi_j = inputs.juvenile_dispersal * ((1 + food) * old / room if dense else 1)
        phi_a = inputs.adult_dispersal * ((1 + eggs) * (1 + food) * young / room if dense else 1)
        return np.array([phi_j * young, phi_a * old])

    out, here = leaving(xj, xa, r, s, m1 + yj + ya), np.array(equation_20(inputs, xj, xa, r, s))
    if inputs.sites == "two":
        back = leaving(yj, ya, r2, s2, m2 + xj + xa)
        there = equation_20(inputs.model_copy(update={"capacity": m2}), yj, ya, r2, s2)
        return np.array([*(here + back - out), *(there + out - back)])
    arriving = inputs.neighbour_dispersal * (yj / (m2 + xj + xa) if dense else 1) * yj
    growth = inputs.birth_rate * np.maximum(1 - yj / m2, 0) - inputs.adult_mortality * (1 + yj / m2)
    gained = np.array([4 / 7 * arriving, 3 / 7 * arriving])
    return np.array([*(here + gained - out), growth * yj - arriving + out.sum(axis=0), 0 * ya])


def random_states(sites, size):
    """In the band, as shares of the capacity, and as the solver's points."""
    axes = sites.axes(2)
    points = np.zeros((size, 4))
    low, high = [axis.low for axis in axes], [axis.high for axis in axes]
    points[:, : len(axes)] = np.random.default_rng(7).uniform(low, high, (size, len(axes)))
    adults = points[:, ::2] * points[:, 1::2]
    return np.stack([points[:, ::2] - adults, adults], axis=-1).reshape(size, 4), points


@pytest.mark.parametrize("layout", LAYOUTS, ids=str)
def test_the_dynamics_are_the_papers(layout):
    inputs = PigeonInputs(**layout)
    system = Sites.of(inputs).system
    effort = np.array([0.2, 0.3, 0.1, 0.5])[: len(system.limits)]
    for state in random_states(Sites.of(inputs), 5)[0]:
        assert 1000 * np.array(system.velocity(state, effort)) == pytest.approx(
            paper(inputs, *1000 * state, *effort)
        )


@pytest.mark.parametrize("limits", [{}, {"max_egg_removal": 0.22, "max_food_limit": 0}], ids=str)
def test_without_dispersal_the_grid_converges_to_the_exact_kernel(limits):
    inputs = PigeonInputs(sites="neighbour", floor=0.7, **NO_DISPERSAL, **limits)
    states, points = random_states(Sites.of(inputs), 20_000)
    exact = np.vectorize(Site.of(inputs).kernel.contains)(*states.T[:2])
    kernels = [kernel_of(Sites.of(inputs), size) for size in (13, 25, 49)]
    errors = [np.mean((kernel.margin.at(points) >= 0) != exact) for kernel in kernels]
    assert errors[2] < errors[1] < errors[0] and errors[2] < errors[0] / 3
    assert np.mean((followed_margin(kernels[1], points) >= 0) != exact) < 0.002


def test_without_dispersal_the_4d_kernel_is_the_product_of_two():
    theirs = {
        "second_floor": 0.6,
        "second_ceiling": 0.9,
        "second_max_egg_removal": 0.3,
        "second_max_food_limit": 0,
    }
    inputs = PigeonInputs(sites="two", floor=0.7, **theirs, **NO_DISPERSAL)
    second = PigeonInputs(**{name.removeprefix("second_"): value for name, value in theirs.items()})
    states, points = random_states(Sites.of(inputs), 5000)
    exact = np.vectorize(Site.of(inputs).kernel.contains)(*states.T[:2])
    exact &= np.vectorize(Site.of(second).kernel.contains)(*2 * states.T[2:])
    found = followed_margin(kernel_of(Sites.of(inputs), 13), points) >= 0
    assert 0.5 < exact.mean() < 0.9 and np.mean(found != exact) < 0.005


@pytest.mark.sweep
@pytest.mark.parametrize("layout", LAYOUTS, ids=str)
def test_none_of_1000_safe_states_leaves_the_band_in_30_years_of_feedback(layout):
    inputs = PigeonInputs(floor=0.7, **layout)
    sites = Sites.of(inputs)
    found = estimate(sites, LEVELS[inputs.sites][:2])
    states, points = random_states(sites, 2500)
    safe = [call.margin > 0 and not call.borderline for call in found.calls(points)]
    birds, elapsed = 1000 * states[safe][:1000].T, np.zeros(1000)
    while elapsed.min() < 30:
        efforts, years = feedback(found.kernel, to_points(birds.T.copy() / 1000))
        elapsed += years

        def slope(x, efforts=efforts, years=years):
            return years / 3 * paper(inputs, *x, *efforts.T)

        for _ in range(3):  # Runge-Kutta steps of about two weeks at most.
            k1 = slope(birds)
            k2 = slope(birds + k1 / 2)
            k3 = slope(birds + k2 / 2)
            birds = birds + (k1 + 2 * k2 + 2 * k3 + slope(birds + k3)) / 6
            assert sites.system.margins(birds.T / 1000).min() >= 0


@pytest.mark.sweep
@settings(max_examples=10)
@given(st.sampled_from(LAYOUTS), hundredths(0.3, 0.7), hundredths(0.4, 1.6), hundredths(0.4, 1))
def test_linked_plans_keep_every_band_under_solve_ivp(layout, floor, size, limit):
    flock = {"juveniles": 450 * size, "adults": 300 * size}
    inputs = PigeonInputs(floor=floor, max_egg_removal=limit, **flock, **layout)
    plan = advise(inputs).plan
    starts, efforts = plan.schedule.starts, plan.schedule.efforts
    times, birds = simulate(
        partial(paper, inputs), 1000 * start_of(inputs), starts, efforts, starts[-1] + 50
    )
    assert Sites.of(inputs).system.margins(birds[times >= plan.inside_from] / 1000).min() > -1e-5


def test_without_dispersal_the_way_back_is_the_one_site_one():
    inputs = PigeonInputs(
        juveniles=697, adults=477, floor=0.7, max_egg_removal=0.3, max_food_limit=0
    )
    linked = MODEL.summary(inputs.changed(sites="neighbour", resolution="draft", **NO_DISPERSAL))
    assert linked["recovery_years"] == pytest.approx(
        MODEL.summary(inputs)["recovery_years"], rel=0.02
    )


@pytest.mark.sweep
def test_remedies_make_the_limits_holdable():
    inputs = PigeonInputs(
        sites="neighbour", resolution="draft", max_egg_removal=0.1, max_food_limit=0
    )
    answer = MODEL.summary(inputs)
    assert (
        not answer["viable"] and answer["recovery_years"] is None and len(answer["remedies"]) == 3
    )
    for remedy in answer["remedies"]:
        assert advise(inputs.changed(**{remedy["name"]: remedy["value"]})).plan


def test_an_idle_neighbour_costs_us_more_and_breaks_an_unchanged_plan():
    cases = what_ifs(PigeonInputs(sites="two"))
    assert cases["does_nothing"].unchanged.leaves.edge == "ceiling"
    assert cases["does_nothing"].adapted.cost > cases["does_all"].adapted.cost


def test_a_count_scales_both_sites():
    inputs = PigeonInputs(sites="neighbour", resolution="draft")
    settled = MODEL.summary(inputs.changed(**scaled_to_count(inputs, 30_000)))["equilibrium"]
    assert settled["juveniles"] + settled["adults"] == pytest.approx(30_000, abs=3)


def test_the_vtk_file_holds_the_kernel_in_birds(tmp_path):
    path = tmp_path / "kernel.vtk"
    inputs = PigeonInputs(sites="neighbour", floor=0.7, resolution="draft", **NO_DISPERSAL)
    path.write_bytes(kernel_vtk(inputs))
    mesh = meshio.read(path)
    assert mesh.points.max(axis=0).tolist() == [800, 800, 500] and len(mesh.cells[0]) == 20**3
    inner = np.abs(mesh.points[:, :2].sum(axis=1) - 750) < 49
    exact = np.vectorize(Site.of(inputs).kernel.contains)(
        *mesh.points[inner].T[:2].astype(float) / 1000
    )
    assert np.mean(mesh.point_data["viable"].ravel()[inner] == exact) > 0.99


def test_a_crowded_neighbour_can_be_held_off_by_both_measures_together():
    """Stopping all births is not enough here, but limiting food as well raises the deaths."""
    inputs = PigeonInputs(sites="neighbour", neighbour_capacity=3000, neighbours=2500)
    steady = holding_steady(Sites.of(inputs))
    assert steady.margin > 0 and steady.effort[1] > 0
    assert advise(inputs).status in ("safe", "recovering")
