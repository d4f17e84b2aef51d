import numpy as np
import pytest

from models.core.inputs import InputError
from models.goats import MODEL, GoatInputs
from models.goats.analysis import analyse
from models.goats.inputs import MUELA_DE_CORTES


def with_cell(row, column, value):
    table = [list(cells) for cells in MUELA_DE_CORTES]
    table[row][column] = value
    return {"classes": table}


def test_the_studys_figures():
    answer = MODEL.summary(GoatInputs())
    steering = answer["steering"]
    assert answer["growth_rate"] == pytest.approx(1.1102, abs=1e-4)
    stable = [0.3423, 0.0966, 0.0970, 0.0602, 0.0771, 0.0938, 0.0901, 0.0627, 0.0802]
    assert answer["stable_distribution"] == pytest.approx(stable, abs=1e-4)
    assert steering["target_growth_rate"] == pytest.approx(1.4012, abs=1e-4)
    assert steering["growth_errors"][:6] == pytest.approx(
        [0.2077, 0.1648, 0.1321, 0.1067, 0.0866, 0.0706], abs=2e-4
    )
    assert steering["distribution_errors"][:6] == pytest.approx(
        [0.1199, 0.0665, 0.0514, 0.0403, 0.0321, 0.0257], abs=2e-4
    )
    assert len(steering["growth_errors"]) == 8
    assert steering["unhunted_totals"][:7] == pytest.approx(
        [969, 1218, 1508, 1908, 2475, 3270, 4381], abs=1
    )
    assert (steering["totals"][6], steering["holding_from"]) == (pytest.approx(1743, abs=1), 7)
    # Equation (12) is least squares: what is left of the error is at right angles to the target.
    target = analyse(GoatInputs()).cycle.target
    assert (np.array(steering["plan"]["states"][7:]) - 1756 * target) @ target == pytest.approx(
        np.zeros(9), abs=1e-9
    )
    released = answer["holding_target"]["released"]
    assert (released[1], released[5]) == pytest.approx((28, 45), abs=1)


def test_the_solved_strain_reaches_the_capacity_in_the_chosen_year():
    analysis = analyse(GoatInputs(strain_rule="solved", capacity_year=9))
    assert analysis.study.states[9].sum() == pytest.approx(1756, abs=0.01)
    assert analyse(GoatInputs(strain_rule="solved", capacity_year=1)).strain is None


def test_each_aim_is_best_at_its_own_measure():
    analyses = {aim: analyse(GoatInputs(aim=aim)) for aim in ("structure", "fewest", "males")}
    plans, target = (
        {aim: each.plan() for aim, each in analyses.items()},
        analyses["males"].target_herd,
    )
    assert min(plans, key=lambda aim: np.abs(plans[aim].states - target).sum()) == "structure"
    assert min(plans, key=lambda aim: plans[aim].taken.sum()) == "fewest"
    assert max(plans, key=lambda aim: plans[aim].taken[:, -2:].sum()) == "males"
    for plan in plans.values():
        assert not plan.released.any() and plan.states[:, -2:].sum(axis=1).min() >= 50


def test_with_enough_restocking_the_plan_reaches_the_target():
    analysis = analyse(GoatInputs(max_restocking=120, max_hunted_share=0.6))
    assert analysis.plan().states[-1] == pytest.approx(analysis.target_herd, abs=1)


def test_the_order_of_the_sexes_in_the_table_does_not_matter():
    mixed = [MUELA_DE_CORTES[i] for i in (0, 5, 1, 6, 2, 3, 7, 8, 4)]
    assert analyse(GoatInputs(classes=mixed)).unmanaged.sum(axis=1) == pytest.approx(
        analyse(GoatInputs()).unmanaged.sum(axis=1)
    )


def test_failing_conditions_are_found():
    assert not analyse(GoatInputs.parse(with_cell(4, 4, 0))).cycle.dominance_conditions()[
        "oldest_females_breed"
    ]
    table = with_cell(8, 6, 0.005)
    table["classes"][7][6] += 0.0463
    assert (
        analyse(GoatInputs()).theorem_1_holds
        and not analyse(GoatInputs.parse(table)).theorem_1_holds
    )


@pytest.mark.parametrize(
    ("row", "column", "value"),
    [(2, 3, 1.2), (3, 2, -5), (1, 6, 0.5), (6, 4, 1), (2, 1, "x"), (1, 2, "")],
)
def test_a_bad_cell_is_named(row, column, value):
    with pytest.raises(InputError, match="classes") as refusal:
        GoatInputs.parse(with_cell(row, column, value))
    assert f"classes.{row}.{column}" in refusal.value.problems
