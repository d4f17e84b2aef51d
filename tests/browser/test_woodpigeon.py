def test_fecundity_follows_the_survival_rates_until_it_is_set(page):
    box = "Fecundity, a year"
    assert page.open("/woodpigeon").box(box).get_attribute("value") == "1.435"
    assert "2,000 birds" in page.text("#verdict")
    page.type("Juvenile survival, percent", "40")
    assert page.box(box).get_attribute("value") == "1.21975" and page.inputs["fecundity"] is None
    assert page.type(box, "2").inputs["fecundity"] == 2
    page.driver.refresh()
    assert page.settle().type(box, "").inputs["fecundity"] is None


def test_heavy_shooting_warns_and_plots_download(page):
    page.open("/woodpigeon").drag("Shooting", 140)
    assert "Warning" in page.text("#card-time")
    assert page.download("months", "csv").read_text().count("\n") > 1000
    assert page.download("seasons", "png").stat().st_size > 50_000
    assert "Less competition" in page.download("causes", "svg").read_text()


def test_a_newcomers_aim_is_answered_and_reviewed_in_birds(page):
    page.open("/woodpigeon?start=1").press("Cut by a share", "#guide").settle()
    page.press("See the answer").type("Birds of both sexes", "30,000")
    assert "down to 18,000 (the aim of 40% fewer)" in page.text("#verdict")
    assert "1 February" in page.text("#verdict") and "female" not in page.text("#verdict")
    page.press("Adopt").record("Adopt and save")
    page.settle().press("Enter a new count")
    page.find("[data-review=counts] input:not([readonly], [type=hidden])").send_keys("27,001")
    page.press("Check and revise").until(lambda: page.inputs["adopted"]["reviews"])
    assert page.inputs["adopted"]["reviews"][0]["counts"] == [13_500.5]
    assert page.settle().text("#verdict").startswith("Keep to the voted rule")
    assert "27,001" in page.text("#card-log") and "27,001" in page.text("#card-timeline")
    for part in ("#verdict", "#card-decision", "#card-log", "#card-timeline"):
        assert "female" not in page.text(part).lower() and "13,50" not in page.text(part)
