"""A record that is kept by district."""

import json
from functools import cache

import numpy as np
import pytest

import cli
import wildbounds
from importing import preview
from models.core.followup.decision import decision
from models.core.followup.figures import read, unzipped, written, zipped
from models.core.followup.replay import programme_of, with_facts
from models.core.inputs import InputError
from tests.models.followup.test_record import edited, facts, kinds

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
# Three like districts with no neighbours, so each is expected to fare as the others do.
TABLE = [["Old Town", 1000], ["Dockside", 1000], ["Élysée", 1000]]
TOWN = {"count_month": "2026-03", "budget": 90_000, "confidence": 0, "recover_within": 2}
TOWN |= {"ceiling_share": 0.8, "food_cost": 300, "horizon": 5}
NOTHING = {"dovecotes": 0, "dosed": 0, "trapped": 0, "food_cut": 0}
IDLE = {name: NOTHING for name, _birds in TABLE}


@cache
def town(**changes):
    return wildbounds.run("districts", districts=TABLE, **TOWN | changes).adopt(day="2026-04-01")


def birds(result):
    return [row[1] for row in result.inputs["districts"]]


def progress(result):
    return result.results["progress"]


def table_with(result, name, column, value):
    return result._scenario.inputs.with_cells(column, {name: value})


def test_a_district_that_was_not_counted_is_scaled_as_the_others_were():
    # Left alone, each stays at 1,000. The two that were counted have 1,700 of their 2,000.
    after = town().review(2027, {"old town": 900, "ELYSEE": 800}, IDLE)
    assert birds(after) == [900, 850, 800] and after.inputs["uncounted"] == ["Dockside"]
    assert [flock.ceiling for flock in after._scenario.inputs.flocks] == [800] * 3
    assert [flock.unmanaged for flock in after._scenario.inputs.flocks] == [1000] * 3
    assert progress(after)["counts"][0]["count"] == 2550 and progress(after)["draft"] == []
    assert progress(after)["places"]["Dockside"]["counts"][0]["assumed"]
    assert facts(town().review(2027, [900, None, 800], IDLE)) == facts(after)
    mended = after.correct(2027, {"Old Town": 1000})
    assert birds(mended) == [1000, 900, 800]
    assert mended.correct(2027, {"Dockside": 950}).inputs["uncounted"] == []
    assert facts(mended.withdraw(2)) == facts(town())


def test_one_number_is_the_whole_city_s():
    after = town().review(2027, 2700, IDLE)
    assert birds(after) == [900] * 3 and len(after.inputs["uncounted"]) == 3
    assert birds(edited(after, birds=2400)) == [800] * 3


@pytest.mark.parametrize(
    ("counts", "done", "fault"),
    [
        ({"Docksde": 900}, {}, "Is it 'Dockside'"),
        ({"Dockside": 900, "dockside": 900}, {}, "is repeated"),
        ({}, {}, "At least one"),
        ([900, 900], {}, "all 3"),
        ({"Dockside": -1}, {}, "Dockside: It must be a number"),
        ([900] * 3, {"Dockside": {"shot": 1}}, "not one of the measures"),
        ([900] * 3, {"Dockside": {"dovecotes": 1.5}}, "whole number"),
        ([900] * 3, {"dovecotes": 77}, "with its place"),
    ],
)
def test_what_cannot_be_recorded_is_refused(counts, done, fault):
    with pytest.raises(InputError, match=fault):
        town().review(2027, counts, done)


def test_work_is_priced_by_district_and_a_dovecote_is_paid_for_once():
    first = IDLE | {"Dockside": NOTHING | {"dovecotes": 2, "trapped": 200, "food_cut": 0.3}}
    moved = IDLE | {"Dockside": NOTHING | {"dovecotes": 1}, "Élysée": NOTHING | {"dovecotes": 1}}
    after = town().review(2027, [900] * 3, first).review(2028, [800] * 3, moved)
    one, two = progress(after)["years"]
    assert one["spent"] == pytest.approx(2 * (12_500 + 8300) + 200 * 4.2 + 30 * 300 / 3)
    assert one["done"]["food_cut"] == 0.1 and two["spent"] == 2 * 8300 + 12_500
    assert [row.open_dovecotes for row in after._scenario.inputs.rows] == [None, 1, 1]


def test_what_is_not_said_goes_as_ordered_even_in_a_year_passed_over():
    ordered = progress(town())["places"]["Old Town"]["orders"]
    after = town().review(2028, {"Dockside": 790}, {"Dockside": {"trapped": 7}})
    first, second = progress(after)["places"]["Old Town"]["years"]
    assert first["done"] == ordered and len(second["assumed"]) == 4
    assert "trapped" not in progress(after)["places"]["Dockside"]["years"][1]["assumed"]
    assert progress(after)["years"][0]["spent"] == pytest.approx(town().results["plan"]["costs"][0])


def test_a_deadline_is_met_only_if_every_district_is_within_its_limits():
    year_on = town().review(2027, [880] * 3)
    missed = year_on.review(2028, [650, 850, 650])  # 2,150 is under the sum of 2,400.
    assert progress(missed)["deadline_missed"] and "Dockside" in missed.verdict
    assert not progress(year_on.review(2028, [790] * 3))["deadline_missed"]
    waits = year_on.amend(districts=table_with(year_on, "Dockside", "waits", True))
    assert not progress(waits.review(2028, [650, 850, 650]))["deadline_missed"]


def test_the_voted_rule_is_read_at_each_district_s_own_count():
    planned = town().inputs["adopted"]["forecasts"][0]["rows"][1][0] / 3
    after = town().review(2027, [round(share * planned) for share in (0.8, 1, 1.15)])
    model, inputs = after._scenario.model, after._scenario.inputs
    voted = decision(model, inputs).voted.plan
    costs = (voted.amounts[0] * model.at(inputs).prices).reshape(3, 4).sum(axis=1)
    assert costs[0] < costs[1] < costs[2] and voted.costs.max() <= 90_000
    by_place = [each["orders"]["trapped"] for each in progress(after)["places"].values()]
    assert sum(by_place) == progress(after)["decision"]["orders"]["trapped"]


def test_a_far_count_is_doubted_by_district_even_if_the_sum_is_near():
    slip = town().review(2027, [1700, 90, 880])
    assert "Dockside in 2027: 90 is far" in slip.verdict
    assert "is far" not in slip.correct(2027, confirmed=True).verdict


def test_the_table_s_counts_and_dovecotes_go_on_record():
    typed = edited(
        town(), districts=table_with(town(), "Dockside", "birds", 900), count_month="2027-03"
    )
    assert facts(typed) == facts(town().review(2027, {"Dockside": 900}))
    built = edited(typed, districts=table_with(typed, "Élysée", "open_dovecotes", 2))
    assert kinds(built) == ["adoption", "count", "correction"] and progress(built)["draft"] == []
    assert progress(built)["places"]["Élysée"]["years"][0]["done"]["dovecotes"] == 2
    assert edited(built, districts=built.inputs["districts"][::-1]).inputs == built.inputs


def test_dovecotes_typed_before_the_first_review_are_kept_by_it():
    draft = edited(town(), districts=table_with(town(), "Élysée", "open_dovecotes", 2))
    assert progress(draft)["draft"] == ["districts"]
    after = draft.review(2027, [880] * 3)
    assert after._scenario.inputs.rows[2].open_dovecotes == 2 and progress(after)["draft"] == []


def test_limits_and_flags_need_a_vote_and_neighbours_and_the_map_do_not():
    after = town().review(2027, [880] * 3)
    for column, value in (("ceiling", 850), ("no_trapping", True)):
        draft = progress(edited(after, districts=table_with(after, "Dockside", column, value)))
        assert draft["draft"] == ["districts"] and "terms" in draft["decision"]["needs_vote"]
    linked = progress(edited(after, neighbours=[["Old Town", "Dockside"]]))
    assert linked["draft"] == ["neighbours"] and "terms" not in linked["decision"]["needs_vote"]
    assert progress(edited(after, map_shows="cost", map_year=2))["draft"] == []


def test_an_option_takes_the_record_s_counts():
    after, model = town().review(2027, [900, None, 800], IDLE), town()._scenario.model
    option = model.inputs.parse(TOWN | {"districts": TABLE[::-1], "budget": 70_000})
    loaded = with_facts(model, option, after._scenario.inputs)
    assert [row.birds for row in loaded.rows] == [900, 850, 800] and loaded.budget == 70_000


def test_other_districts_begin_a_new_programme():
    after = town().review(2027, [880] * 3)
    other = edited(after, districts=[*after.inputs["districts"][:2], ["Heath", 500]])
    assert "Draft" in other.verdict and other.tables
    with pytest.raises(InputError, match="not those of the plan"):
        other.review(2028, [800] * 3)
    anew = other.adopt()
    assert programme_of(anew._scenario.inputs).first.year == 2027
    assert progress(anew)["draft"] == [] and progress(anew)["decision"]["finding"] == "adopted"
    ceilings = [f.ceiling for f in anew.review(2028, [790, 790, 400])._scenario.inputs.flocks]
    assert ceilings == [800, 800, 400]


def test_a_split_count_stays_as_it_was_split():
    rows = [[name, None, None, None, None, people] for name, people in (("A", 10), ("B", 30))]
    split = wildbounds.run("districts", districts=rows, birds=2000, **TOWN).adopt()
    assert progress(split)["draft"] == [] and edited(split).inputs == split.inputs
    after = split.review(2027, {"A": 450}, {"A": NOTHING, "B": NOTHING})
    assert birds(after) == [450, 1350] and after.inputs["first_counts"] == [["A", 500], ["B", 1500]]
    assert facts(after.withdraw(2)) == facts(split)
    assert kinds(edited(split, birds=2400)) == ["adoption", "correction"]


def test_the_command_line_takes_counts_and_work_by_name(tmp_path, capsys):
    town().save(first := tmp_path / "2026.json")
    command = ["review", str(first), "--year", "2027", "-o", str(second := tmp_path / "2027.json")]
    assert cli.main([*command, "--count", "Dockside=9000"]) != 0
    assert "in Dockside" in capsys.readouterr().err
    assert cli.main([*command, "--count", "elysee=900", "--done", "Old Town:dovecotes=1"]) == 0
    same = town().review(2027, {"Élysée": 900}, {"Old Town": {"dovecotes": 1}})
    assert json.loads(second.read_text())["inputs"]["districts"] == same.inputs["districts"]


@pytest.mark.parametrize("broken", [None, {"ordered": "1;2", "done": "1;2"}, {"done": "1 2;3"}])
def test_a_log_whose_places_do_not_fit_is_refused(broken):
    after = town().review(2027, [880] * 3)
    adoption, count = after.inputs["log"]
    with pytest.raises(InputError):
        edited(after, log=[adoption, count | {"places": broken and count["places"] | broken}])


def test_figures_are_kept_short():
    assert written(np.array([[1900, np.nan], [0.25, np.inf]])) == "1900 -;0.25 -"
    assert read("1 2;3 4").tolist() == [[1, 2], [3, 4]]
    assert unzipped(zipped({"a": [1.0, 10.05]})) == {"a": [1, 10.05]}
    with pytest.raises(ValueError):
        unzipped(zipped("x" * 9_000_000))


def test_the_rule_of_many_districts_is_read_back_from_its_packed_form():
    rows = [[name, 500] for name in "ABCDE"]
    adopted = wildbounds.run("districts", districts=rows, **TOWN).adopt()
    assert "zipped" in adopted.inputs["log"][0]["rule"]
    planned = adopted.inputs["adopted"]["forecasts"][0]["rows"][1][0]
    ruled = progress(adopted.review(2027, planned))["decision"]["voted_rule"]
    assert ruled["cost"] == pytest.approx(adopted.results["plan"]["costs"][1], rel=0.05)


def test_a_record_too_large_to_open_again_is_refused(monkeypatch):
    adopted = town()
    monkeypatch.setattr("models.core.followup.log.MOST_LOG_BYTES", 1000)
    with pytest.raises(InputError, match="record is full"):
        adopted.review(2027, [880] * 3)


def test_a_voted_rule_that_the_budget_no_longer_buys_gives_no_orders():
    poor = town().amend(budget=500).review(2027, [950] * 3).review(2028, {"Dockside": 990})
    assert (
        progress(poor)["decision"]["orders"] == {} == progress(poor)["places"]["Élysée"]["orders"]
    )
    assert progress(poor)["years"][1]["spent"] is None and poor.tables


def test_a_plan_without_its_log_opens_and_can_only_be_adopted_anew():
    bare = edited(town(), log=[])
    assert "new vote" in bare.verdict and progress(bare.adopt())["decision"]["finding"] == "adopted"
    with pytest.raises(InputError, match="not those of the plan"):
        bare.review(2027, [880] * 3)


def test_imported_counts_go_on_record_and_leave_the_dovecotes_open():
    after = town().review(2027, [880] * 3, {"Dockside": {"dovecotes": 2}})
    sheet = b"District,Birds\nELYSEE,700\nDockside,760\nOld Town,780"
    imported = preview(after._scenario, sheet, {}).scenario.inputs
    dated = edited(after, **imported.model_dump(mode="json") | {"count_month": "2028-03"})
    assert birds(dated) == [780, 760, 700] and kinds(dated) == ["adoption", "count", "count"]
    assert dated._scenario.inputs.rows[1].open_dovecotes == 2
    assert progress(dated)["decision"]["needs_vote"].count("terms") == 0
