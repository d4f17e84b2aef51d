import json
from datetime import date
from urllib.parse import parse_qsl, urlsplit

import pytest
from hypothesis import given

from models import VERSION
from models.core.inputs import InputError
from models.core.registry import find_model
from models.core.scenario import Pin, Scenario, from_query
from models.core.scenario.files import from_file
from models.pigeons import MODEL
from tests.models.pigeons.reference import scenarios


def document(**inputs):
    return json.dumps({"format": 1, "model": "pigeons", "inputs": inputs})


def opened(link):
    parts = urlsplit(link)
    return from_query(find_model(parts.path[1:]), dict(parse_qsl(parts.query)))


@given(scenarios())
def test_files_and_links_give_back_the_same_inputs(inputs):
    scenario = Scenario(MODEL, inputs.changed(show_flow=True, count_month="2027-03"))
    assert from_file(json.dumps(scenario.document()).encode()) == scenario
    assert opened(scenario.link()) == (scenario, {})


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_files_saved_by_windows_editors_open(encoding):
    assert from_file((document(floor=0.7) + "\r\n").encode(encoding)).inputs.floor == 0.7


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (document(celing=0.5), "Did you mean ceiling"),
        (document(floor=0.8, ceiling=0.5), "floor: .*below the ceiling"),
        (document(egg_removal=30), r"egg_removal: .*0% to 100% \(0 to 1\)"),
        (document(adults=-1), "adults"),
        (document(adults=True), "adults"),
        (document(adults=None), "adults: .*empty"),
        (document(adults=float("nan")), "adults"),
        (document(adults=10**400), "adults"),
        (document(horizon=10**400), "horizon"),
        (document(adults=50_000), "adults: .*capacity"),
        (document(horizon=2.5), "horizon: .*whole number"),
        (document(review_period="week"), "review_period: .*month, quarter, year"),
        (document(count_month="March"), "count_month: .*2027-03"),
        ('{"format": 2, "model": "pigeons"}', "format"),
        ('{"format": 1, "model": ["dodo"]}', "model"),
        ('{"format": 1, "model": "pigeons", "input": {}}', "'input'"),
        ('{"format": 1, "model": "pigeons", "inputs": [1]}', "inputs"),
        (
            '{"format": 1, "inputs": {"floor": 0.1, "floor": 0.2}}',
            "'floor' is given more than once",
        ),
        ('{"format": 1,\n "model" "pigeons"}', "line 2"),
        ("[]", "JSON object"),
        ("", "empty"),
        ("[" * 100_000, "nested"),
        (" " * 5_000_000, "4 MB"),
    ],
    ids=range(23),
)
def test_a_bad_file_names_its_fault(content, named):
    with pytest.raises(InputError, match=named):
        from_file(content.encode())


def test_a_bad_link_keeps_its_good_inputs():
    query = {"floor": "abc", "adults": "123", "celing": "1", "horizon": ["5", "6"]}
    scenario, problems = from_query(MODEL, query)
    assert scenario.inputs == MODEL.inputs(adults=123)
    assert set(problems) == {"floor", "celing", "horizon"}


def test_a_link_that_conflicts_with_a_default_loses_only_that_input():
    scenario, problems = from_query(MODEL, {"ceiling": "0.3", "adults": "123"})
    assert scenario.inputs == MODEL.inputs(adults=123)
    assert "ceiling" in problems


def test_files_and_links_hold_the_month_of_the_count_and_files_the_version():
    model, month = find_model("pigeons"), f"{date.today():%Y-%m}"
    inputs = model.inputs(floor=0.7)
    scenario = Scenario(model, inputs, (Pin("A", "advised", inputs),))
    opened = from_file(scenario.file())
    assert opened.inputs.count_month == opened.pinned[0].inputs.count_month == month
    assert json.loads(scenario.file())["version"] == VERSION
    assert scenario.link() == f"/pigeons?count_month={month}&floor=0.7"
    assert Scenario(model, inputs.changed(count_month="2020-03")).link().count("2020-03") == 1
