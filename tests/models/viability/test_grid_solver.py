"""The grid solver against kernels and times that are known in closed form."""

import numpy as np
import pytest
from numba import njit

from models.core.viability import kernel as solver
from models.core.viability.dynamics import Dynamics
from models.core.viability.feedback import followed_margin, viable_controls
from models.core.viability.grid import Axis, Field, nodes_of, padded
from models.core.viability.recovery import recovery

A, B, C = 1.0, 3.0, 0.5


@njit
def growth_control(point, control, _, years):
    """x' = xy, y' = u, solved exactly."""
    x, y, u = point[0], point[1], control[0]
    return x * np.exp(y * years + u * years**2 / 2), y + u * years, 0.0, 0.0


@njit
def yearly_harvest(point, control, _, years):
    return max(1.5 * point[0] - control[0], 0.0), 0.0, 0.0, 0.0


@njit
def drift(point, control, _, years):
    return point[0] + control[0] * years, point[1] + control[1] * years, 0.0, 0.0


def test_the_kernel_converges_to_the_closed_form():
    points = nodes_of([Axis(A + 0.003, B - 0.003, 150), Axis(-1.49, 1.49, 150)])
    x, y = np.moveaxis(points, -1, 0)
    exact = (-np.sqrt(2 * C * np.log(x / A)) <= y) & (y <= np.sqrt(2 * C * np.log(B / x)))
    errors = []
    for size in (21, 41, 81, 161):
        dynamics = Dynamics(growth_control, np.empty(0), padded([[0], [-C], [C]]), 6 / size, 1.0)
        kernel = solver.solve(
            dynamics, [Axis(A, B, size, True, True), Axis(-1.5, 1.5, size, True, True)]
        )
        errors.append(np.mean((kernel.margin.at(points) >= 0) != exact))
        assert kernel.converged
    assert all(finer < 0.7 * coarser for coarser, finer in zip(errors, errors[1:], strict=False))
    assert errors[-1] < 0.004
    assert np.mean((followed_margin(kernel, points) >= 0) != exact) < 0.001


def harvest_kernel():
    dynamics = Dynamics(yearly_harvest, np.empty(0), padded(np.linspace(0, 2, 9)[:, None]))
    return solver.solve(dynamics, [Axis(1, 6, 101, True, True), Axis(0, 1, 2)])


def test_yearly_dynamics_are_viable_up_to_what_the_largest_harvest_can_hold():
    kernel = harvest_kernel()
    viable = followed_margin(kernel, [[1.01, 0], [3.95, 0], [4.05, 0], [0.9, 0]]) >= 0
    assert viable.tolist() == [True, True, False, False]
    assert viable_controls(kernel, [3.4, 0])[:, 0].tolist() == [1.25, 1.5, 1.75, 2]


def test_yearly_recovery_takes_whole_years():
    kernel = harvest_kernel()
    found = recovery(kernel, kernel.dynamics, [Axis(0, 8, 161), Axis(0, 1, 2)])
    assert found.way_back([0.35, 0])[0] == 3
    assert found.way_back([4.5, 0]) is None


def test_recovery_times_match_distance_over_speed():
    controls = padded([[u, v] for u in (0, -1, 1) for v in (0, -0.5, 0.5)])
    dynamics = Dynamics(drift, np.empty(0), controls, 0.1, 0.2)
    kernel = solver.solve(dynamics, [Axis(0, 1, 11, True, True)] * 2)
    found = recovery(kernel, dynamics, [Axis(-4, 5, 46)] * 2)
    for point, years in [([3, 0.5], 2), ([0.5, -2], 4), ([-3, 2], 3)]:
        assert found.years_from([point])[0] == pytest.approx(years, rel=0.05)
        assert found.way_back(point)[0] == pytest.approx(years, rel=0.02)


def test_a_solver_that_runs_out_of_sweeps_says_so(monkeypatch):
    monkeypatch.setattr(solver, "MOST_SWEEPS", 1)
    assert not harvest_kernel().converged


def test_interpolation_is_exact_for_a_multilinear_function_and_never_extrapolates():
    axes = (Axis(0, 2, 5, True, True), Axis(-1, 1, 3), Axis(0, 1, 4), Axis(1, 2, 6))
    field = Field(axes, nodes_of(axes).prod(axis=-1).ravel())
    points = np.random.default_rng(0).uniform([0, -1, 0, 1], [2, 1, 1, 2], (50, 4))
    assert field.at(points) == pytest.approx(points.prod(axis=1))
    assert field.at([[3, 5, 1, 1]])[0] == pytest.approx(2 - 0.5)
