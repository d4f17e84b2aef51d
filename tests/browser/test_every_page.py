import pytest
from selenium.webdriver import ActionChains

from pages import PAGES

THUMBS = """document.querySelectorAll('.group').forEach((group) => (group.open = true));
return [...document.querySelectorAll('[role=slider]')].filter((thumb) => thumb.offsetParent)"""
STATE = "return document.getElementById('dashboard').dataset.state"


@pytest.mark.parametrize("name", PAGES)
def test_every_slider_drags_to_both_ends(page, name):
    start = page.open(f"/{name}").inputs
    for index in range(len(page.run(THUMBS))):
        thumb = page.run(THUMBS)[index]  # Afresh: a slider is rebuilt when its end moves.
        label, seen = thumb.get_attribute("aria-label"), []
        track = page.run("return arguments[0].closest('[class*=trackContainer]')", thumb)
        for side in (-1, 1):
            drag = ActionChains(page.driver, duration=10).click_and_hold(page.reveal(thumb))
            drag.move_to_element_with_offset(track, side * (track.rect["width"] // 2 + 4), 0)
            drag.pause(0.05).release().perform()
            page.until(lambda: page.run(STATE) != "working")
            assert "failed" not in page.text("#trouble"), label
            seen.append(page.inputs)
        assert seen[0] != seen[1], label
        page.run("wildbounds.setInputs(arguments[0])", start)
        page.until(lambda: page.run(STATE) != "working")
