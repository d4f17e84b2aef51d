"""A page's edits under an adopted plan."""

import base64
import json
from datetime import date

import pytest
from icalendar import Calendar

import wildbounds
from app import server
from components.controls.state import keyed_controls
from pages import PAGES
from tests.models.followup.test_by_place import TABLE, TOWN
from tests.models.followup.test_record import CITY, DEER, city, deer, flock
from tests.web.client import client_of


def opened(result):
    return client_of(server, result._scenario.model.name, **result.inputs)


def typing(client, name, value):
    controls = keyed_controls(PAGES[client.stores["draft"]["model"]]).items()
    key = next(
        key for key, each in controls if key.startswith("side") and each.names[:1] == (name,)
    )
    return client.edit({"kind": "widget", "widget": f"{key}/box", "value": str(value)})


def setting(client, **changes):
    return json.dumps(client.edit({"kind": "set", "changes": changes, "notice": ""}))


def kinds(client):
    return [entry["kind"] for entry in client.inputs["log"]]


def test_a_typed_number_is_the_new_count_if_one_is_due_and_else_a_correction():
    last_year = date.today().year - 1
    for year, kind in ((last_year, "count"), (last_year + 1, "correction")):
        month = f"{year}-{date.today():%m}"
        client = opened(wildbounds.run("city", count_month=month).adopt(day=f"{month}-01"))
        for birds in (5100, 5200, 5300):
            answer = typing(client, "birds", birds)
        assert kinds(client) == ["adoption", kind] and client.inputs["log"][1]["counts"] == [5300]
        assert client.inputs["recover_within"] == 5 - (kind == "count")
        assert str(last_year + 1) in json.dumps(answer["notice"])


def test_undo_takes_a_typed_entry_back():
    client = opened(deer())
    before = client.inputs
    changes = {"history": [*DEER, [2027, 1750, None]]}
    answer = client.edit({"kind": "set", "changes": changes, "notice": ""})
    assert client.inputs["recover_within"] == 3 and "assumed" in json.dumps(answer["notice"])
    assert client.inputs["history"][-2][2] == deer().results["advice"]["removal"]
    client.edit({"kind": "restore", "step": answer["steps"][0]})
    assert client.inputs == before


def test_deleting_a_count_corrects_the_record_unless_a_plan_rests_on_it():
    client = opened(deer().review(2027, 1750, {"removal": 420}))
    setting(client, history=client.inputs["history"][:-1])
    assert kinds(client)[-1] == "correction" and client.inputs["recover_within"] == 3
    assert "set by the programme" in setting(client, history=DEER[:-1])
    assert client.inputs["history"][-1][:2] == [2026, 1900]


def test_the_date_cannot_be_set_back():
    client = opened(flock().review(2027, 4100))
    assert "set by the programme" in setting(client, count_year=2026)
    assert client.inputs["count_year"] == 2027 and kinds(client) == ["adoption", "count"]


def test_a_pin_is_loaded_and_compared_with_todays_facts():
    client = opened(city().review(2027, 8542, {"dovecotes": 3}))
    pin = CITY | {"budget": 150_000}
    answer = client.edit({"kind": "replace", "inputs": pin, "notice": "", "option": True})
    wanted = {"birds": 8542, "count_month": "2027-03", "open_dovecotes": 3, "recover_within": 5}
    assert client.inputs == client.inputs | wanted | {"budget": 150_000}
    assert "Draft: it departs from the adopted plan in" in json.dumps(answer["view"]["verdict"])
    client.stores["pins"] = {"city": [{"name": "More", "policy": "advised", "inputs": pin}]}
    compared = [*client.steps("comparison")][-1]["view"]
    (path,) = (
        t for t in compared["cards"]["compare_time"]["figure"]["data"] if t["name"] == "More"
    )
    assert path["x"][0] == pytest.approx(2027 + 2 / 12, abs=0.01) and path["y"][0] < 9000


@pytest.mark.parametrize("replacement", [{}, {"ceiling": 6000}])
def test_a_reset_or_an_example_says_that_it_drops_the_plan(replacement):
    answer = opened(flock()).edit({"kind": "replace", "inputs": replacement, "notice": "Done."})
    assert "no longer on this page" in json.dumps(answer["notice"])


def test_a_review_with_no_plan_still_has_a_form():
    client = opened(flock().amend(max_cull_share=0.01).review(2027, 4100))
    form = json.dumps(client.fire("do-review", {"name": "review"})["review-fields"])
    assert "count 0" in form and "done 0" in form


def test_the_calendar_file_has_the_next_count():
    client = opened(city())
    client.inputs["place"] = "Arles; sur\\Rhône, BEGIN:VEVENT"
    file = client.fire("do-calendar", {"name": "calendar", "origin": "https://example.org"})
    (event,) = Calendar.from_ical(base64.b64decode(file["download"]["data"]["content"])).events
    assert event.start == date(2027, 3, 1) and client.inputs["place"] in event["summary"]
    assert "city-plan-2026-04-01-entry-1.json" in event["description"]


def test_a_year_that_no_record_could_take_is_named_and_stays_to_be_mended():
    client = opened(deer())
    answer = setting(client, history=[*DEER, [2072, 1750, None]])
    assert "20 years at most" in answer and '"view"' not in answer
    assert client.inputs["history"][-1][0] == 2072 and kinds(client) == ["adoption"]
    setting(client, history=[*DEER, [2027, 1750, None]])
    assert kinds(client) == ["adoption", "count"]


@pytest.mark.parametrize(("last", "added"), [(2027, ["count"]), (2025, [])])
def test_an_imported_series_does_not_overwrite_the_count_on_record(last, added):
    client = opened(city())
    changes = {"history": [[2024, 9000], [last, 8100]], "birds": 8100}
    client.edit({"kind": "import", "changes": changes, "notice": ""})
    assert kinds(client) == ["adoption", *added]
    assert client.inputs["birds"] == (8100 if added else 9500)


def test_another_timing_keeps_the_table_and_counts_each_removal_once():
    client = opened(deer())
    history = [*DEER[:-1], [2026, 1900, 520], [2027, 1750, 480]]
    setting(client, history=history)
    setting(client, removal_timing="before")
    assert client.inputs["history"] == history and client.inputs["recover_within"] == 3
    years = wildbounds.run("counts", **client.inputs).results["progress"]["years"]
    assert [(each["year"], each["done"]["removal"]) for each in years] == [(2026, 480)]
    setting(client, history=history[:-1])
    assert client.inputs["history"] == history[:-1] and client.inputs["recover_within"] == 4


def test_counts_typed_by_district_make_one_entry_with_the_others_estimated():
    month = f"{date.today().year - 1}-{date.today():%m}"
    plan = wildbounds.run("districts", districts=TABLE, **TOWN | {"count_month": month})
    client = opened(plan.adopt(day=f"{month}-01"))
    for place, birds in ((0, 900), (2, 800)):
        table = [list(row) for row in client.inputs["districts"]]
        table[place][1] = birds
        assert "is estimated" in setting(client, districts=table)
    assert kinds(client) == ["adoption", "count"] and client.inputs["uncounted"] == ["Dockside"]
    assert [row[1] for row in client.inputs["districts"]] == [900, pytest.approx(850, abs=5), 800]
    assert client.inputs["recover_within"] == 1
    assert "set by the programme" in setting(client, count_month=month)
    assert "set by the programme" in setting(client, birds=5000)
    setting(
        client, districts=[[name, n] for (name, _), n in zip(TABLE, (910, 870, 810), strict=True)]
    )
    assert kinds(client) == ["adoption", "count"] and client.inputs["uncounted"] == []
