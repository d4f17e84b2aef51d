import json

from pypdf import PdfReader
from selenium.webdriver import ActionChains, Keys

import cli


def test_pins_are_compared_outlive_a_reload_and_travel_in_a_file(page):
    page.open("/pigeons").pin("<b>Now</b>").type("Fewest birds, percent", "60").pin("Tighter")
    page.driver.refresh()
    assert list(page.settle().traces("compare_kernel")) == [
        "&lt;b&gt;Now&lt;/b&gt;",
        "Tighter",
        "Today",
    ]
    assert "Fewest birds (α), birds\t500\t600" in page.text("#card-compare")
    assert "Tighter" in page.download("compare_cost", "csv").read_text()
    path = page.press("Save").saved("pigeons-scenario.json")
    page.run("localStorage.clear()")
    page.open("/goats").upload("#scenario-file", path)
    page.until(lambda: page.run("return window.wildbounds?.settings?.model") == "pigeons")
    assert page.settle().inputs["floor"] == 0.6
    page.press("Compare").press("Remove", "#comparer")
    page.until(lambda: len(page.stored("pins")["pigeons"]) == 1)
    page.press("Put", "#comparer").until(lambda: len(page.stored("pins")["pigeons"]) == 2)
    assert page.stored("pins")["pigeons"] == json.loads(path.read_text())["pinned"]


def test_every_plot_that_is_ticked_goes_into_the_pdf(page):
    page.open("/pigeons").pin("Plaça", "Do nothing").press("Report").find("#report-ticks input")
    while unticked := page.run("return reporter.querySelector('[type=checkbox]:not(:checked)')"):
        unticked.click()
    page.press("PDF", "#reporter").until(lambda: "Saved" in page.text("#reporter"))
    text = " ".join(
        each.extract_text() for each in PdfReader(page.saved("pigeons-report.pdf")).pages
    )
    plots = page.run(
        "return document.querySelectorAll('.card[data-plot=true]:not([hidden])').length"
    )
    assert f"Figure {plots}." in text and "Plaça" in text


def test_one_plot_downloads_as_a_vector_pdf(page):
    (sheet,) = PdfReader(page.open("/pigeons").download("kernel", "pdf")).pages
    assert "The safe zone" in sheet.extract_text() and not sheet.images


def test_the_html_report_draws_its_plots_by_itself(page, tmp_path):
    scenario = {"format": 1, "model": "fishery", "inputs": {"prey_name": "<b>Sprat</b>"}}
    (path := tmp_path / "made-up.json").write_text(json.dumps(scenario))
    assert cli.main(["report", str(path), "-o", str(tmp_path / "out.html")]) == 0
    page.driver.get((tmp_path / "out.html").as_uri())
    page.until(lambda: page.run("return !document.querySelector('.plot:not(.js-plotly-plot)')"))
    assert "<b>Sprat</b> stock (tonnes)" in page.run(
        "return [...document.querySelectorAll('.xtitle')].map((t) => t.textContent)"
    )


def test_pins_that_the_first_release_kept_in_the_browser_are_still_there(page):
    kept = {
        "format": 1,
        "pinned": [{"name": "Old", "policy": "do_nothing", "inputs": {"floor": 0.6}}],
    }
    page.driver.get(f"{page.address}/assets/logo.svg")
    page.run("localStorage.setItem('wildbounds.pinned.pigeons', arguments[0])", json.dumps(kept))
    assert "Old" in page.open("/pigeons").traces("compare_time")
    page.press("Compare").choose("#pin-rows [readonly]", "Fixed effort")
    page.until(lambda: page.stored("pins")["pigeons"][0]["policy"] == "fixed_effort")
    assert page.press("Load", "#comparer").settle().inputs["floor"] == 0.6


def test_a_page_is_as_it_was_left_after_a_visit_to_another(page):
    page.open("/pigeons").type("Most birds, birds", "777")
    for model in ("culling", "pigeons"):
        page.go(model)
    assert page.settle().inputs["ceiling"] == 0.777


def test_a_name_replaces_the_suggested_one_and_a_new_one_outlasts_escape(page):
    def keys(*pressed):
        ActionChains(page.driver).send_keys(*pressed).perform()

    def names():
        return [pin["name"] for pin in (page.stored("pins") or {}).get("culling", [])]

    page.open("/culling").press("Compare")
    page.until(lambda: page.run("return document.activeElement.value") == "Option A")
    keys("Mine", Keys.ENTER)
    page.until(lambda: names() == ["Mine"], 20)
    page.settle().press("Compare").find("#pin-rows input").click()
    keys(Keys.END, " too", Keys.ESCAPE)
    page.until(lambda: names() == ["Mine too"], 20)
