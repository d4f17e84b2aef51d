from functools import partial

import numpy as np
import pytest
from hypothesis import given

from models.core.inputs import InputError
from models.pigeons import PigeonInputs
from models.pigeons.analysis import analyse
from models.pigeons.dynamics import Effort
from models.pigeons.effort import breeding_factor, cheapest_effort, eggs_for, food_for
from models.pigeons.equilibrium import extinction_factor, factor_to_settle_at
from models.pigeons.scale import scaled_to_count
from models.pigeons.site import Site
from tests.models.pigeons.reference import equation_20, hundredths, scenarios, simulate

RATES = Site.of(PigeonInputs()).rates


def test_the_unmanaged_flock_settles_above_the_capacity():
    assert 1000 * analyse(PigeonInputs()).equilibrium == pytest.approx([697.5, 476.6], abs=0.05)


def test_efforts_that_hold_800_birds_and_that_end_the_flock():
    holding, ending = factor_to_settle_at(0.8, RATES), extinction_factor(RATES)
    found = [alone(factor, 0) for factor in (holding, ending) for alone in (eggs_for, food_for)]
    assert found == pytest.approx([0.185, 0.430, 0.477, 0.690], abs=6e-4)


@given(scenarios(), hundredths(0, 0.5), hundredths(0, 0.5))
def test_equilibrium_and_eigenvalues_match_the_equations(inputs, eggs, food):
    analysis = analyse(inputs.changed(egg_removal=eggs, food_limit=food))
    state = 1000 * analysis.equilibrium
    velocity = lambda x: np.array(equation_20(inputs, *x, eggs, food))  # noqa: E731
    assert velocity(state) == pytest.approx([0, 0], abs=1e-8)
    jacobian = np.column_stack([velocity(state + 1e-5 * unit) / 1e-5 for unit in np.eye(2)])
    assert analysis.eigenvalues == pytest.approx(np.sort(np.linalg.eigvals(jacobian)), abs=1e-3)
    assert analysis.eigenvalues.real.max() < 1e-9


@given(scenarios(), hundredths(0, 1))
def test_trajectories_match_solve_ivp(inputs, eggs):
    path = analyse(inputs.changed(egg_removal=eggs)).fixed_effort
    start = [inputs.juveniles, inputs.adults]
    _, states = simulate(partial(equation_20, inputs), start, [0], [(eggs, 0)], 10)
    assert 1000 * path.states[-1] == pytest.approx(states[-1], abs=1e-3)


def test_the_date_of_leaving_the_band_matches_solve_ivp():
    inputs = PigeonInputs(juveniles=350, adults=200)
    leaves = analyse(inputs).do_nothing.leaves
    _, states = simulate(partial(equation_20, inputs), [350, 200], [0], [(0, 0)], leaves.years)
    assert leaves.edge == "ceiling"
    assert states[-1].sum() == pytest.approx(800, abs=0.01)


@given(hundredths(0.3, 0.99), hundredths(0.1, 5))
def test_the_cheapest_mix_beats_a_search_of_all_mixes(factor, food_price):
    mix = cheapest_effort(factor, Effort(0.4, 0.6), Effort(1, food_price))
    r, s = np.meshgrid(np.linspace(0, 0.4, 200), np.linspace(0, 0.6, 200))
    enough = breeding_factor(Effort(r, s)) <= factor
    assert breeding_factor(mix) == pytest.approx(factor)
    assert mix.eggs + food_price * mix.food <= (r + food_price * s)[enough].min() + 1e-3


def test_a_bare_count_scales_the_model():
    inputs = PigeonInputs(**scaled_to_count(PigeonInputs(), 3000))
    assert inputs.juveniles + inputs.adults == 3000
    assert inputs.capacity * analyse(inputs).do_nothing.states[-1].sum() == pytest.approx(
        3000, abs=1
    )


@pytest.mark.parametrize(("rates", "count"), [({"birth_rate": 0.5}, 3000), ({}, 0), ({}, np.nan)])
def test_a_count_that_gives_no_scale_is_refused(rates, count):
    with pytest.raises(InputError, match="count"):
        scaled_to_count(PigeonInputs(**rates), count)
