"""Three years of a programme by district: pasted counts, a slip, and a district not counted."""

import json
from urllib.parse import urlencode

from pypdf import PdfReader

from tests.browser.test_accessibility import findings

TABLE = [["Old Town", 2000], ["Dockside", 1000], ["Élysée", 1000], ["Heath", 400]]
TOWN = {"districts": json.dumps(TABLE), "count_month": "2026-03", "budget": 120_000}
TOWN |= {"recover_within": 3, "ceiling_share": 0.7, "food_cost": 300, "place": "Arles"}
TOWN |= {"neighbours": json.dumps([["Old Town", "Dockside"]])}
PASTE = """const data = new DataTransfer(); data.setData('text/plain', arguments[1]);
    arguments[0].dispatchEvent(new ClipboardEvent('paste', {clipboardData: data, bubbles: true}))"""


def box(page, name):
    return page.find(f"#review-places [data-field='{name}']")


def review(page, year, pasted):
    page.press("Enter a new count", "#card-decision").find("#review-places")
    page.choose("""[id='{"review":"year"}']""", str(year))
    page.run(PASTE, box(page, "count 0"), pasted)
    return page


def birds(page):
    return [row[1] for row in page.inputs["districts"]]


def test_three_years_by_district(page):
    page.open(f"/districts?{urlencode(TOWN)}")
    page.press("Adopt this plan").fill(by="The council").record("Adopt and save")

    review(page, 2027, "District\tBirds\nelysee\t8600\nOLD TOWN\t1,700\nDockside\t880\nMoor\t5\n")
    assert "Moor" in page.text("#review-pasted")
    box(page, "done 1 0").send_keys("1")
    page.press("Check and revise", "#reviewer")
    page.until(lambda: "Élysée in 2027: 8,600 is far" in page.text("#review-query"))
    assert len(page.inputs["log"]) == 1 and findings(page) == []
    box(page, "count 2").clear()
    box(page, "count 2").send_keys("860")
    page.record("Check and revise")
    assert birds(page)[:3] == [1700, 880, 860] and page.inputs["uncounted"] == ["Heath"]
    assert page.inputs["districts"][1][8] == 1
    assert "Not counted, and so assumed: Heath" in page.text("#card-by_place")

    page.press("Correct or withdraw", "#card-log").press("Correct", "#review-fields .entry")
    box(page, "count 3").send_keys("350")
    page.record("Record the correction")
    assert "Heath: 350 (was not counted)" in page.text("#card-log")

    review(page, 2028, "1450\n740\n720\n290\n").record("Check and revise")
    assert birds(page) == [1450, 740, 720, 290]
    review(page, 2029, "1150\n760\n560\n\n").record("Check and revise")
    assert "Outside the limits in 2029: Dockside" in page.text("#verdict")
    assert findings(page) == []
    page.press("Report").press("PDF", "#reporter")
    path = page.until(lambda: next(page.downloads.glob("*.pdf"), None))
    text = " ".join(each.extract_text() for each in PdfReader(page.saved(path.name)).pages)
    assert "Each place against the adopted plan" in " ".join(text.split())
