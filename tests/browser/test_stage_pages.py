import numpy as np


def edit(page, row, column, text):
    page.cell(row, column).click()
    return page.keys(text, "\n").settle()


def test_a_bad_cell_is_flagged_in_place_until_it_is_mended(page):
    edit(page.open("/goats"), 2, 3, "1.2")
    assert page.cell(2, 3).get_attribute("aria-invalid")
    assert "Row 3, “Survival”" in page.text('[id="table-Grid-classes/problem"]')
    edit(page, 2, 3, "0,8")
    assert page.inputs["classes"][2][3] == 0.8 and not page.text("#trouble")
    page.driver.refresh()
    assert page.settle().inputs["classes"][2][3] == 0.8


def test_classes_are_added_and_removed_and_a_target_that_does_not_add_up_is_flagged(page):
    page.open("/culling?tab=data").press("Add a class").settle()
    assert np.shape(page.inputs["matrix"]) == (5, 5)
    page.cell(3, 1).click()
    page.press("Remove the selected").settle()
    assert page.inputs["population"] == [2500, 1000, 300, 0] and page.inputs["matrix"][0] == [
        0,
        3.5,
        1.5,
        0,
    ]
    page.open("/goats").cell(8, 0).click()
    page.press("Remove the selected").settle()
    assert "add up to 1" in page.text("#trouble") and page.cell(0, 6).get_attribute("aria-invalid")


def test_a_pasted_matrix_sets_the_size_and_a_long_link_survives_a_reload(page):
    matrix = np.diag(np.full(39, 0.85), -1)
    matrix[0, 2:] = 0.4
    page.open("/culling").cell(0, 4).click()
    page.paste(
        "".join("\t".join(f"{x:g}".replace(".", ",") for x in row) + "\r\n" for row in matrix),
    )
    assert page.settle().inputs["matrix"] == matrix.tolist() and "#" in page.driver.current_url
    page.driver.refresh()
    assert page.settle().inputs["matrix"] == matrix.tolist()


def test_the_slice_takes_any_two_classes_and_plots_download(page):
    page.open("/goats").box("Across").click()
    page.find('[role="option"][value="3"]').click()
    assert "Females 4-6 (animals)" in page.settle().text("#plot-kernel")
    assert "Males 10-14" in page.download("plan", "csv").read_text()
    assert page.download("pyramid", "png").stat().st_size > 50_000
    assert "restocked" in page.download("study", "svg").read_text()
