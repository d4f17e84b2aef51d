def test_fecundity_follows_the_survival_rates_until_it_is_set(page):
    box = "Fecundity, a year"
    assert page.open("/woodpigeon").box(box).get_attribute("value") == "1.435"
    assert "about 2,000 birds" in page.text("#verdict")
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
