from tests.importing import town
from tests.models.uncertainty.test_fitting import EFFORTS, pigeon_counts


def test_a_file_is_previewed_corrected_used_and_fitted_and_the_fit_undone(page, tmp_path):
    rows = [
        f"{2000 + i};{count:.0f};7;{eggs:.0%}"
        for i, (count, eggs) in enumerate(zip(pigeon_counts(), EFFORTS, strict=True))
    ]
    (path := tmp_path / "made-up.csv").write_text(
        "\n".join(["Year;Square;Park;Eggs", *rows]), encoding="utf-16"
    )
    before = page.open("/pigeons").inputs
    page.press("Import data").upload("#import-file", path)
    page.choose("#importer .open-question input", "Square")
    page.until(lambda: "20 years" in page.text("#importer"))
    assert page.inputs == before
    page.press("Use this data").settle()
    assert len(page.traces("time")["Past data"]["x"]) == 20 and "Past counts" in page.traces(
        "kernel"
    )
    assert abs(page.tab("data").press("Apply the fit").settle().inputs["capacity"] - 2500) < 10
    assert page.press("Undo the fit").settle().inputs["capacity"] == 1000
    page.driver.refresh()
    assert len(page.settle().inputs["history"]) == 20


def test_bad_pasted_cells_are_named_and_change_nothing(page):
    before = page.open("/culling").inputs
    page.press("Import data").find("#importer textarea").send_keys("0,1\n0.5,oops")
    page.until(lambda: "Row 2, column B" in page.text("#importer"))
    assert not page.find("#import-use").is_enabled()
    page.press("Download a template")
    assert "2500" in page.saved("culling-template.csv").read_text()
    assert page.press("Close").inputs == before


def test_the_verdict_gives_the_chance_and_the_plot_its_band(page):
    page.open("/woodpigeon?yearly_variation=0.3")
    assert "of 100" in page.text(".tile-chance")
    assert "Advised plan, 90% range" in page.traces("time") and "If it fails" in page.traces(
        "ranking"
    )


def test_a_preview_cannot_be_used_once_its_cells_have_changed(page):
    cells = page.open("/culling").press("Import data").find("#importer textarea")
    cells.send_keys("0,1\n0.5,0.2")
    page.until(page.find("#import-use").is_enabled, 20)
    cells.send_keys("5")
    page.until(page.find("#import-use").is_enabled, 20)
    assert page.press("Use this data").settle().inputs["matrix"] == [[0, 1], [0.5, 0.25]]


def test_a_boundary_file_is_drawn_asked_about_and_used(page, tmp_path):
    (path := tmp_path / "town.geojson").write_text(town.geojson())
    page.open("/districts").press("Import data")
    page.until(lambda: "boundary file" in page.find("#importer").text)
    page.upload("#import-file", path)
    page.until(lambda: "4 outlines" in page.text("#importer"), 40)
    assert page.find("#importer img").get_attribute("alt") == "A map of the outlines"
    page.find("#importer .open-question input").send_keys("900\n")
    page.until(page.find("#import-use").is_enabled, 40)
    inputs = page.press("Use this data").settle().inputs
    assert [name for name, _outline in inputs["outlines"]] == town.NAMES and inputs["birds"] == 900
