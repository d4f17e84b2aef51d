import numpy as np

from models.core.viability import refinement
from models.core.viability.kernel import solve
from models.core.viability.refinement import advance, kernel_of, ready_estimate
from models.pigeons import PigeonInputs
from models.pigeons.linked.sites import Sites


def sites(**changes):
    return Sites.of(PigeonInputs(sites="neighbour", **changes))


def test_moving_todays_state_reuses_the_kernel():
    assert kernel_of(sites(), 13) is kernel_of(sites(neighbours=20, adults=5, horizon=3), 13)


def test_a_solve_in_slices_equals_one_in_a_piece():
    problem, slices = sites(floor=0.64), 0
    while advance(problem, [13, 23], 0) is not None:
        slices += 1
    whole = solve(problem.grid_dynamics(23), problem.axes(23))
    assert slices > 3 and ready_estimate(problem, [13, 23]).points == 23
    assert np.array_equal(kernel_of(problem, 23).margin.values, whole.margin.values)


def test_only_two_solves_are_held_and_an_abandoned_one_gives_up_its_place(monkeypatch):
    monkeypatch.setattr(refinement, "_solves", {})
    first, second, third = (sites(floor=floor) for floor in (0.61, 0.62, 0.63))
    for problem in (first, second, third):
        assert advance(problem, [21], 0) is not None
    assert list(refinement._solves) == [(first, 21), (second, 21)]
    refinement._solves[first, 21].touched -= 60
    advance(third, [21], 0)
    assert list(refinement._solves) == [(second, 21), (third, 21)]
