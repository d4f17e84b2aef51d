"""The switch of language, typing in each, and whether the longer words fit."""

from datetime import date

import pytest
from pypdf import PdfReader
from selenium.webdriver import Keys

from components.text.language import _, language, speaking
from pages import PAGES

# What is wider than its own box and cut off, and what pushes the page sideways.
CLIPPED = """const labels = 'header a, .button, .label, [role=tab], h1, h2, input[readonly]';
    const bars = 'html, .site-header nav, .groups, .mantine-SegmentedControl-label';
    return [...document.querySelectorAll(`${labels}, ${bars}`)]
        .filter((item) => item.checkVisibility() && item.clientWidth)
        .filter((item) => item.scrollWidth > item.clientWidth + 1)
        .map((item) => (item.value || item.innerText).slice(0, 60))"""


def said(code, text):
    with speaking(language(code)):
        return _(text)


def switch(page, code):
    page.find(f".languages [lang={code}]").click()
    pressed = f"return !!document.querySelector('.languages [lang={code}][aria-pressed=true]')"
    page.until(lambda: page.run(pressed))
    return page.settle()


def birds(code):
    return f"{said(code, 'Birds counted')}, {said(code, 'birds')}"


def test_the_switch_keeps_the_scenario_and_the_language_travels(page):
    page.open("/woodpigeon?floor=0.55").tab("plan")
    inputs = page.inputs
    assert switch(page, "fr").inputs == inputs and page.text("h1") == said("fr", "Woodpigeon")
    assert page.driver.current_url.endswith(
        f"/woodpigeon?floor=0.55&count_year={date.today().year}&tab=plan&lang=fr"
    )
    assert page.run("return [document.documentElement.lang, wildbounds.tab()]") == ["fr", "plan"]
    assert page.open("/goats").text("h1") == said("fr", "Goat reserve")
    page.open("/goats?lang=es").go("woodpigeon")
    page.until(lambda: "woodpigeon" in page.driver.current_url)
    assert page.settle().text("h1") == said("es", "Woodpigeon") and page.inputs == inputs


def test_the_switch_keeps_inputs_that_are_refused(page):
    page.open("/city").type("Birds counted, birds", "9000").type("Deadline, years", "999")
    switch(page, "es").until(lambda: "999" in page.text("#trouble"))
    assert (page.inputs["birds"], page.inputs["recover_within"]) == (9000, 999)


@pytest.mark.parametrize(
    ("code", "typed", "shown"),
    [("fr", "6 000", "6\u202f000"), ("fr", "6.000", "6\u202f000"), ("es", "6.000", "6.000")],
)
def test_numbers_are_typed_as_the_locale_writes_them(page, code, typed, shown):
    page.open(f"/city?lang={code}").type(birds(code), typed).keys(Keys.TAB)
    assert page.inputs["birds"] == 6000 and page.box(birds(code)).get_attribute("value") == shown
    assert shown in page.text("#verdict")
    page.type(f"{said(code, 'Counting error')}, {said(code, 'percent')}", "0,8")
    assert page.inputs["counting_error"] == 0.008


def test_a_reports_language_can_differ_from_the_pages(page):
    page.open("/woodpigeon?shooting_time=0.25&lang=fr").press(said("fr", "Report"), ".toolbar")
    assert page.find("#cover-lang").get_attribute("value") == "Français"
    page.choose("#cover-lang", "Español").press("PDF", "#reporter")
    assert "Propuesta" in PdfReader(page.saved("woodpigeon-report.pdf")).pages[0].extract_text()


@pytest.mark.parametrize("code", ["fr", "es"])
@pytest.mark.parametrize("name", PAGES)
def test_no_label_is_clipped(page, name, code):
    page.open(f"/{name}?lang={code}")
    page.run("document.querySelectorAll('details.group').forEach((group) => (group.open = true))")
    assert page.run(CLIPPED) == []
    page.resize(375, 740)
    page.find(".sheet-handle").click()
    assert page.run(CLIPPED) == []
