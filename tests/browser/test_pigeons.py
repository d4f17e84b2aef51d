import csv
import json
import struct
from datetime import date
from urllib.parse import parse_qsl
from xml.etree import ElementTree

import pytest
from selenium.webdriver import ActionChains

FLOOR_PROBLEM = '[id="side-Range-floor-ceiling/problem"]'

DATED = {"count_month": f"{date.today():%Y-%m}"}  # A link fixes the month.


def test_the_home_page_leads_to_a_verdict_on_the_first_screen(page):
    page.driver.get(page.address)
    page.find('a.case[href="/pigeons"]').click()
    page.settle()
    assert "Yes: today's 750 birds" in page.text("#verdict")
    assert page.find("#plot-kernel").rect["y"] + page.find("#plot-kernel").rect["height"] <= 768
    assert not page.run("return document.querySelector('.modebar-btn')")


def test_a_drag_changes_the_plots_and_the_url_and_survives_a_reload(page):
    page.open("/pigeons")
    before, entries = page.traces("kernel")["Safe zone"], page.run("return history.length")
    page.drag("Most birds", -20)
    inputs, verdict = page.inputs, page.text("#verdict")
    assert inputs["ceiling"] < 0.75 and inputs["floor"] == 0.5 and "brought down to" in verdict
    assert page.traces("kernel")["Safe zone"] != before
    assert page.box("Most birds, birds").get_attribute("value") == f"{1000 * inputs['ceiling']:.0f}"
    assert page.run("return history.length") == entries
    page.driver.refresh()
    assert (page.settle().inputs, page.text("#verdict")) == (inputs, verdict)


def test_typed_values_are_kept_exactly(page):
    page.open("/pigeons").type("All birds, birds", "1,500").type("Egg removal, percent", "18,55")
    page.type("Most birds, birds", "812").drag("Fewest birds", -20)
    expected = {"juveniles": 900, "adults": 600, "egg_removal": 0.1855, "ceiling": 0.812}
    assert expected.items() <= page.inputs.items()


def test_an_impossible_value_is_named_beside_its_control_and_marks_the_plots_stale(page):
    page.open("/pigeons?ceiling=0.85").type("Fewest birds, percent", "90")
    assert "(900) must be below the ceiling (850)" in page.text(FLOOR_PROBLEM)
    assert page.find("#dashboard").get_attribute("data-stale") == "true"
    page.type("Fewest birds, percent", "60")
    assert page.text(FLOOR_PROBLEM) == page.text("#trouble") == ""


def test_a_bad_link_is_named_as_text(page):
    page.open("/pigeons?floor=<b>x</b>&adults=321&page=1")
    assert "Fewest birds" in page.text("#notice") and "<b>x</b>" in page.text("#notice")
    assert page.inputs["adults"] == 321


def test_a_click_on_the_plot_moves_the_flock(page):
    page.open("/pigeons")
    ActionChains(page.driver).move_to_element(page.find("#plot-kernel .nsewdrag")).click().perform()
    inputs = page.settle().inputs
    assert (inputs["juveniles"], inputs["adults"]) == pytest.approx((437, 437), abs=6)


def test_a_count_scales_the_model_and_can_be_undone(page):
    page.open("/pigeons").box("We do nothing, and count").send_keys("3000")
    page.press("Scale").settle()
    assert "3,000 birds" in page.text("#verdict") and page.inputs["capacity"] == 2555
    assert page.press("Undo").settle().inputs["capacity"] == 1000


def test_an_example_loads_and_its_remedy_applies(page):
    page.open("/pigeons").press("Too little effort").settle()
    assert page.text("#verdict").startswith("No:")
    assert page.press("Raise “Most birds”").settle().text("#verdict").startswith("Yes")
    page.press("Show the flow").press("Food first", "#card-effort").settle()
    assert "Flow" in page.traces("kernel") and "effort_order=food" in page.driver.current_url


def test_a_scenario_saves_and_opens_and_a_bad_file_loses_nothing(page, tmp_path):
    page.open("/pigeons?floor=0.65").press("Save")
    saved = page.saved("pigeons-scenario.json")
    assert json.loads(saved.read_text())["inputs"]["floor"] == 0.65
    for _ in range(2):
        assert page.press("Reset").settle().inputs["floor"] == 0.5
        page.upload("#scenario-file", saved)
        assert page.settle().inputs["floor"] == 0.65
    bad = tmp_path / "bad.json"
    bad.write_text('{"format": 1, "model": "pigeons", "inputs": {"celing": 1}}')
    page.upload("#scenario-file", bad)
    assert "celing" in page.settle().text("#notice") and page.inputs["floor"] == 0.65


def test_copy_link(page):
    page.open("/pigeons?floor=0.65")
    page.run("navigator.clipboard.writeText = async (text) => (window.copied = text)")
    page.press("Copy link")
    address, _, query = page.until(lambda: page.run("return window.copied")).partition("?")
    assert address == f"{page.address}/pigeons"
    assert dict(parse_qsl(query)) == {"floor": "0.65"} | DATED


def test_each_format_downloads(page):
    page.open("/pigeons")
    png = page.download("kernel", "png").read_bytes()
    assert png.startswith(b"\x89PNG") and struct.unpack(">II", png[16:24]) == (2400, 1680)
    svg = ElementTree.parse(page.download("recovery", "svg")).getroot()
    assert "The way back to the safe zone" in "".join(svg.itertext())
    with page.download("time", "csv").open(encoding="utf-8-sig") as file:
        plan = [
            float(row["Birds"]) for row in csv.DictReader(file) if row["Series"] == "Advised plan"
        ]
    assert plan == pytest.approx(page.traces("time")["Advised plan"]["y"], abs=0.001)


def test_a_phone_needs_no_sideways_scrolling(page):
    page.resize(390, 800)
    page.open("/pigeons").press("Adjust").drag("Adults", 30)
    assert page.inputs["adults"] > 300
    assert page.run("return document.documentElement.scrollWidth <= innerWidth")
