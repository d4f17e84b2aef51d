"""What is typed is kept, in any order, and faults are told in the same units."""

import json
from itertools import permutations

import pytest

from app import server
from components.controls.typed import readings, typed_month, typed_number
from components.text.language import LOCALES, language, speaking
from tests.web.client import client_of, shown
from tests.web.test_edits import draft_of, edited

BOXES = {
    "pigeons": ("side-Total-juveniles-adults/box", "side-Range-floor-ceiling/{}-number"),
    "woodpigeon": (
        "side-Total-fledglings-one_year_olds-two_year_olds-both/box",
        "side-Range-floor-ceiling-both/{}-number",
    ),
    "goats": ("side-TableTotal-classes/box", "side-Range-floor-ceiling/{}-number"),
    "culling": ("side-TableTotal-population/box", "side-Slider-{}/box"),
    "city": ("side-Slider-birds/box", "side-Slider-{}/box"),
}


def typed(client, widget, value, **more):
    return client.edit({"kind": "widget", "widget": widget, "value": value, **more})


@pytest.mark.parametrize("numbers", [(6000, 1000, 3000), (90_000, 30_000, 50_000), (120, 20, 60)])
@pytest.mark.parametrize("model", BOXES)
def test_a_count_and_limits_are_kept_in_any_order(model, numbers):
    total, limit = BOXES[model]
    boxes, results = [total, limit.format("floor"), limit.format("ceiling")], []
    for order in permutations(zip(boxes, numbers, strict=True)):
        client = client_of(server, model)
        for box, number in order:
            answer = typed(client, box, number)
            assert "trouble" not in answer, order
        assert tuple(answer["props"][box]["value"] for box in boxes) == numbers
        results.append(client.inputs.get("capacity", client.inputs.get("baseline")))
    assert len(set(results)) == 1


def test_scaling_can_be_undone_and_spares_a_scale_that_was_set():
    client = client_of(server, "pigeons")
    undo = typed(client, BOXES["pigeons"][0], 6000)["notice"]
    assert "scaled to your numbers" in str(undo) and "Undo" in str(undo)
    client = client_of(server, "pigeons", capacity=1200)
    fault = typed(client, BOXES["pigeons"][1].format("ceiling"), 30_000)["trouble"]
    assert (
        client.inputs["capacity"] == 1200 and "not 30,000" in str(fault) and "%" not in str(fault)
    )


BUDGET, HISTORY = "side-Slider-budget/box", "side-Grid-history/grid"


@pytest.mark.parametrize("code", LOCALES)
@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("4.250.000,00", 4_250_000),
        ("4,250,000.00", 4_250_000),
        ("4\u202f250\u202f000", 4_250_000),
        ("4'250'000", 4_250_000),
        ("55.000,5", 55_000.5),
        ("55 000,5", 55_000.5),
        ("12,5", 12.5),
        ("0,125", 0.125),
        ("1e3", 1000),
        ("90k", 90_000),
        ("1,5 M", 1_500_000),
        ("€90 000", 90_000),
        ("9,5 millones de t", 9_500_000),
        ("9.500.000 t", 9_500_000),
        ("many", None),
        ("90m", None),
        ("1.2.3", None),
        ("50%", None),
    ],
)
def test_a_box_a_cell_and_a_paste_read_a_number_alike(code, text, number):
    city, counts = draft_of("city"), [draft_of("counts"), draft_of("counts")]
    cell = {"grid": HISTORY, "row": 2, "column": 1}
    with speaking(language(code)):
        edited(city, (BUDGET, text))
        edited(counts[0], cell | {"kind": "cell", "value": text})
        edited(counts[1], cell | {"kind": "paste", "text": f"{text}\r\n"})
    assert [draft.inputs["history"][2][1] for draft in counts] == [number or text] * 2
    assert city.inputs["budget"] == (number or 60_000)
    assert city.unread == ({} if number else {BUDGET: text})


@pytest.mark.parametrize(
    ("code", "thousands", "unclear"),
    [("en", "1,500", "1.500"), ("fr", "1.500", "1,500"), ("es", "1.500", "1,500")],
)
def test_only_a_count_with_the_languages_decimal_mark_is_unclear(code, thousands, unclear):
    with speaking(language(code)):
        assert typed_number(thousands, True) == 1500 and readings(unclear, True) == [1.5, 1500]
        assert typed_number(unclear, False) == 1.5


def test_an_unclear_number_is_asked_about_and_changes_nothing_meanwhile():
    client = client_of(server, "city")
    answer = typed(client, BUDGET, "90.000")
    assert "Does “90.000” mean 90 or 90000?" in answer["trouble"][0]["props"]["children"]
    assert "view" not in answer and client.inputs["budget"] == 60_000
    assert answer["props"][BUDGET]["value"] == "90.000"
    assert "download" not in client.fire("do-save", {})
    answer = client.edit(json.loads(answer["trouble"][2]["props"]["data-edit"]))
    assert "trouble" not in answer and client.inputs["budget"] == 90_000


def test_a_slider_overtakes_its_boxs_unread_text():
    draft = draft_of("city")
    edited(draft, (BUDGET, "lots"), ("side-Slider-birds/slider", 7000))
    assert draft.unread
    assert edited(draft, ("side-Slider-budget/slider", 500))["budget"] == 500 and not draft.unread


def test_one_answer_settles_a_pasted_column_and_its_other_numbers_can_too():
    client, paste = client_of(server, "counts"), {"kind": "paste", "grid": HISTORY, "row": 7}
    asked = client.edit(paste | {"column": 1, "text": "1.200\n980\n1.350"})["trouble"]
    assert "1 more cell" in asked[0]["props"]["children"]
    client.edit(json.loads(asked[2]["props"]["data-edit"]))
    assert [row[1] for row in client.inputs["history"][7:]] == [1200, 980, 1350]
    client.edit(paste | {"column": 1, "text": "1.400\n980,5"})
    assert [row[1] for row in client.inputs["history"][7:9]] == [1400, 980.5]


@pytest.mark.parametrize("text", ["March 2027", "3/2027", "2027-03", "2027-03-05", "5/3/2027"])
def test_a_month_in_several_styles(text):
    assert typed_month(text) == "2027-03" and typed_month("2027") == "2027"


def test_only_the_open_tab_is_drawn():
    client = client_of(server, "goats")
    answers = [client.edit({"kind": "tab", "tab": "risk"}), *client.steps()]
    assert set(shown(answers)["cards"]) == {"chance", "by_year", "tradeoff", "ranking"}
