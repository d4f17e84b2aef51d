import pytest

from pages import PAGES


def first_view(name, **inputs):
    return PAGES[name].first_view(PAGES[name].model.inputs.parse(inputs))


@pytest.mark.parametrize(
    ("name", "inputs"), [("pigeons", {"adults": 2500}), ("woodpigeon", {"fledglings": 4000})]
)
def test_a_count_out_of_scale_is_doubted_until_the_model_is_scaled(name, inputs):
    verdict = first_view(name, **inputs).verdict
    assert "Check the scale" in verdict.caveat
    assert not first_view(name, **inputs | verdict.actions[0].changes).verdict.caveat


def test_a_survival_above_one_in_a_matrix_is_flagged_in_its_cell():
    view = first_view("culling", matrix=[[0, 2], [1.4, 0]], population=[2000, 2000])
    assert list(view.doubtful_cells) == ["matrix.1.0"] and "above 100%" in view.verdict.caveat
    assert not first_view("culling").doubtful_cells
