import pytest

import wildbounds
from models.core.inputs import InputError
from models.districts import DistrictInputs

BLANK = [None] * 4
SQUARE = "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))"


def parsed(rows, **inputs):
    return DistrictInputs.parse({"districts": rows, **inputs})


def test_limits_come_from_the_table_or_else_from_one_rule():
    rows = [["A", 1000, None, None, None, None, 2], ["B", 300, 900, 20, 250, None, 4]]
    by_share = parsed(rows, counted_share=0.5, ceiling_share=0.4).flocks
    assert [flock[2:6] for flock in by_share] == [(2000, 2000, 200, 800), (600, 900, 20, 250)]
    by_area = parsed(rows, limits_by="density", ceiling_density=300, floor_density=25).flocks
    assert [flock[4:6] for flock in by_area] == [(50, 600), (20, 250)]


@pytest.mark.parametrize(("by", "shares"), [("inhabitants", [750, 250]), ("area", [200, 800])])
def test_districts_with_no_count_share_the_rest_of_the_citys_and_are_marked(by, shares):
    rows = [["A", *BLANK, 3000, 1], ["B", *BLANK, 1000, 4], ["C", 200]]
    inputs = {"districts": rows, "birds": 1200, "split_by": by, "confidence": 0}
    result = wildbounds.run("districts", **inputs)
    plan = result.results["plan"]["districts"].values()
    assert [each["totals"][0] for each in plan] == pytest.approx([*shares, 200])
    assert [each["assumed"] for each in plan] == [True, True, False]
    assert (
        result.verdict.startswith("Subject to the warning")
        and "A and B are assumed" in result.verdict
    )


@pytest.mark.parametrize(
    ("rows", "inputs", "place", "words"),
    [
        ([["Nord", 9], ["nord ", 8]], {}, "districts.1.0", "is repeated"),
        ([["", 9]], {}, "districts.0.0", "needs a name"),
        ([["A", 9], ["B"]], {}, "districts.1.1", "needs a count"),
        ([["A"]], {"birds": 9}, "districts.0.5", "Inhabitants"),
        ([["A", 90], ["B", *BLANK, 5]], {"birds": 80}, "birds", "add up to more"),
        ([["A", 9]], {"limits_by": "density"}, "districts.0.6", "needs an area"),
        ([["A", 900, None, 700]], {}, "districts.0.3", "must be under its ceiling"),
        ([["A", 900, 20]], {}, "districts.0.2", "over 10 times"),
        ([["A", "many"]], {}, "districts.0.1", "must be a number"),
        ([["A", 9, *BLANK, *BLANK, False, False, False, True]], {}, "districts", "set to wait"),
        ([], {}, "districts", "1 to 300 rows"),
        ([[f"D{i}", 9] for i in range(301)], {}, "districts", "1 to 300 rows"),
        ([["A", 9]], {"neighbours": [["A", "B"]]}, "neighbours.0.1", "not in the table"),
        ([["A", 9]], {"neighbours": [["A", "A"]]}, "neighbours.0.1", "its own neighbour"),
        (
            [["A", 9]],
            {"outlines": [["A", "POLYGON ((0 0, 1 1, 1 0, 0 1, 0 0))"]]},
            "outlines",
            "crosses",
        ),
        ([["A", 9]], {"outlines": [["A", "POINT (1 1)"]]}, "outlines", "a polygon"),
        ([["A", 9]], {"outlines": [["A", SQUARE.replace("1", "4000")]]}, "outlines", "longitude"),
        ([["A", 9]], {"outlines": [["A", SQUARE]] * 2}, "outlines", "same name"),
    ],
)
def test_bad_input_is_refused_with_its_place_and_cause(rows, inputs, place, words):
    with pytest.raises(InputError) as refusal:
        parsed(rows, **inputs)
    assert words in refusal.value.problems[place]


def test_the_examples_map_stays_with_its_own_districts_only():
    example = DistrictInputs()
    fewer = parsed(example.districts[1:])
    assert len(fewer.outlines) == 9 and 0 < len(fewer.neighbours) < len(example.neighbours)
    own = parsed([["Dockside", 100], ["Old Town", 200]])
    assert own.outlines == own.neighbours == ()


def test_a_pair_that_is_listed_twice_counts_once():
    rows, terms = [["A", 2000], ["B", 500, None, 0, 600]], {"confidence": 0}
    once, twice = (
        wildbounds.run("districts", districts=rows, neighbours=pairs, **terms).results["plan"]
        for pairs in ([["A", "B"]], [["B", "A"], ["A", "B"], ["", ""]])
    )
    assert once == twice and once["districts"]["B"]["totals"][1] != pytest.approx(500, abs=0.5)
