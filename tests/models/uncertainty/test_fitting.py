from functools import partial

import numpy as np
import pytest

from components.views.fit import fit_panel
from models.core.uncertainty import least_squares
from models.core.uncertainty.fitting import CannotFit
from models.fishery import FisheryInputs
from models.fishery import fitting as fishery
from models.pigeons import PigeonInputs
from models.pigeons import fitting as pigeons
from models.pigeons.equilibrium import balanced_adults
from models.pigeons.site import Site
from models.woodpigeon import WoodpigeonInputs
from models.woodpigeon import fitting as woodpigeon
from models.woodpigeon.flock import ScaledFlock
from tests.models.fishery.test_fishery import step
from tests.models.pigeons.reference import equation_20, simulate
from tests.models.test_woodpigeon import naive_year

EFFORTS = [0.0] * 12 + [0.25] * 8


def pigeon_counts():
    truth = PigeonInputs(capacity=2500, birth_rate=2.4)
    adults = 2500 * balanced_adults(0.1, Site.of(truth).rates)
    flocks = [np.array([250 - adults, adults])]
    for eggs in EFFORTS[:-1]:
        flocks.append(simulate(partial(equation_20, truth), flocks[-1], [0], [(eggs, 0)], 1)[1][-1])
    return np.sum(flocks, axis=1)


def woodpigeon_counts():
    setting = ScaledFlock.of(WoodpigeonInputs(baseline=4000, fecundity=1.1))
    flocks = [0.1 * setting.baseline_ages]
    for shooting in EFFORTS[:-1]:
        flocks.append(naive_year(flocks[-1], setting.flock.rates, shooting, 0))
    return setting.scale * np.sum(flocks, axis=1)


def counted(model, counts):
    return model(
        history=[
            (2000 + i, count, effort, None)
            for i, (count, effort) in enumerate(zip(counts, EFFORTS, strict=True))
        ]
    )


def fishery_history(random, noise):
    stocks, rows = np.array([9e6, 3e5]), []
    for year in range(25):
        catches = stocks * random.uniform([0.3, 0.3], [0.5, 0.7])
        rows.append((1980 + year, stocks[0], catches[0], stocks[1], catches[1]))
        stocks = np.array(step(FisheryInputs(), *stocks, *catches)) + stocks * random.normal(
            0, noise, 2
        )
    return FisheryInputs(history=rows)


COUNTS = {
    "pigeons": (pigeons.fit, PigeonInputs, pigeon_counts, (2500, 2.4)),
    "woodpigeon": (woodpigeon.fit, WoodpigeonInputs, woodpigeon_counts, (4000, 1.1)),
}
FISHERY = (2.25, 67_113_000, 1.22e-6, 0.945, 4.845e-8)


def coverage(fits, truth):
    return np.mean(
        [
            [
                each.low <= value <= each.high
                for each, value in zip(fit.estimates, truth, strict=True)
            ]
            for fit in fits
        ],
        axis=0,
    )


@pytest.mark.sweep
@pytest.mark.parametrize("name", COUNTS)
def test_counts_give_back_their_parameters_and_intervals_cover(name):
    fit, model, make, truth = COUNTS[name]
    counts, random = make(), np.random.default_rng(0)
    exact = fit(counted(model, counts))
    assert [each.value for each in exact.estimates] == pytest.approx(truth, rel=1e-4)
    assert exact.converged and exact.series[0].errors[0] < 1e-4 < exact.series[0].errors[1]
    noisy = [fit(counted(model, counts * random.lognormal(0, 0.1, 20))) for _ in range(100)]
    assert coverage(noisy, truth) == pytest.approx(0.95, abs=0.049)


@pytest.mark.sweep
def test_the_fishery_gives_back_its_parameters_and_intervals_cover():
    random = np.random.default_rng(0)
    assert [
        each.value for each in fishery.fit(fishery_history(random, 0)).estimates
    ] == pytest.approx(FISHERY, rel=1e-6)
    assert coverage(
        [fishery.fit(fishery_history(random, 0.02)) for _ in range(150)], FISHERY
    ) == pytest.approx(0.95, abs=0.045)


def test_applying_a_fit_keeps_the_limits_in_birds():
    inputs = counted(PigeonInputs, pigeon_counts())
    applied = inputs.changed(**pigeons.fit(inputs).changes)
    assert (applied.floor * applied.capacity, applied.ceiling * applied.capacity) == pytest.approx(
        (500, 800), abs=0.01
    )


def summary(inputs, fit=pigeons.fit):
    return fit_panel(inputs, fit, ["birds"], "Birds", "")


def test_a_poor_fit_is_called_poor():
    crash = np.r_[np.full(15, 1000.0), np.full(5, 100.0)]
    assert (
        "no better than"
        in summary(
            PigeonInputs(history=[(2000 + i, count, 0, 0) for i, count in enumerate(crash)])
        ).summary
    )
    boom = PigeonInputs(history=[(2000 + i, 8.0**i, 0, 0) for i in range(7)])
    assert "at its limit" in summary(boom).summary


def test_a_fit_that_did_not_converge_cannot_be_applied(monkeypatch):
    solve = least_squares.least_squares
    monkeypatch.setattr(
        least_squares,
        "least_squares",
        lambda *given, **named: solve(*given, **named | {"max_nfev": 1}),
    )
    monkeypatch.setattr(pigeons, "_fitted", pigeons._fitted.__wrapped__)
    panel = summary(counted(PigeonInputs, pigeon_counts()), pigeons.fit)
    assert "did not converge" in panel.summary and [action.label for action in panel.actions] == [
        "Remove the data"
    ]


def test_too_little_data_gives_a_reason():
    with pytest.raises(CannotFit, match="6 years"):
        pigeons.fit(PigeonInputs(history=[(2000, 5, 0, 0)]))
    with pytest.raises(CannotFit, match="predator's columns are missing"):
        fishery.fit(FisheryInputs(history=[(2000, 5, 0, None, None)]))
