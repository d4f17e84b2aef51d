"""Kernels, capture basins, trajectories and figures of a user's own dynamics.

The systems are compiled once, with `njit`, and shared by the tests.
"""

import doctest
import inspect
import json
import math
import random
import re
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from numba import njit, objmode
from scipy.integrate import solve_ivp

import wildbounds
from wildbounds import InputError, viability_kernel
from wildbounds.basins import CaptureBasin, capture_basin

RAIL, SQUARE, CULLS = [(-1, 1), (-2.5, 2.5)], [(-1.2, 1.2)] * 2, range(0, 201, 10)
GENERATOR = np.random.default_rng(0)
pytestmark = pytest.mark.filterwarnings("error:.*worn the kernel away")


@njit
def rail(state, force):
    """The double integrator."""
    return state[1], force[0]


@njit
def windy_rail(state, force, wind):
    return state[1], force[0] + wind[0]


@njit
def herd(state, cull, growth):
    return (growth[0] * state[0] - cull[0],)


@njit
def drift(state, push):
    return push[0], push[1]


@njit
def saddle(state, push):
    return state[0] + push[0], -state[1]


@njit
def in_disc(state):
    return 1e6 * (1 - state[0] ** 2 - state[1] ** 2)


@njit
def below_diagonal(state):
    return 0.7 - state[0] - state[1]


@njit
def near_rest(state):
    return 0.1 - max(abs(state[0]), abs(state[1]))


def scattered(bounds, count=3000):
    return np.random.default_rng(0).uniform(*np.transpose(bounds), (count, len(bounds)))


def assert_matches(found, states, exact, most_wrong):
    """Few verdicts are wrong, and each of those is marked as borderline."""
    wrong = found.contains(states) != exact
    assert found.converged and 0.05 < exact.mean() < 0.95 and wrong.mean() <= most_wrong
    assert found.borderline(states[wrong]).all()


def herd_kernel(growths, **options):
    options = {"discrete": True, "points": 101, "names": ["deer"]} | options
    return viability_kernel(herd, [(100, 600)], CULLS, disturbances=growths, **options)


def disc_kernel(constraints=in_disc):
    return viability_kernel(saddle, SQUARE, [0, -0.5, 0.5], constraints=constraints)


@cache
def windy_kernel(winds=(-0.5, 0.5), **options):
    return viability_kernel(windy_rail, RAIL, [0, -1, 1], disturbances=winds, **options)


@pytest.mark.sweep
def test_the_manuals_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    manual = Path(__file__).parents[1] / "docs" / "kernels.md"
    text = re.sub("(?m)^```.*", "", manual.read_text(encoding="utf-8"))
    examples = doctest.DocTestParser().get_doctest(text, {}, manual.name, None, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE)
    failed, attempted = runner.run(examples)
    assert attempted > 10 and not failed


@pytest.mark.sweep
def test_a_users_own_kernel_converges_to_the_closed_form():
    """A mass on a rail can stop in time if v² ≤ 2 × its distance from the end ahead."""
    x, v = (states := scattered(RAIL, 20_000)).T
    for points, allowed in ((21, 0.02), (81, 0.003)):
        kernel = viability_kernel(rail, RAIL, [0, -1, 1], points=points)
        assert_matches(kernel, states, v**2 <= 2 * (1 - np.sign(v) * x), allowed)


def test_a_saddle_in_a_disc_is_viable_where_the_push_can_hold_it():
    x, y = (states := scattered(SQUARE)).T
    assert_matches(disc_kernel(), states, (abs(x) <= 0.5) & (x**2 + y**2 <= 1), 0.004)


def test_a_step_cannot_jump_a_wall_one_cell_thick():
    def outside_wall(state):
        return abs(state[0] - 0.31) - 0.03

    def towards_the_right(state, _):
        return (0.9 - state[0],)

    flow = viability_kernel(towards_the_right, [(-1, 1)], [0], constraints=outside_wall)
    assert flow.contains([-0.9, -0.5, 0, 0.2, 0.31, 0.4]).tolist() == [False] * 5 + [True]


def test_discrete_steps_may_cross_a_forbidden_range_but_not_land_in_it():
    """Above 400 no cull holds the herd, and 340 deer grow to 510 before their cull."""
    kernel = herd_kernel([1.5], constraints=lambda x: abs(x[0] - 312.5) - 17.5, points=201)
    assert kernel.contains([290, 310, 340, 390, 410]).tolist() == [True, False, True, True, False]
    assert kernel.viable_controls(340).ravel().tolist() == list(range(110, 181, 10))


def test_the_wind_takes_its_share_of_the_brakes():
    x, v = (states := scattered(RAIL)).T
    assert_matches(windy_kernel(points=81), states, v**2 <= 1 - np.sign(v) * x, 0.005)


def test_a_herd_whose_growth_is_in_a_range_is_held_up_to_what_its_best_year_allows():
    kernel = herd_kernel([1.2, 1.4, 1.6])
    herds = np.arange(100.5, 600)[:, None]
    assert_matches(kernel, herds, herds[:, 0] <= 200 / 0.6, 0.004)
    assert kernel.viable_controls(300).ravel().tolist() == [150, 160, 170, 180, 190, 200]


def test_the_control_is_chosen_before_the_disturbance_is_known():
    """Each growth alone can be met, but together they spread 100 deer wider than the bounds."""
    problem = {"bounds": [(100, 140)], "controls": CULLS, "discrete": True}
    cases = ([1.1], [1.6], [1.1, 1.6])
    viable = [viability_kernel(herd, disturbances=d, **problem).contains(110) for d in cases]
    assert viable == [True, True, False]


def test_a_kernel_that_the_grid_wears_away_is_doubted_and_a_truly_empty_one_is_not():
    """A wind of 0.95 leaves a thin kernel, and a wind of 1.1 beats the brakes."""
    assert not windy_kernel((-1.1, 1.1)).contains([0, 0])
    with pytest.warns(UserWarning, match="worn the kernel away"):
        thin = windy_kernel((-0.95, 0.95))
    assert thin.borderline([[0.5, -0.2], [2, 0]]).tolist() == [True, False]


def test_a_disc_that_only_turns_is_doubted():
    """Nothing steers it, so each sweep wears away some of the true kernel, of radius 0.49."""
    with pytest.warns(UserWarning, match="worn the kernel away"):
        kernel = viability_kernel(
            lambda x, u: (-x[1], x[0]), SQUARE, [0], constraints=below_diagonal, points=21
        )
    assert kernel.borderline([0.3, 0]) and not kernel.contains([0.6, 0])


@settings(max_examples=10)
@given(st.lists(st.floats(-0.7, 0.7), min_size=2, max_size=4).map(tuple))
def test_more_disturbances_never_enlarge_the_kernel(winds):
    states, fewer, more = scattered(RAIL, 300), windy_kernel(winds[:-1]), windy_kernel(winds)
    gained = states[more.contains(states) & ~fewer.contains(states)]
    assert fewer.contains(states).any() and len(gained) <= 2
    assert (more.borderline(gained) | fewer.borderline(gained)).all()


def test_a_further_constraint_never_enlarges_the_kernel():
    states = scattered(SQUARE)
    loose, middle, tight = (
        disc_kernel(constraints).contains(states)
        for constraints in (None, in_disc, [in_disc, below_diagonal])
    )
    assert (loose >= middle).all() and (middle >= tight).all()
    assert loose.sum() > middle.sum() > tight.sum() > 0


@settings(max_examples=12)
@given(st.floats(-0.9, 0.9), st.floats(-0.9, 0.9), st.sampled_from([None, 0.5, "gusts"]))
def test_a_trajectory_replayed_by_scipy_keeps_the_constraints(x, v, wind):
    kernel = windy_kernel(constraints=in_disc)
    assume(kernel.contains([x, v]) and not kernel.borderline([x, v]))
    wind = (lambda time, state: 0.5 * math.sin(5 * time)) if wind == "gusts" else wind
    rows = kernel.trajectory([x, v], 4, disturbance=wind)
    assert list(rows) == ["time", "x0", "x1", "u0", "d0"] and rows["time"].iloc[-1] == 4
    state = [x, v]
    for now, then in zip(rows.itertuples(), rows.iloc[1:].itertuples(), strict=False):
        path = solve_ivp(
            lambda _, x, now=now: (x[1], now.u0 + now.d0),
            (now.time, then.time),
            state,
            t_eval=np.linspace(now.time, then.time, 20),
        ).y
        state = path[:, -1]
        assert np.hypot(*path).max() <= 1
        assert state == pytest.approx([then.x0, then.x1], abs=1e-6)


def test_a_trajectory_meets_the_worst_disturbance_unless_given_another():
    kernel = herd_kernel([1.2, 1.6])
    rows = kernel.trajectory(333, 6)
    assert rows["time"].tolist() == list(range(7)) and rows.iloc[0].tolist() == [0, 333, 200, 1.6]
    assert (rows.deer * rows.d0 - rows.u0)[:-1].tolist() == pytest.approx(rows.deer[1:].tolist())
    assert rows.iloc[-1].isna().tolist() == [False, False, True, True]
    assert set(kernel.trajectory(330, 6, disturbance=1.3).d0[:-1]) == {1.3}


def rail_time(states, end):
    """The double integrator's least time between two states: one switch of the force."""
    (x, v), (a, b), times = np.moveaxis(states, -1, 0), np.moveaxis(end, -1, 0), []
    for force in (1, -1):
        square = force * (a - x) + (v**2 + b**2) / 2
        for peak in (np.sqrt(abs(square)), -np.sqrt(abs(square))):
            first, second = peak - force * v, peak - force * b
            times.append(np.where((square >= 0) & (first >= 0) & (second >= 0), first + second, 99))
    return np.min(times, axis=0)


def test_the_double_integrators_least_time_converges_to_the_closed_form():
    bounds, side = [(-2, 2), (-3, 3)], np.linspace(-0.1, 0.1, 41)
    edge = np.array([(a, b) for a in side for b in side if max(abs(a), abs(b)) == 0.1])
    x, v = (states := scattered(bounds, 300)).T
    exact = rail_time(states[:, None], edge).min(axis=1) * (abs(states).max(axis=1) > 0.1)
    stops = v**2 <= 2 * (2 - np.sign(v) * x)
    for points, late in ((81, 0.2), (161, 0.1)):
        basin = capture_basin(rail, bounds, [0, -1, 1], near_rest, horizon=12, points=points)
        assert_matches(basin, states, stops, 0.004)
        errors = (basin.least_time(states) - exact)[basin.contains(states)]
        assert errors.min() > -0.02 and errors.max() < late
    rows = basin.trajectory([1, 1])
    assert rows["time"].iloc[-1] == pytest.approx(basin.least_time([1, 1]))
    assert near_rest(tuple(rows.iloc[-1, 1:3])) >= -1e-6 and rows.u0[0] == -1


def test_the_quickest_way_goes_round_an_obstacle_and_within_the_horizon():
    """Round a disc of radius 1: a tangent, an arc, and straight on to the line x = 2."""
    pushes = [(math.cos(a), math.sin(a)) for a in np.linspace(0, 2 * math.pi, 16, endpoint=False)]
    basin = capture_basin(
        drift,
        [(-3, 3)] * 2,
        pushes,
        lambda x: x[0] - 2,
        constraints=lambda x: -in_disc(x),
        horizon=4.8,
    )
    times = basin.least_time([[-2, 0], [-2, 2], [2.5, 0], [0, 0], [-2.9, 2], [3.1, 0]])
    exact = [math.sqrt(3) + math.pi / 6 + 2, 4, 0, np.inf, np.inf, np.inf]
    assert times.tolist() == pytest.approx(exact, rel=0.04)
    assert np.hypot(*basin.trajectory([-2, 0])[["x0", "x1"]].to_numpy().T).min() >= 1


def test_a_small_herd_reaches_the_kernel_in_the_years_that_its_worst_growth_takes():
    kernel = herd_kernel([1.2, 1.6])
    basin = kernel.capture_basin([(0, 800)], horizon=10, points=201)
    herds = np.array([18, 30, 45, 62, 90])
    years = np.ceil(np.log(100 / herds) / np.log(1.2))
    assert basin.least_time(herds).tolist() == years.tolist()
    assert basin.least_time([0, 15, 200, 340]).tolist() == [np.inf, np.inf, 0, np.inf]
    rows = basin.trajectory(45)
    assert kernel.contains(rows.deer).tolist() == [False] * 5 + [True]
    assert list(basin.to_frame()) == ["deer", "least_time"]
    with pytest.raises(InputError, match="disturbance: .* does not reach"):
        basin.trajectory(45, disturbance=1.0)
    with pytest.raises(InputError, match="not in the capture basin"):
        basin.trajectory(340)


def test_a_flow_reaches_the_kernel_against_the_wind():
    """From rest at x = 1 + d, a net force of 0.5 crosses d in 2√d, and can stop if d ≤ 2."""
    kernel = windy_kernel(points=61)
    basin = kernel.capture_basin([(-3, 3), (-2.5, 2.5)], horizon=10)
    assert basin.least_time([[2, 0], [-1.25, 0]]) == pytest.approx([2, 1], abs=0.1)
    assert basin.contains([[1, 1.3], [1, 1.5]]).tolist() == [True, False]
    assert kernel.contains(basin.trajectory([2, 0]).iloc[-1, 1:3])


def test_a_map_shows_the_kernel_and_the_trajectory_on_named_axes():
    kernel = viability_kernel(saddle, SQUARE, [0, -0.5, 0.5], constraints=in_disc, names=["a", "b"])
    rows = kernel.trajectory([0.4, 0.8], 2)
    figure = kernel.figure(rows)
    traces = {trace.name: trace for trace in figure.data}
    assert (figure.layout.xaxis.title.text, figure.layout.yaxis.title.text) == ("a", "b")
    x, y = np.meshgrid((shaded := traces["Viability kernel"]).x, shaded.y)
    assert np.mean((shaded.z >= 0) != ((abs(x) <= 0.5) & (x**2 + y**2 <= 1))) < 0.015
    assert np.mean((traces["Breaks a constraint"].z >= 0) != (x**2 + y**2 > 1)) < 0.002
    assert traces["Trajectory"].y.tolist() == rows["b"].tolist()
    line = kernel.figure(at={"a": 0})
    band = next(trace.x for trace in line.data if trace.name == "Viability kernel")
    assert band[:2] == pytest.approx((-1, 1), abs=0.005) and "a = 0" in line.layout.title.text


def test_one_state_is_drawn_over_time_with_a_trajectory_and_a_basin_by_its_times():
    kernel = herd_kernel([1.2, 1.6])
    figure = kernel.figure(kernel.trajectory(330, 5))
    band = next(trace.y for trace in figure.data if trace.name == "Viability kernel")
    assert band[:2] == pytest.approx((100, 333), abs=1)
    assert figure.layout.xaxis.title.text == "Time (steps)"
    basin = kernel.capture_basin([(0, 500)], horizon=10)
    curve = basin.figure().data[-1]
    assert np.interp([45, 200], curve.x, curve.y).tolist() == [5, 0]


@njit
def push(x, u):
    return (u[0],)


@njit
def rare_disaster(x):
    return 0.5 if 0.61 < x < 0.62 and random.random() < 1e-9 else 1.0


def outside_numba(x, u):
    with objmode(noise="float64"):
        noise = random.random()
    return (u[0] + noise,)


@pytest.mark.parametrize(
    "changes",
    [
        {"dynamics": lambda x, u: (u[0] + np.random.normal(),)},  # noqa: NPY002
        {"dynamics": lambda x, u: (u[0] * rare_disaster(x[0]),)},
        {"dynamics": lambda x, u: (u[0] + GENERATOR.normal(),)},
        {"dynamics": outside_numba},
        {"constraints": lambda x: rare_disaster(x[0])},
    ],
)
@pytest.mark.filterwarnings("ignore:.*object mode")
def test_random_numbers_are_refused_however_rare(changes):
    problem = {"dynamics": push, "bounds": [(0, 1)], "controls": [0, 1]}
    with pytest.raises(InputError, match=f"{[*changes][0]}: It draws random .*`disturbances`"):
        viability_kernel(**problem | changes)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"bounds": [(2, 1)]}, "bounds"),
        ({"bounds": [(0, 1)] * 5}, "bounds"),
        ({"controls": []}, "controls"),
        ({"points": 10**7}, "points"),
        ({"dynamics": lambda x, u: x[0]}, "a tuple of 1"),
        ({"dynamics": lambda x, u: (1 / x[0],)}, "NaN or infinity"),
        ({"dynamics": lambda x, u: (json.loads("1"),)}, "cannot compile"),
        ({"dynamics": njit(lambda x, u: (1 / x[0],))}, "dynamics: It raises ZeroDivisionError"),
        ({"disturbances": [0, 1]}, r"f\(state, control, disturbance\)"),
        ({"disturbances": []}, "disturbances: Give 1 to 50"),
        ({"disturbances": [np.nan]}, "disturbances: Give 1 to 50"),
        ({"disturbances": range(50), "points": 10**6}, "points: .* 240000"),
        ({"constraints": 3}, "constraints: Give a function"),
        ({"constraints": lambda x: x[0] > 0.5}, "not True or False"),
        ({"constraints": lambda x: (x[0], 1.0)}, "list of functions"),
        ({"constraints": lambda x: np.sqrt(x[0] - 0.5)}, "constraints: It gives NaN"),
        ({"names": ["a", "b"]}, "names: Give a list of 1"),
        ({"names": ["time"]}, "another column"),
    ],
)
def test_a_bad_problem_is_named(changes, cause):
    problem = {"dynamics": push, "bounds": [(0, 1)], "controls": [0, 1]}
    with pytest.raises(InputError, match=cause):
        viability_kernel(**problem | changes)


@pytest.mark.parametrize(
    ("ask", "cause"),
    [
        (lambda k: k.contains("many"), "states: Each state"),
        (lambda k: k.trajectory(400, 5), "not viable: no controls"),
        (lambda k: k.trajectory(50, 5), "not viable: it already breaks"),
        (lambda k: k.trajectory(300, 2.5), "duration: .* whole number"),
        (lambda k: k.trajectory(300, np.inf), "duration: .* finite"),
        (lambda k: k.trajectory(300, 5, disturbance=[1, 2]), "disturbance: Give 1 finite"),
        (lambda k: k.trajectory(300, 5, disturbance=2), "worse than those listed"),
        (lambda k: disc_kernel().trajectory([0, 0], 1, disturbance=1), "given no `disturbances`"),
        (lambda k: k.capture_basin(RAIL, horizon=5), "bounds: Give 1 pairs"),
        (lambda k: k.capture_basin([(0, 800)], horizon=10**6), "horizon: .* 2000 at most"),
        (lambda k: k.capture_basin([(700, 800)], horizon=5), "target: No node"),
        (lambda k: herd_kernel([9]).capture_basin([(0, 800)], horizon=5), "kernel is empty"),
        (lambda k: k.figure(at={"deer": 200}), "at: Give values"),
        (lambda k: disc_kernel().figure(at={"x0": 9}), "at: x0 must be"),
        (lambda k: k.figure(pd.DataFrame({"time": [0]})), "trajectory: Give a table"),
    ],
)
def test_a_bad_question_is_named(ask, cause):
    with pytest.raises(InputError, match=cause):
        ask(herd_kernel([1.2, 1.6]))


def test_the_docstrings_name_every_argument():
    for function in (viability_kernel, wildbounds.Kernel.trajectory, wildbounds.Kernel.figure):
        for name in inspect.signature(function).parameters.keys() - {"self"}:
            assert f"{name}:" in function.__doc__
    assert all(inspect.getdoc(m) for name, m in vars(CaptureBasin).items() if name[0] != "_")


@pytest.mark.sweep
def test_dynamics_may_return_an_array_and_controls_keep_their_width():
    def drift(x, u):
        return np.array([x[0] + u[0], u[1], 0.0])

    kernel = wildbounds.viability_kernel(drift, [(-2, 2)] * 3, [(-1, 0), (0, 0), (1, 0)], points=21)
    assert kernel.contains([[0.9, 0, 0], [1.1, 0, 0]]).tolist() == [True, False]
    assert kernel.viable_controls([1.5, 0, 0]).shape == (0, 2)
    with pytest.raises(wildbounds.InputError, match="one state"):
        kernel.viable_controls([[0, 0, 0], [1, 0, 0]])
    assert kernel.figure().layout.title.text == "Slice at x2 = 0"
    shaded = kernel.figure(at={"x1": 1}).data[-1]
    assert (shaded.z[60] >= 0).tolist() == (abs(shaded.x) <= 1 + 1e-9).tolist()
