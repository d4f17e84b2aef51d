"""Kernels of a user's own dynamics."""

import doctest
import json
import re
from pathlib import Path

import numpy as np
import pytest

import wildbounds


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
    x, v = np.random.default_rng(0).uniform((-1, -2.5), (1, 2.5), (20_000, 2)).T
    states, exact = np.column_stack([x, v]), v**2 <= 2 * (1 - np.sign(v) * x)
    for points, allowed in ((21, 0.02), (81, 0.003)):
        kernel = wildbounds.viability_kernel(
            lambda state, force: (state[1], force[0]),
            [(-1, 1), (-2.5, 2.5)],
            [0, -1, 1],
            points=points,
        )
        wrong = kernel.contains(states) != exact
        assert kernel.converged and wrong.mean() < allowed
        assert not (wrong & ~kernel.borderline(states)).any()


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
    ],
)
def test_a_bad_problem_is_named(changes, cause):
    problem = {"dynamics": lambda x, u: (u[0],), "bounds": [(0, 1)], "controls": [0, 1]}
    with pytest.raises(wildbounds.InputError, match=cause):
        wildbounds.viability_kernel(**problem | changes)


@pytest.mark.sweep
def test_dynamics_may_return_an_array_and_controls_keep_their_width():
    def drift(x, u):
        return np.array([x[0] + u[0], u[1], 0.0])

    kernel = wildbounds.viability_kernel(drift, [(-2, 2)] * 3, [(-1, 0), (0, 0), (1, 0)], points=21)
    assert kernel.contains([[0.9, 0, 0], [1.1, 0, 0]]).tolist() == [True, False]
    assert kernel.viable_controls([1.5, 0, 0]).shape == (0, 2)
    with pytest.raises(wildbounds.InputError, match="one state"):
        kernel.viable_controls([[0, 0, 0], [1, 0, 0]])
