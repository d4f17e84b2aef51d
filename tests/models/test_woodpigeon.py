import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from models.core.inputs import InputError
from models.core.stages.matrix import project
from models.core.viability.feedback import followed_margin
from models.core.viability.refinement import kernel_of
from models.woodpigeon import MODEL, WoodpigeonInputs, goal
from models.woodpigeon.analysis import advise
from models.woodpigeon.calibration import baseline_rates, calibrated, stationary_ages
from models.woodpigeon.dynamics import through_the_years, to_points
from models.woodpigeon.equilibrium import ending_egg_removal, ending_shooting, equilibria, modulus
from models.woodpigeon.flock import ScaledFlock
from tests.models.pigeons.reference import hundredths

TABLE_2 = baseline_rates(0.34, 0.64)
BASE = equilibria(TABLE_2)


def naive_year(x, rates, shooting, eggs):
    c = np.array(
        [[0.5, rates.c01, rates.c02], [rates.c10, 0.5, rates.c12], [rates.c20, rates.c21, 0.5]]
    )
    for years, kept in ((rates.shooting_time, 1 - shooting), (1 - rates.shooting_time, 1)):
        x = (
            kept
            * solve_ivp(lambda _, x: -x * (c @ x), (0, years), x, rtol=1e-9, atol=1e-12).y[:, -1]
        )
    return np.array([rates.fecundity * (1 - eggs) * x.sum(), x[0], x[1]])


def change(rates=TABLE_2, *effort):
    return equilibria(rates, *effort).sum() / BASE.sum() - 1


def test_the_baseline_its_scale_and_its_calibration():
    assert pytest.approx([1.58596, 0.53919, 0.34512], abs=1e-5) == BASE
    leslie = np.array([[0.34, 0.64, 0.64], [0.34, 0, 0], [0, 0.64, 0]])
    leslie[0] /= 0.34 * (1 + 0.64 + 0.64**2)
    total = stationary_ages(0.34, 0.64).sum()
    assert total / project(leslie, np.full(3, 100), 200)[-1].sum() == pytest.approx(
        0.00793, abs=1e-5
    )
    assert 1 / total == pytest.approx(0.405, abs=1e-3)
    rates = calibrated(0.34, 0.64)
    assert (rates.c01 / rates.c10, rates.c02 / rates.c20) == pytest.approx((8.364, 8.364), abs=1e-3)


def test_the_two_causes_of_increase():
    eased, fertile = (
        equilibria(TABLE_2._replace(c01=0.5, c02=0.5)),
        equilibria(TABLE_2._replace(fecundity=5)),
    )
    assert (eased.sum() / BASE.sum(), eased[1] / BASE[1]) == pytest.approx((1.263, 1.340), abs=1e-3)
    assert eased[1:] / eased[:2] - BASE[1:] / BASE[:2] == pytest.approx([0.025, -0.063], abs=1e-3)
    assert (fertile.sum() / BASE.sum(), fertile[0] / BASE[0]) == pytest.approx(
        (3.94, 5.23), abs=5e-3
    )


def test_the_efforts_for_a_decline_and_for_extinction():
    assert (change(TABLE_2, 0.231), change(TABLE_2, 0, 0.323)) == pytest.approx(
        (-0.4, -0.4), abs=1e-3
    )
    assert (ending_shooting(1.435), ending_egg_removal(1.435)) == pytest.approx(
        (0.569, 0.768), abs=5e-4
    )
    assert change(TABLE_2, 0.568) > -1 == change(TABLE_2, 0.570)


def test_the_bifurcation_is_at_a_third():
    below, above = TABLE_2._replace(fecundity=0.33), TABLE_2._replace(fecundity=0.34)
    assert not equilibria(below).any() and modulus(np.zeros(3), below, 0, 0) < 1
    assert modulus(equilibria(above), above, 0, 0) < 1 < modulus(np.zeros(3), above, 0, 0)


@given(hundredths(0.25, 0.6), hundredths(0.4, 0.6))
def test_a_calibrated_baseline_has_the_users_survival_rates(juvenile, adult):
    setting = ScaledFlock.of(
        WoodpigeonInputs(juvenile_survival=juvenile, adult_survival=adult, baseline=777)
    )
    ages = setting.baseline_ages
    assert ages[1:] / ages[:2] == pytest.approx([juvenile, adult], abs=1e-5)
    assert naive_year(ages, setting.baseline, 0, 0) == pytest.approx(ages, abs=1e-5)
    assert setting.scale * stationary_ages(juvenile, adult).sum() == pytest.approx(777, abs=0.01)


def test_survival_rates_that_competition_cannot_give_are_refused():
    with pytest.raises(InputError, match="adult_survival: The model cannot"):
        WoodpigeonInputs(adult_survival=0.8)


@given(st.tuples(*[hundredths(0, 9)] * 3))
def test_the_total_within_a_year_is_equation_a1(ages):
    rows = through_the_years(ages, 0, 0, TABLE_2, 1)[:-1]
    assert rows[:, 1:].sum(axis=1) == pytest.approx(
        2 * sum(ages) / (2 + sum(ages) * rows[:, 0]), rel=1e-6
    )


@given(hundredths(2, 10), hundredths(0, 0.4))
def test_equilibria_respect_the_papers_bounds(fecundity, h):
    rates, reduced = TABLE_2._replace(fecundity=fecundity), fecundity * (1 - h)
    assert 2 * (fecundity - 1) < equilibria(rates).sum() < 2 * fecundity
    assert 2 * (reduced - 1) < equilibria(rates, 0, h).sum() < 2 * reduced
    assert 2 * (reduced - 1) < equilibria(rates, h).sum() < 2 * (reduced - h)


def test_the_kernel_matches_a_search_of_effort_sequences():
    flock = ScaledFlock.of(WoodpigeonInputs(floor=0.6, max_shooting=0.15, max_egg_removal=0)).flock
    random = np.random.default_rng(0)
    ages = random.dirichlet([2, 1, 1], 150) * random.uniform(flock.floor, flock.ceiling, (150, 1))
    shots = np.stack(np.meshgrid(*[np.linspace(0, 0.15, 7)] * 3, [0.15]), axis=-1).reshape(-1, 4)
    plans, years = np.stack([shots, 0 * shots], axis=-1), np.arange(15)

    def lasts(start):
        paths = flock.system.rollout(np.append(start, [0, 0]), years + 0.0, years.clip(0, 3), plans)
        return flock.system.margins(paths).min(axis=(1, 2)).max() >= 0

    searched = np.array([lasts(start) for start in ages])
    assert 0.05 < searched.mean() < 0.95
    assert (
        np.mean((followed_margin(kernel_of(flock, 33), to_points(ages)) >= 0) != searched) <= 0.01
    )


@pytest.mark.sweep
@settings(max_examples=12)
@given(
    hundredths(0.2, 0.7),
    hundredths(0.05, 0.5),
    hundredths(0.2, 3),
    hundredths(0.3, 1),
    hundredths(0.5, 6),
)
def test_advised_plans_stay_in_the_band_under_solve_ivp(floor, width, size, time, egg_cost):
    ages = {"fledglings": 642 * size, "one_year_olds": 218 * size, "two_year_olds": 140 * size}
    inputs = WoodpigeonInputs(
        floor=floor, ceiling=floor + width, shooting_time=time, egg_cost=egg_cost, **ages
    )
    plan, setting = advise(inputs), ScaledFlock.of(inputs)
    x = setting.start[:3]
    for year, effort in enumerate(plan.schedule.effort_at(np.arange(40.0))):
        assert (effort <= [0.4, 0.3]).all()
        assert (
            year < plan.inside_from
            or floor - 1e-6 <= setting.scale * x.sum() / 1000 <= floor + width + 1e-6
        )
        x = naive_year(x, setting.flock.rates, *effort)


def test_the_plan_ends_on_the_cheaper_measure():
    dear_eggs, dear_shots = (
        advise(WoodpigeonInputs(**{name: 100})).schedule.efforts[-1]
        for name in ("egg_cost", "shot_cost")
    )
    assert dear_eggs[1] == dear_shots[0] == 0 and dear_eggs[0] > 0.1 and dear_shots[1] > 0.1


def test_each_option_reaches_the_wanted_decline_and_late_shooting_is_best():
    inputs = WoodpigeonInputs(shooting_time=0.25)
    setting = ScaledFlock.of(inputs)
    options = goal.options(inputs, setting)
    for option in options.values():
        x, rates = (
            setting.start[:3],
            setting.flock.rates._replace(shooting_time=option.shooting_time),
        )
        for _ in range(5):
            x = naive_year(x, rates, *option.effort * np.eye(2)[option.measure])
        assert 597 < setting.scale * x.sum() <= 600
    best = options["shooting_best_month"]
    assert (
        best.shooting_time == 1 and best.cost < options["shooting"].cost and not best.near_the_end
    )
    assert best.handled[0] == pytest.approx(2 * best.effort * 1000 * 2 / (2 + BASE.sum()), rel=1e-4)
    assert goal.options(inputs.changed(wanted_decline=0.9), setting)["shooting"].near_the_end


def test_remedies_give_a_plan():
    inputs = WoodpigeonInputs(max_shooting=0.05, max_egg_removal=0)
    answer = MODEL.summary(inputs)
    assert answer["plan"] is None and len(answer["remedies"]) == 3
    assert all(advise(inputs.changed(**{fix["name"]: fix["value"]})) for fix in answer["remedies"])


def test_the_released_members_of_the_analysis_give_the_plans_length_and_costs():
    assessment = MODEL.assess(WoodpigeonInputs())
    analysis, plan = assessment.details, assessment.plan
    assert analysis.planned_years == len(plan.amounts)
    states = analysis.states(analysis.plan.schedule, analysis.planned_years)
    assert analysis.cost(states) == pytest.approx(plan.costs)
