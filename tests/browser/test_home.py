"""The home page's Open button, and its list of recent work."""

import json
from contextlib import contextmanager
from datetime import date

import pytest

from models.core.scenario.files import MAX_FILE_BYTES
from tests.browser.test_accessibility import findings

KEY = "wildbounds.recent"
DROP = """const dataTransfer = new DataTransfer();
dataTransfer.items.add(new File([arguments[0]], 'dropped.json'));
document.querySelector('h1').dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}))"""


def home(page, query=""):
    page.driver.get(f"{page.address}/{query}")
    page.find("#earlier[data-started] #scenario-file [type=file]")
    return page


def listed(page):
    return page.run("return [...document.querySelectorAll('#recent a')].map((a) => a.innerText)")


def kept(page):
    entries = json.loads(page.run("return localStorage.getItem(arguments[0])", KEY) or "[]")
    return [entry["link"] for entry in entries]


def goats(**inputs):
    return json.dumps({"format": 1, "model": "goats", "inputs": inputs})


@contextmanager
def on_every_page(page, source):
    added = page.driver.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": source})
    try:
        yield
    finally:
        page.driver.execute_cdp_cmd("Page.removeScriptToEvaluateOnNewDocument", added)


def test_an_adopted_plan_comes_back_whole_from_the_list_and_from_its_file(page):
    page.open("/culling?place=<b>Glen</b>&confidence=0.8").pin("Now").press("Adopt this plan")
    path = page.record("Adopt and save")
    assert path.name == f"b-glen-b-culling-plan-{date.today()}-entry-1.json"
    inputs, pins = page.settle().inputs, page.stored("pins")
    home(page).run("localStorage.removeItem('pins'); sessionStorage.clear()")
    (entry,) = listed(home(page))
    assert entry.startswith("<b>Glen</b>\nAdopted on ") and "80%" in entry
    assert "Culling by age class · " in entry and findings(page) == []
    page.find("#recent a").click()
    assert page.arrive("culling").inputs == inputs and page.stored("pins") == pins
    assert page.run("return wildbounds.tab()") == "progress" and len(kept(page)) == 1
    home(page).run("localStorage.clear(); sessionStorage.clear()")
    home(page).upload("#scenario-file", path).arrive("culling")
    saved = json.loads(path.read_text())
    assert page.inputs == saved["inputs"] and page.stored("pins") == {"culling": saved["pinned"]}
    assert page.run("return wildbounds.tab()") == "progress"
    assert "Adopté le" in listed(home(page, "?lang=fr"))[0]


def test_a_bad_or_oversized_file_is_refused_and_a_dropped_one_is_opened(page, tmp_path):
    home(page)
    for content, reason in (("{", "not valid JSON"), (" " * (MAX_FILE_BYTES + 1), "too large")):
        (path := tmp_path / "bad.json").write_text(content)
        page.upload("#scenario-file", path).until(lambda why=reason: why in page.text("#notice"))
        assert findings(page) == [] and page.press("Close").text("#notice") == ""
    page.run(DROP, goats(ceiling=1.4))
    assert page.arrive("goats").inputs["ceiling"] == 1.4
    page.run(DROP, goats(ceiling=1.5))
    page.until(lambda: page.inputs["ceiling"] == 1.5)
    page.settle().driver.back()
    page.until(lambda: len(listed(page)) == 2)


def test_one_entry_follows_the_edits_until_the_inputs_are_replaced(page):
    assert kept(page.open("/culling").press("A three-year cycle").settle()) == []
    page.press("Reset").settle().drag("Most animals", 30, steps=10).drag("Most animals", 10)
    (first,) = kept(page)
    assert first == page.run("return location.pathname + location.search")
    assert kept(page.press("Reset").settle()) == [first]
    second, _first = kept(page.drag("Most animals", -10))
    assert kept(page.control("z").control("z").settle()) == [first, second]
    page.driver.refresh()
    third, _second = kept(page.settle().drag("Most animals", 10))
    assert third != first and _second == second
    both = listed(home(page))
    page.find("#recent .remove").click()
    assert listed(page) == both[1:] and kept(page) == [second]
    assert listed(page.press("Put it back")) == both == listed(home(page))


def test_the_oldest_entry_gives_way_unless_it_is_an_adopted_plan(page):
    entries = [
        {"model": "goats", "link": f"/goats?seed={i}", "name": "", "pins": [], "time": 9 - i}
        | {"words": {"en": {"changes": "", "adopted": "Adopted" * (i == 7)}}}
        for i in range(8)
    ]
    home(page).run("localStorage.setItem(...arguments)", KEY, json.dumps(entries))
    links = kept(page.open("/culling?confidence=0.8"))
    assert links[1:] == [f"/goats?seed={i}" for i in (0, 1, 2, 3, 4, 5, 7)]


@pytest.mark.parametrize("corrupt", ["{", '{"a": 1}', '[null, 3, {"model": "goats", "link": 1}]'])
def test_a_corrupt_list_starts_afresh(page, corrupt):
    home(page).run("localStorage.setItem(...arguments)", KEY, corrupt)
    assert listed(home(page)) == [] and len(kept(page.open("/culling?confidence=0.8"))) == 1


@pytest.mark.parametrize(
    "storage",
    [
        "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }",
        """for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(
            window, name, {get() { throw new DOMException('', 'SecurityError') }})""",
    ],
    ids=["full", "blocked"],
)
def test_a_file_opens_and_pages_work_without_storage(page, tmp_path, storage):
    (path := tmp_path / "herd.json").write_text(goats(ceiling=1.4))
    with on_every_page(page, storage):
        assert home(page).upload("#scenario-file", path).arrive("goats").inputs["ceiling"] == 1.4
        assert page.drag("Most animals", 20).inputs["ceiling"] > 1.4
        assert "cannot keep pinned options" in page.pin("Now").text("#notice")
        assert listed(home(page.go("culling"))) == []
