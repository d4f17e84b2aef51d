"""The years that a life table's classes last, from their names."""

import pytest

from tests.importing.herd import asked, imported, sheet

HEAD = "Class,Count,Annual survival,Births"
RATES = [(60, 0.6, 0), (35, 0.85, 0.1), (150, 0.92, 0.4), (30, 0.6, 0.2)]


def classes(names, head=HEAD):
    return sheet(
        head, [(name, *rates) for name, rates in zip(names.split("|"), RATES, strict=False)]
    )


def years(found):
    assert found.scenario, (found.fault, found.choices)
    return [row.years for row in found.scenario.inputs.life_table]


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ("Calves|Yearlings|Adults 2-9|Old 10+", [1, 1, 8, 1]),
        ("Calves|Yearlings|Adults (2–9 years)|Senescent", [1, 1, 8, 1]),
        ("Calves|Yearlings|Adults 2 to 9", [1, 1, 8]),
        ("Kitze|Jährlinge|Adulte 2 bis 7|Alte 8-11", [1, 1, 6, 4]),
        ("Faons|1-2 ans|2 à 9 ans|Vieux", [1, 1, 7, 1]),
        ("Calves 0-11 months|Yearlings|Adults 2-9 yrs|Old", [1, 1, 8, 1]),
        ("Young|Subadults|Adults 2+|Old 12+", [1, 1, 10, 1]),
        ("Stage 1|Stage 2|Stage 3|Stage 4", [1, 1, 1, 1]),
        ("Hatchlings|Small 10-40 cm|Large 41-80 cm|Adults", [1, 1, 1, 1]),
    ],
)
def test_a_range_of_ages_gives_the_years_whatever_the_other_names(names, expected):
    assert years(imported(classes(names), "culling", step="12")) == expected


def test_ages_in_a_column_of_their_own():
    names = "Calves,0|Yearlings,1|Adults,2-9|Old,10+"
    content = classes(names, HEAD.replace("Class", "Class,Age"))
    assert years(imported(content, "culling")) == [1, 1, 8, 1]


def test_a_blank_in_a_column_of_years_is_told_by_the_name():
    names = "Calves,1|Yearlings,|Adults 2-9,|Old,3"
    content = classes(names, HEAD.replace("Class", "Class,Years in class"))
    assert years(imported(content, "culling")) == [1, 1, 8, 3]


def test_a_class_that_must_fill_a_gap_in_the_ages_is_asked_about():
    content = classes("Calves|Yearlings|Adults|Old 10+")
    assert list(asked(imported(content, "culling"))) == ["years.Adults"]
    assert years(imported(content, "culling", **{"years.Adults": "8"})) == [1, 1, 8, 1]


@pytest.mark.parametrize("first", ["Calves,1,0\nYearlings", "0,1,0\n1"])
def test_survivors_by_classes_of_several_years_are_not_read_as_single_years(first):
    content = f"Age,lx,mx\n{first},0.6,0.2\nAdults 2-9,0.5,0.5\n"
    assert "classes of different lengths" in imported(content, "culling").fault


def test_goats_take_their_years_from_names_too():
    content = (
        "Class,Sex,Count,Survival,Natality\nKids,young,90,0.7,0\nDoes 1-6,female,80,0.9,0.8\n"
        "Old does,female,30,0.7,0.5\nBucks 1-4,male,50,0.8,0\nOld bucks,male,20,0.7,0\n"
    )
    found = imported(content, "goats").scenario.inputs.classes
    assert [row.years for row in found] == [1, 6, 1, 4, 1]
