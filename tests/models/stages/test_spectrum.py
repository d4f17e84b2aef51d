import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from models.core.stages.matrix import stay_and_grow
from models.core.stages.spectrum import spectrum


@given(st.integers(1, 12), st.integers(0, 1000))
def test_the_spectrum_matches_projection_and_finite_differences(size, seed):
    random = np.random.default_rng(seed)
    matrix = random.uniform(0.1, 0.6, (size, size))
    found, start = spectrum(matrix), random.uniform(1, 9, size)
    late = np.linalg.matrix_power(matrix / found.growth_rate, 300) @ start
    assert found.long_run(start) == pytest.approx(late)
    assert found.stable_distribution == pytest.approx(late / late.sum())
    assert found.reproductive_values @ matrix == pytest.approx(
        found.growth_rate * found.reproductive_values
    )
    assert found.elasticities.sum() == pytest.approx(1)
    matrix[-1, 0] += 1e-7
    slope = (np.abs(np.linalg.eigvals(matrix)).max() - found.growth_rate) / 1e-7
    assert found.sensitivities[-1, 0] == pytest.approx(slope, rel=1e-4)


def test_a_periodic_matrix_of_100_classes():
    matrix = np.diag(np.full(99, 0.9), -1)
    matrix[0, -1] = 1.05**100 / 0.9**99
    found = spectrum(matrix)
    assert (found.growth_rate, found.period) == (pytest.approx(1.05), 100)
    assert found.stable_distribution[1:] / found.stable_distribution[:-1] == pytest.approx(
        0.9 / 1.05
    )
    assert "cycles every 100 years" in found.notes[0]


def test_a_class_past_breeding_is_in_the_structure_but_has_no_value():
    found = spectrum(np.array([[0.5, 1, 0], [0.5, 0, 0], [0, 0.5, 0.5]]))
    assert found.stable_distribution == pytest.approx([0.5, 0.25, 0.25])
    assert found.reproductive_values == pytest.approx([1, 1, 0])


@pytest.mark.parametrize(
    ("matrix", "rate", "stable"),
    [
        ([[0, 0], [0.5, 0]], 0, None),
        ([[0.9, 0], [0, 0.9]], 0.9, None),
        ([[0.9, 0], [0.1, 0.9]], 0.9, [0, 1]),
    ],
)
def test_undefined_quantities_are_named(matrix, rate, stable):
    found = spectrum(np.array(matrix, dtype=float)).summary()
    assert (found["growth_rate"], found["stable_distribution"]) == (rate, stable)
    assert found["sensitivities"] is None and found["notes"]


@pytest.mark.parametrize(("s", "d"), [(0.79, 2), (0.91, 3), (0.4, 1)])
def test_staying_and_growing_follow_the_closed_form(s, d):
    assert stay_and_grow(s, d) == pytest.approx(
        (s * (1 - s ** (d - 1)) / (1 - s**d), s**d * (1 - s) / (1 - s**d))
    )
    assert stay_and_grow(1.0, d) == pytest.approx(((d - 1) / d, 1 / d))
