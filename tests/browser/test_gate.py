"""The guards around Dash's callbacks."""

import time

from selenium.webdriver import Keys

# Counts the callbacks on the server, and holds each answer back for a while.
WATCH = """const [real, delays] = [fetch, arguments[0]];
window.calls = {edits: 0, step: 0, flying: 0, most: 0};
window.fetch = async (to, how) => {
  const kind = how.body.includes('"edits-request.data"') ? 'edits' : 'step';
  calls[kind] += 1;
  if (kind === 'edits') calls.most = Math.max(calls.most, ++calls.flying);
  const answer = await real(to, how);
  await new Promise((resolve) => setTimeout(resolve, delays[kind]));
  if (kind === 'edits') calls.flying -= 1;
  return answer;
};"""


def test_a_drag_has_one_request_in_flight_and_ends_on_its_last_value(page):
    page.open("/pigeons").run(WATCH, {"edits": 400, "step": 0})
    page.thumb("Most birds").send_keys(Keys.ARROW_RIGHT * 25)
    assert "between 500 and 1,050" in page.settle().text("#verdict")
    calls = page.run("return calls")
    assert calls["most"] == 1 and calls["edits"] < 15


def test_a_slow_answer_for_old_inputs_is_dropped_and_fires_no_further_step(page):
    page.open("/pigeons").run(WATCH, {"edits": 0, "step": 1500})
    page.thumb("Most birds").send_keys(Keys.ARROW_RIGHT)
    page.until(lambda: page.run("return calls.step"))
    page.type("Fewest birds, percent", "90")
    time.sleep(2)
    assert page.run("return calls.step") == 1 and "first estimate" in page.text("#verdict")


def test_a_button_waits_for_a_number_typed_just_before(page):
    page.open("/pigeons").run(WATCH, {"edits": 600, "step": 0})
    page.box("Adults, birds").send_keys(Keys.CONTROL, "a")
    page.box("Adults, birds").send_keys("321")
    assert '"adults": 321' in page.press("Save").saved("pigeons-scenario.json").read_text()


def test_edits_outlast_a_server_that_does_not_answer(page):
    page.open("/pigeons")
    blocked = {"urls": ["*_dash-update-component*"]}
    page.driver.execute_cdp_cmd("Network.enable", {})
    try:
        page.driver.execute_cdp_cmd("Network.setBlockedURLs", blocked)
        assert "did not answer" in page.type("Fewest birds, percent", "60").text("#trouble")
    finally:
        page.driver.execute_cdp_cmd("Network.setBlockedURLs", {"urls": []})
        page.driver.execute_cdp_cmd("Network.disable", {})
    assert "between 600 and 800" in page.press("Try again").settle().text("#verdict")
    page.console_errors()


def test_a_dropped_request_is_made_again(page):
    script = """const real = fetch, dropped = new Set();
        window.fetch = (to, how) =>
            !how?.body?.includes('-request.data') || dropped.has(how.body)
                ? real(to, how) : (dropped.add(how.body), Promise.reject());"""
    added = page.driver.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": script})
    try:
        page.open("/pigeons").type("Fewest birds, percent", "60")
    finally:
        page.driver.execute_cdp_cmd("Page.removeScriptToEvaluateOnNewDocument", added)
    assert "between 600 and 800" in page.text("#verdict") and "of 100" in page.text("#verdict")
