import json

import pytest
from pypdf import PdfReader

import cli
from pages import PAGES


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
    page.open("/goats").press("Open").find("#scenario-file").send_keys(str(path))
    page.until(lambda: page.run("return window.wildbounds?.pins?.().length") == 2)
    assert page.settle().inputs["floor"] == 0.6
    page.press("Compare").press("Remove", "#comparer").press("Put", "#comparer")
    assert page.run("return wildbounds.pins()") == json.loads(path.read_text())["pinned"]


@pytest.mark.parametrize("path", [*PAGES, "pigeons?sites=neighbour&resolution=draft"])
def test_every_plot_goes_into_the_pdf(page, path):
    page.open(f"/{path}").pin("Plaça").press("Report")
    page.run(
        "reporter.querySelectorAll('[type=checkbox]:not(:checked)').forEach((box) => box.click())"
    )
    page.press("PDF", "#reporter").until(lambda: "Making" not in page.text("#reporter"))
    assert "Saved" in page.text("#reporter [role=status]")
    pages = PdfReader(page.saved(f"{path.split('?')[0]}-report.pdf")).pages
    text = " ".join(each.extract_text() for each in pages)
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


def test_a_dropped_request_is_made_again(page):
    page.open("/pigeons").run("""const real = fetch, dropped = new Set();
        window.fetch = (to, how) =>
            dropped.has(to) ? real(to, how) : (dropped.add(to), Promise.reject());""")
    page.type("Fewest birds, percent", "60")
    assert "between 600 and 800" in page.text("#verdict") and "of 100" in page.text("#verdict")


def test_a_page_is_as_it_was_left_after_a_visit_to_another(page):
    page.open("/pigeons").type("Most birds, birds", "777")
    for model in ("culling", "pigeons"):
        page.find(f'nav a[href="/{model}"]').click()
        page.until(lambda at=model: page.run("return window.wildbounds?.settings?.model") == at)
    assert page.settle().inputs["ceiling"] == 0.777
