import pytest
from selenium.webdriver import ActionChains

from pages import PAGES

THUMBS = """document.querySelectorAll('.group').forEach((group) => (group.open = true));
return [...document.querySelectorAll('[role=slider]')].filter((thumb) => thumb.offsetParent)"""
# Slow work at each slider's ends is checked without a browser, in tests/pages.
WITHOUT_SLOW_WORK = """const set = wildbounds.set;
wildbounds.set = (id, props) => id === 'step-request' || set(id, props)"""
RESTORE = "wildbounds.edit({kind: 'replace', inputs: {}, notice: ''})"


@pytest.mark.parametrize("name", PAGES)
def test_every_slider_drags_to_both_ends(page, name):
    page.open(f"/{name}").run(WITHOUT_SLOW_WORK)
    thumbs = len(page.run(THUMBS))
    assert thumbs
    for index in range(thumbs):
        thumb = page.run(THUMBS)[index]
        label, seen = thumb.get_attribute("aria-label"), []
        track = page.run("return arguments[0].closest('.slider')", thumb)
        for side in (-1, 1):
            drag = ActionChains(page.driver, duration=10).click_and_hold(page.reveal(thumb))
            drag.move_to_element_with_offset(track, side * (track.rect["width"] // 2 + 4), 0)
            drag.pause(0.05).release().perform()
            page.answered()
            assert "failed" not in page.text("#trouble"), label
            seen.append(page.inputs)
        page.until(lambda left=seen[0]: page.inputs != left, 20)  # A busy page moves it late.
        page.answered()
        page.run(RESTORE)
        page.answered()


def test_a_model_from_outside_gets_a_working_page(page):
    page.open("/hares?most_shot=10&most_moved=10").press("Raise “Most shot”").settle().pin("Now")
    assert page.text("#verdict").startswith("Yes") and page.inputs["most_shot"] > 90
    assert "Now" in page.traces("compare_time") and "Hares" in page.driver.title
