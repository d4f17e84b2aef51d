import json

from selenium.webdriver import ActionChains, Keys

TOWN = "/districts?confidence=0&count_month=2027-03"
ORDER = "return [...document.querySelectorAll('.sorted tbody th')].map((cell) => cell.innerText)"


def name_on_map(page, name):
    return page.reveal(page.find(f"#plot-map .annotation-text[data-unformatted='{name}']"))


def test_the_map_is_pointed_at_clicked_and_turned_without_a_new_verdict(page):
    verdict = page.open(f"{TOWN}&map_shows=status").text("#verdict")
    page.run(
        """window.changes = 0;
        new MutationObserver(() => changes++).observe(verdict, {subtree: true, childList: true,
            characterData: true})"""
    )
    ActionChains(page.driver).move_to_element(name_on_map(page, "Glassworks")).click().perform()
    assert page.text("#place-tip").startswith("Glassworks\nWithin limits")
    assert page.settle().text("#card-district h2").startswith("Glassworks")
    assert "Chosen" in page.traces("map")
    page.thumb("Years from now").send_keys(Keys.HOME)
    assert page.settle().text("#card-map h2") == "Status in Mar 2027"
    assert page.press("Cost", "#card-map").settle().text("#card-map h2").startswith("Cost")
    assert page.text("#verdict") == verdict and page.run("return changes") == 0


def test_the_table_sorts_by_keyboard_and_opens_a_district(page):
    heading = page.open(TOWN).reveal(page.find(".sorted thead th:nth-child(2) button"))
    heading.send_keys(Keys.ENTER)
    assert page.run(ORDER)[:2] == ["Fairmarket", "Dockside"]
    heading.send_keys(Keys.SPACE)
    page.type("Yearly budget", "200000")
    assert page.run(ORDER)[0] == "Ivy Hill"
    assert page.text(".sorted [aria-sort=ascending]").startswith("Birds today")
    page.reveal(page.find(".sorted tbody button")).send_keys(Keys.ENTER)
    assert page.settle().text("#card-district h2").startswith("Ivy Hill")
    page.press("Download", "#card-districts").press("GeoJSON", "#card-districts")
    assert len(json.loads(page.saved("districts-results.geojson").read_text())["features"]) == 10


def test_a_newcomer_pastes_districts_adds_one_and_clicks_its_bar(page):
    page.open(TOWN).cell(0, 0).click()
    page.paste("Nord\t500\n<b>Sud</b>\t900").settle()
    page.press("Add a district").settle().keys("Est", Keys.TAB, "2000", Keys.ENTER).settle()
    assert [row[1] for row in page.inputs["districts"]] == [500, 900, 2000]
    assert "<b>Sud</b>" in page.tab("overview").find("#plot-map").get_attribute("textContent")
    bar = page.reveal(page.find("#plot-map .ytick text"))
    name = bar.get_attribute("textContent")
    ActionChains(page.driver).move_to_element(bar).click().perform()
    assert page.settle().inputs["map_place"] == name
