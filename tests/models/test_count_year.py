"""The calendar of a model that counts once a year."""

from datetime import date

import pytest

import wildbounds
from components.text.dates import Calendar, YearlyCounts, clock_of
from models.core.assessment import Depth
from models.core.followup.adopting import adopted, reviewed
from models.core.model import Model
from models.core.registry import MODEL_NAMES, find_model
from tests.toy.hares import Hares

HARES = Model(Hares)
THIS_YEAR = date.today().year


@pytest.mark.parametrize("model", [*map(find_model, MODEL_NAMES), HARES], ids=lambda m: m.name)
def test_every_assessment_has_a_calendar(model):
    assessment = model.assess(model.inputs(), Depth.QUICK)
    assert clock_of(assessment).date(3)[-4:].isdigit()


@pytest.mark.parametrize(
    ("inputs", "year"),
    [
        ({"anchovy": 9e6}, 2019),
        ({"anchovy": 8e6}, THIS_YEAR),
        ({"anchovy": 9e6, "count_year": 2022}, 2022),
    ],
)
def test_a_blank_year_is_that_of_the_count_that_stands_for_today(inputs, year):
    history = [[2018, 8e6, 1, 1, 1], [2019, 9e6, 1, 1, 1], [2020, None, 1, 1, 1]]
    scenario = find_model("fishery").inputs.parse(inputs | {"history": history})
    assert scenario.start_year == scenario.dated().count_year == year


def test_the_year_does_not_change_the_advice_or_compute_it_again():
    first, second = (HARES.assess(HARES.inputs(count_year=year)) for year in (2020, 2031))
    assert first.risk is second.risk
    assert (first.start_year, second.start_year) == (2020, 2031)


def test_a_review_moves_the_year_on_and_a_file_without_one_takes_it_from_its_record():
    inputs = adopted(HARES, HARES.inputs(count_year=2020), date(2021, 1, 5))
    later = reviewed(HARES, inputs, 2022, [420], [None, None])
    assert (inputs.adopted.first_year, later.count_year) == (2020, 2022)
    assert later.reset("count_year").start_year == 2022


def test_a_year_that_cannot_be_one_is_refused():
    with pytest.raises(wildbounds.InputError, match="count_year"):
        HARES.inputs.parse({"count_year": 26})


def test_dates_are_rounded_up():
    march = Calendar.starting("2027-03")
    assert [march.date(t) for t in (0, 0.09, 1, 1 + 1e-9)] == [
        "Mar 2027",
        "May 2027",
        "Mar 2028",
        "Mar 2028",
    ]
    assert march.by(0.09) == "in 2 months (May 2027)"
    assert march.when(0.09) == "in 1 month (Apr 2027)"
    assert [YearlyCounts(2027).date(t) for t in (0, 2.2, 3)] == ["2027", "2030", "2030"]
