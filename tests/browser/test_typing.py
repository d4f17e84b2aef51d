"""Fast typing on a slow machine, and a history that loses nothing."""

import json
import time

import pytest
from hypothesis import settings
from hypothesis.stateful import run_state_machine_as_test
from selenium.webdriver import ActionChains, Keys

from tests.web.plain_table import OWN_YEARS, PlainTable

OWN = f"/counts?floor=300&ceiling=900&history={OWN_YEARS}".replace(" ", "")
SHOWN = """return [...document.querySelectorAll('.grid tbody tr')]
    .map((row) => [...row.querySelectorAll('input')].map((cell) => cell.value))
    .filter((row) => row.some(Boolean))"""


@pytest.mark.parametrize(
    ("code", "spellings"),
    [
        ("en", {"4,250,000.00": 4_250_000, "55,000.5": 55_000.5, "90k": 90_000}),
        ("fr", {"4 250 000,00": 4_250_000, "55 000,5": 55_000.5, "1,2M": 1_200_000}),
        ("es", {"4.250.000,00": 4_250_000, "55.000,5": 55_000.5, "90.000": 90_000}),
    ],
)
def test_text_is_left_alone_key_by_key_and_read_once(page, code, spellings):
    box = page.open(f"/fishery?lang={code}").find('[id="side-Slider-anchovy_quota/box"]')
    with page.slowed():
        for text, number in spellings.items():
            page.reveal(box).click()
            for length in range(1, len(text) + 1):
                page.keys(text[length - 1])
                assert box.get_attribute("value") == text[:length]
            assert page.keys(Keys.TAB).answered().inputs["anchovy_quota"] == number


def test_an_unclear_number_outlasts_a_reload_and_is_settled_by_a_button(page):
    page.open("/city").type("Birds counted, birds", "14.000").driver.refresh()
    assert page.settle().box("Birds counted, birds").get_attribute("value") == "14.000"
    assert page.press("14000", "#trouble").settle().inputs["birds"] == 14_000


@pytest.mark.parametrize("pause", [0, 0.04, 0.12])
def test_no_key_is_lost_as_rows_are_typed_past_the_tables_end(page, pause):
    rows = [[2015 + i, 820 + 25 * i, 110 + i] for i in range(4)]
    page.open(OWN).cell(5, 0).click()
    with page.slowed():
        page.keys(*(f"{cell}\t" for row in rows[:2] for cell in row), pause=pause)
        page.keys(*("\t".join(map(str, row)) + "\n" for row in rows[2:]), pause=pause)
    assert page.settle().inputs["history"] == OWN_YEARS + rows


class InBrowser:
    """It never waits between edits, so that they queue as a quick hand's do."""

    def __init__(self, page):
        page.driver.get(f"{page.address}/assets/logo.svg")
        page.run("sessionStorage.clear()")
        self.page = page.open(OWN)

    def focus(self, row, column):
        self.page.run(
            "document.activeElement.blur(); arguments[0].focus()", self.page.cell(row, column)
        )
        return self.page

    def type(self, row, column, text):
        self.focus(row, column).keys(f"{text}\n" if text else Keys.DELETE)

    def paste(self, row, column, text):
        self.focus(row, column).paste(text)

    def remove(self, row):
        self.focus(row, 1).press("Remove row")

    def travel(self, way):
        self.page.control({"undo": "z", "redo": "y"}[way])

    def reload(self):
        self.page.driver.refresh()

    def table(self):
        return self.page.answered().inputs["history"], self.page.run(SHOWN)


def test_any_edits_undos_and_reloads_leave_the_table_equal_to_a_plain_model_of_it(page):
    class Table(PlainTable):
        def __init__(self):
            super().__init__()
            self.page = InBrowser(page)

    run_state_machine_as_test(Table, settings=settings(max_examples=5, stateful_step_count=16))


def test_text_that_is_still_being_typed_outlasts_a_reload(page):
    page.open("/pigeons").box("Adults, birds").click()
    page.keys("321").driver.refresh()
    assert page.settle().inputs["adults"] == 321
    page.find("#undo").click()
    assert page.settle().inputs["adults"] == 300 and "Undone: Adults" in page.text("#notice")


def test_a_files_pins_replace_the_browsers_with_a_word_and_undo_brings_those_back(page, tmp_path):
    def names():
        return [pin["name"] for pin in page.stored("pins")["pigeons"]]

    pinned = [{"name": "Theirs", "policy": "do_nothing", "inputs": {}}]
    scenario = {"format": 1, "model": "pigeons", "inputs": {"adults": 280}, "pinned": pinned}
    (path := tmp_path / "theirs.json").write_text(json.dumps(scenario))
    page.open("/pigeons").pin("Mine").upload("#scenario-file", path)
    page.until(lambda: "replace “Mine”" in page.text("#notice"))
    assert names() == ["Theirs"]
    page.driver.refresh()
    assert page.settle().control("z").settle().inputs["adults"] == 300 and names() == ["Mine"]


def test_a_double_click_saves_one_file(page):
    page.open("/pigeons").press("Files and examples")
    save = page.find("""[data-command='{"name": "save"}']""")
    ActionChains(page.driver).click(save).pause(0.3).click().perform()
    page.saved("pigeons-scenario.json")
    time.sleep(1.5)
    assert len(list(page.downloads.iterdir())) == 1


def test_a_file_that_is_too_large_is_refused_before_it_is_sent(page, tmp_path):
    (path := tmp_path / "huge.csv").write_bytes(b"1,2\n" * 12_000_000)
    page.open("/counts").press("Import data").upload("#import-file", path)
    assert "too large" in page.text("#notice") and page.text("#import-result") == ""


def test_a_button_for_earlier_inputs_changes_nothing(page):
    page.open("/counts").cell(9, 1).click()
    page.keys("380\n").settle().cell(8, 1).click()
    rows = page.keys("oops\n").settle().inputs["history"]
    assert page.press("Remove the made-up", "#verdict").settle().inputs["history"] == rows
    assert "earlier inputs" in page.text("#notice")
