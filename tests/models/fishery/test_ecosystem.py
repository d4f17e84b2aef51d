"""The general propositions, on growth functions other than Lotka-Volterra's."""

from itertools import product

import numpy as np
import pytest

from compat.ecosystem import largest_efforts, viable_efforts
from models.fishery import ecosystem
from models.fishery.ecosystem import Thresholds

LEAST = Thresholds(2.0, 1.0, 0.3, 0.1)


class Ricker:
    def __init__(self, predator_crowding):
        self.predator_crowding = predator_crowding

    def prey_growth(self, prey, predator, effort):
        return np.exp(1.2 - 0.15 * prey - 0.3 * predator) - effort

    def predator_growth(self, prey, predator, effort):
        return 0.7 + prey / (1 + prey) - self.predator_crowding * predator - effort


def lasts(system, stocks, years):
    """Search all sequences of catches on a ladder from the least to the most that is possible."""
    if stocks[0] < LEAST.prey - 1e-12 or stocks[1] < LEAST.predator - 1e-12:
        return False
    grown = np.array(stocks) * [system.prey_growth(*stocks, 0), system.predator_growth(*stocks, 0)]
    ladders = np.linspace(np.minimum(LEAST[:2], grown - LEAST[2:]), grown - LEAST[2:], 3).T
    return years == 0 or any(lasts(system, after, years - 1) for after in product(*ladders))


@pytest.mark.parametrize(
    ("system", "viable"),
    [
        (Ricker(0.25), ecosystem.viable_by_proposition_1),
        (Ricker(0), ecosystem.viable_by_proposition_3),
    ],
)
def test_the_formulas_match_a_search(system, viable):
    states = np.random.default_rng(0).uniform([1, 0.5], [20, 7], (300, 2))
    found = [viable(system, tuple(stocks), LEAST) for stocks in states]
    assert found == [lasts(system, stocks, 5) for stocks in states]
    assert 30 < sum(found) < 270


def test_viable_efforts_end_at_the_largest_ones_and_are_no_rectangle():
    system, stocks = Ricker(0), (3.0, 2.5)
    most = np.array(largest_efforts(system, stocks, LEAST))
    assert 3 * system.prey_growth(*stocks, most[0]) == pytest.approx(LEAST.prey)
    assert viable_efforts(system, stocks, tuple(most - 1e-9), LEAST)
    assert not viable_efforts(system, stocks, tuple(most + 1e-6), LEAST)
    assert not viable_efforts(system, stocks, (most[0] - 1e-9, 0.05), LEAST)


def test_the_formula_is_refused_where_its_conditions_fail():
    with pytest.raises(ValueError, match="conditions"):
        ecosystem.viable_by_proposition_1(Ricker(0), (3, 2), LEAST._replace(prey_catch=5))
