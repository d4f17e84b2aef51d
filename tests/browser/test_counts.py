import json
from datetime import date

from selenium.webdriver import ActionChains, Keys

NOW = date.today().year
ROWS = [
    [NOW - 5 + i, n, c]
    for i, (n, c) in enumerate(
        [(840, 150), (910, 160), (880, 140), (990, 190), (960, 170), (1020, None)]
    )
]
SHEET = "Year\tCount\tCulled\n" + "\n".join(f"{y}\t{n}\t{c or ''}" for y, n, c in ROWS)
PASTE = """const data = new DataTransfer();
data.setData('text/plain', arguments[0]);
const event = new ClipboardEvent('paste', {clipboardData: data, bubbles: true});
document.activeElement.dispatchEvent(event)"""


def cell(page, row, column):
    return page.reveal(page.find(f'.grid [row-index="{row}"] [col-id="{column}"]'))


def confirm(page):
    page.choose(".whole input", "Before that row's count: a cull, then a count of what is left")
    page.until(page.find("#import-use").is_enabled)
    return page.press("Use this data").settle()


def test_pasted_counts_give_a_quota_once_limits_are_set(page):
    cell(page.open("/counts"), 2, 1).click()
    page.run(PASTE, SHEET)
    confirm(page)
    assert (page.inputs["history"], page.inputs["removal_timing"]) == (ROWS, "before")
    assert page.text("#verdict h2").startswith("Now set")
    page.type("Most animals, animals", "1200").type("Fewest animals, animals", "600")
    assert f"After the {NOW} count: remove" in page.text("#verdict")
    page.type("Quotas to list", "111, 222")
    assert "222" in page.text("#text-risk") and not page.console_errors()


def test_counts_can_be_typed_year_by_year(page):
    page.open("/counts").press("Clear").settle()
    assert "counts for 3 years" in page.text("#trouble")
    cell(page, 3, 1).click()
    for number in ("310", "295", "330"):
        ActionChains(page.driver).send_keys(number[0]).pause(0.2).send_keys(
            number[1:], Keys.ENTER
        ).perform()
        page.settle()
    page.press("Add a year").settle()
    assert page.inputs["history"][-2:] == [[NOW, 330, None], [NOW + 1, None, None]]
    assert "only 3 counts" in page.text("#verdict")


def test_another_page_passes_the_sheet_on(page, tmp_path):
    (path := tmp_path / "deer.tsv").write_text(SHEET)
    page.open("/culling").press("Import data").upload("#import-file", path).press("Go there")
    page.until(lambda: "/counts" in page.driver.current_url)
    assert confirm(page.settle()).inputs["history"] == ROWS


def test_a_zero_is_asked_about_before_any_quota(page):
    rows = [*ROWS[:-1], [NOW, 0, None]]
    page.open(f"/counts?floor=600&ceiling=1200&history={json.dumps(rows, separators=(',', ':'))}")
    assert "none seen, or not counted?" in page.text("#verdict h2")
    page.press(f"None were seen in {NOW}").settle()
    assert "far below what was expected" in page.text("#verdict h2")
    page.press(f"No count was made in {NOW}").settle()
    assert page.inputs["history"][-1] == [NOW, None, None]
    assert f"After the {NOW} count: remove" in page.text("#verdict")
