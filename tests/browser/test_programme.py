"""A city's programme over four years, with the slips and second thoughts of a real one."""

from datetime import date

from pypdf import PdfReader

from tests.browser.test_accessibility import findings

CITY = "/city?birds=9500&ceiling=5000&recover_within=6&budget=116000&allow_trapping=false"
START = date.today().year - 1  # The year of the first count.
# Each year's count, and then the dovecotes open, birds dosed and % of food cut in the year before.
YEARS = {1: (8542, 3, 0, 25), 2: (6700, 6, 150, 40), 3: (5600, 8, 400, 40)}


def review(page, year, typo=None):
    count, dovecotes, dosed, cut = map(str, YEARS[year])
    page.press("Enter a new count", "#card-decision").find("[data-review=done]")
    page.choose("""[id='{"review":"year"}']""", str(START + year))
    return page.fill(count_0=typo or count, done_0=dovecotes, done_1=dosed, done_2="0", done_3=cut)


def cost_by_hand():
    total, built = 0, 0
    for _count, dovecotes, dosed, cut in YEARS.values():
        total += 12_500 * (dovecotes - built) + 8300 * dovecotes + 33.6 * dosed + 475 * cut
        built = dovecotes
    return total


def test_adoption_three_reviews_a_typo_a_pin_a_new_budget_and_a_second_adoption(page):
    page.open(f"{CITY}&count_month={START}-03&place=Arles").pin("First")
    page.press("Adopt this plan").fill(by="The council", note="<b>Minute</b> 12")
    assert findings(page) == []
    files = [page.record("Adopt and save")]
    assert "This is the plan adopted on" in page.text("#verdict")

    review(page, 1, typo="85420").press("Check and revise", "#reviewer")
    page.until(lambda: "85,420 is far from" in page.text("#review-query"))
    assert len(page.inputs["log"]) == 1 and findings(page) == []
    files.append(page.fill(count_0="8452").record("Check and revise"))
    page.press("Correct or withdraw", "#card-log").press("Correct", "#review-fields .entry")
    page.find("[data-review=counts]")
    files.append(page.fill(count_0="8542").record("Record the correction"))
    assert "8,542 (was 8,452)" in page.text("#card-log") and page.inputs["open_dovecotes"] == 3
    assert "The voted rule" in page.text("#card-decision")

    page.type("Yearly budget", "150000")
    assert "Draft: it departs from the adopted plan in “Yearly budget”" in page.text("#verdict")
    page.press("Compare").press("Load", "#comparer").settle()
    facts = [page.inputs[name] for name in ("birds", "count_month", "recover_within", "budget")]
    assert facts == [8542, f"{START + 1}-03", 5, 116_000] and "Draft" not in page.text("#verdict")

    page.type("Yearly budget", "150000")
    tile = page.text(".tile-orders")
    form = review(page, 2).text("[data-review=done]")
    dovecotes = form.split("Ordered: ")[1].split()[0]
    assert f"({dovecotes} in all)" in tile or f"Keep {dovecotes} dovecotes" in tile
    files.append(page.record("Check and revise"))
    assert "A new vote is needed" in page.text("#verdict")
    files.append(page.press("Adopt this plan").fill(by="The council").record("Adopt and save"))
    files.append(review(page, 3).record("Check and revise"))

    kinds = [entry["kind"] for entry in page.inputs["log"]]
    assert kinds == ["adoption", "count", "correction", "change", "count", "adoption", "count"]
    assert len(set(files)) == 6 and "<b>Minute</b> 12" in page.text("#card-log")
    spent = f"€{cost_by_hand():,.0f} has been spent, of a budget of €416,000"
    assert spent in page.text("#card-timeline") and findings(page) == []
    assert (page.inputs["open_dovecotes"], page.inputs["recover_within"]) == (8, 3)
    page.press("Add the next count").saved(f"arles-city-count-{START + 4}.ics")
    page.press("Report").press("PDF", "#reporter")
    path = page.until(lambda: next(page.downloads.glob("*.pdf"), None))
    first = " ".join(PdfReader(page.saved(path.name)).pages[0].extract_text().split())
    assert "Progress so far" in first and spent in first and "Motion" in first
