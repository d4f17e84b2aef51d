import numpy as np
import pytest

from models.core.inputs import InputError
from models.culling import MODEL, CullingInputs
from models.culling.analysis import analyse


@pytest.mark.parametrize("given_as", ["matrix", "life_table"])
def test_the_tutorials_figures(given_as):
    answer = MODEL.summary(CullingInputs(given_as=given_as))
    assert (answer["growth_rate"], answer["cull_share"]) == pytest.approx(
        (1.285146, 0.221878), abs=1e-6
    )
    assert answer["culls"][:2] == pytest.approx([1246, 1132], abs=1)
    assert (answer["steady"]["total"], answer["steady"]["cull"]) == pytest.approx(
        (4151, 1184), abs=1
    )
    assert (answer["females_only"]["total"], answer["females_only"]["cull"]) == pytest.approx(
        (5107, 592), abs=1
    )
    assert answer["target"]["totals"][5] == pytest.approx(3200)


def test_each_option_settles_where_it_says():
    options = analyse(CullingInputs(horizon=50)).options
    for option in options.values():
        assert option.totals[-1] == pytest.approx(option.final_total, rel=1e-3)
        assert option.handled[-1].sum() == pytest.approx(option.final_handled, rel=1e-3)
    lifetime_young = 0.4 * 3.5 + 0.2 * 1.5 + 0.06 * 0.5
    assert options["fertility"].effort == pytest.approx(1 - 1 / lifetime_young)


def test_an_option_that_cannot_stop_the_growth_says_so():
    answer = MODEL.summary(CullingInputs(spared=(True, True, False, False)))
    assert answer["chosen_classes"] == {"share": None, "total": None, "cull": None}


@pytest.mark.parametrize("matrix", [[[0, 1.2], [0.3, 0.4]], [[0, 0], [0.5, 0]]])
def test_a_declining_population_gets_no_cull(matrix):
    answer = MODEL.summary(
        CullingInputs(matrix=matrix, population=[900, 900], floor=0, ceiling=500, target_size=1)
    )
    assert answer["cull_share"] == answer["target"]["share"] == sum(answer["culls"]) == 0
    assert answer["plan"] is None


def test_100_classes():
    matrix = np.diag(np.full(99, 0.9), -1)
    matrix[0, 3:] = 0.3
    answer = MODEL.summary(
        CullingInputs(matrix=matrix.tolist(), population=(400 * 0.9 ** np.arange(100)).tolist())
    )
    assert answer["growth_rate"] == pytest.approx(np.abs(np.linalg.eigvals(matrix)).max())
    assert answer["viable"] and np.sum(answer["plan"]["states"], axis=1).max() <= 4500


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"matrix": [[0, 1, 2], [0.5, 0, 0]]}, "matrix: It must be square"),
        ({"matrix": [[0, 1], [-0.5, 0]]}, "matrix: Row 2, column 1"),
        ({"matrix": [[0] * 101] * 101}, "matrix: .*100 at most"),
        ({"population": [1, 2]}, "population: It has 2 counts"),
        ({"population": [1, 2, float("nan"), 4]}, "population: Row 3"),
    ],
)
def test_a_bad_table_is_named(inputs, message):
    with pytest.raises(InputError, match=message):
        CullingInputs.parse(inputs)
