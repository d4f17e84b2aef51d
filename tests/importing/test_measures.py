"""Telling counts from removals, and finding every removal of the counted animals."""

import pytest

from tests.importing.herd import (
    COUNTS,
    CULLS,
    HERD,
    UNCULLED,
    YEARS,
    asked,
    columns,
    history,
    imported,
    sheet,
    told,
)

BOW, ROAD = [12, 15, 11, 19, 16], [3, 0, 4, 2, 5]


@pytest.mark.parametrize("model", ["counts", "pigeons", "city", "woodpigeon"])
@pytest.mark.parametrize(
    "head",
    [
        "Year,Number shot",
        "Year,Harvest count",
        "Jahr,Anzahl erlegter Rehe",
        "Jahr,Jagdstrecke",
        "Année,Nombre de sangliers tués",
        "Año,Número de ciervos abatidos",
        "Jaar,Aantal geschoten",
        "År,Antal skjutna älgar",
        "År,Antall felte hjort",
        "Anno,Capi abbattuti",
    ],
)
def test_animals_shot_are_no_counts(head, model):
    found = imported(columns(head, CULLS), model)
    assert "no counts" in found.fault and all(choice.value for choice in found.choices)


@pytest.mark.parametrize(
    "content",
    [
        columns("Year,Hunters,Harvest", COUNTS, CULLS),
        columns("Year,Quota,Stags shot,Hinds shot", COUNTS, CULLS, BOW),
        columns("Year,Rifle harvest,Bow", CULLS, BOW),
        columns("Year,Bulls,Cows,Total harvest", ROAD, BOW, map(sum, zip(ROAD, BOW, strict=True))),
    ],
)
def test_columns_that_come_with_a_harvest_are_no_counts(content):
    assert "no counts" in imported(content).fault
    assert "no counts" in imported(content, count="B").fault


@pytest.mark.parametrize(
    "content",
    [
        "Roe deer shot on the estate\n" + columns("Year,Number", CULLS),
        columns("Year,What,Value", ["Harvest"] * 5, CULLS),
    ],
)
def test_a_caption_that_speaks_of_removals_is_asked_about(content):
    assert list(asked(imported(content))) == ["holds"]
    assert "no counts" in imported(content, holds="removed").fault
    assert [row[1] for row in history(imported(content, holds="living"))] == CULLS


def test_a_bag_can_still_be_used_as_an_index():
    found = imported(columns("Year,Bag", COUNTS), count="B", removed="none")
    assert history(found) == UNCULLED and "no counts" in told(found)


@pytest.mark.parametrize(
    "head",
    [
        "Year,Post-harvest population,Pre-season cull",
        "Year,Count before the autumn cull,Culled after count",
        "Jahr,Bestand nach Abschuss,Erlegt",
        "År,Bestand før felling,Felte dyr",
        "Year,Capture-recapture estimate,Number killed",
        "Year,Deer seen by hunters,Roe harvest",
        "Deer counts and culls\nYear,Number,Shot",
    ],
)
def test_a_count_may_mention_the_cull(head):
    assert history(imported(columns(head, COUNTS, CULLS))) == HERD


@pytest.mark.parametrize(
    "content",
    [
        columns("Year,Landings (t)", COUNTS),
        columns("Year,Sprat catch,Cod catch", COUNTS, CULLS),
        columns("Año,Capturas,Effort,TAC", COUNTS, CULLS, COUNTS),
    ],
)
def test_catches_alone_are_told_to_need_a_stock(content):
    assert "no stock size" in imported(content, "fishery").fault


@pytest.mark.parametrize("parts", ["Archery,Road", "Jousi,Kolarit", "Number by bow,Collisions"])
def test_columns_beside_a_harvest_can_be_added_to_it(parts):
    content = columns(f"Year,Count,Rifle harvest,{parts}", COUNTS, CULLS, BOW, ROAD)
    questions = asked(imported(content))
    assert all(
        name in label for name, label in zip(parts.split(","), questions.values(), strict=True)
    )
    both = history(imported(content, **{"add.D": "yes", "add.E": "yes"}))
    assert [row[2] for row in both] == [106, 119, 112, 139, 130]
    one = history(imported(content, **{"add.D": "no", "add.E": "yes"}))
    assert [row[2] for row in one] == [94, 104, 101, 120, 114]


@pytest.mark.parametrize(
    "content",
    [
        columns("Year,Count,Harvest,Bow hunters,Snow days", COUNTS, CULLS, BOW, ROAD),
        columns("Year,Count,Harvest,Xyz", COUNTS, CULLS, [1.5, 2.25, 1.75, 3.5, 2.5]),
        columns("Year,Count,Total harvest,Stags", COUNTS, CULLS, BOW),
        columns("Year,Count,Harvest,Bow,Gun", COUNTS, CULLS, BOW, [79, 89, 86, 99, 93]),
    ],
)
def test_columns_that_cannot_be_more_of_a_harvest_are_not_asked_about(content):
    assert history(imported(content)) == HERD


def test_discards_can_be_added_to_landings():
    content = columns("Year,Hake biomass (t),Hake landings (t),Discards (t)", COUNTS, CULLS, BOW)
    assert list(asked(imported(content, "fishery"))) == ["add.D"]
    found = imported(content, "fishery", **{"add.D": "prey_catch"})
    assert history(found)[0] == (2016, 742, 103)
    other = content.replace("Discards (t)", "Discards (kg)")
    assert "another unit" in imported(other, "fishery", **{"add.D": "prey_catch"}).fault


@pytest.mark.parametrize("model", ["counts", "pigeons"])
def test_counts_are_never_offered_added_to_culls(model):
    content = columns("Year,East,West,Culled", COUNTS, COUNTS[::-1], CULLS)
    found = imported(content, model, count="all")
    assert history(found, 2)[0] == (2016, 742 + 798)
    options = next(choice.options for choice in found.choices if choice.key == "count")
    assert options["all"] == "Add up East, West"
    unknown = imported(columns("Year,Population,Kilövés", COUNTS, CULLS), model)
    assert all("all" not in choice.options for choice in unknown.choices)


@pytest.mark.parametrize(
    "head", ["Year,Wolf population,Moose harvest", "Jahr,Luchs Bestand,Rehwild Abschuss"]
)
def test_the_vast_harvest_of_another_species_is_left_out(head):
    found = imported(columns(head, COUNTS, [90 * cull for cull in CULLS]))
    assert history(found) == UNCULLED and "other animals" in told(found)


@pytest.mark.parametrize(
    ("head", "times"), [("Year,Count,Harvest", 300), ("Year,Red deer count,Boar shot", 1)]
)
def test_a_removal_of_another_size_or_name_is_asked_about(head, times):
    content = columns(head, COUNTS, [times * cull for cull in CULLS])
    assert list(asked(imported(content))) == ["species.C"]
    assert history(imported(content, **{"species.C": "other"})) == UNCULLED
    assert history(imported(content, **{"species.C": "same"}))[0] == (2016, 742, 91 * times)


def test_of_two_species_harvests_the_counted_one_is_used():
    content = columns("Year,Lynx count,Hare harvest,Lynx shot", COUNTS, BOW, CULLS)
    assert history(imported(content)) == HERD


def test_a_large_harvest_that_can_be_is_not_asked_about():
    boar = imported(columns("Year,Spring count,Harvest", CULLS, [2 * cull for cull in CULLS]))
    assert history(boar)[0] == (2016, 91, 182)
    rows = [(year, 40 + year % 3, 9000) for year in YEARS]
    assert history(imported(sheet("Year,Count (thousands),Harvest", rows)))[0][1:] == (40000, 9000)


def test_a_catch_far_above_its_stock_is_asked_about():
    content = columns("Year,Cod biomass (t),Cod catch (t)", CULLS, [70 * n for n in COUNTS])
    assert list(asked(imported(content, "fishery"))) == ["species.C"]


def test_the_living_of_a_class_are_not_taken_for_more_of_its_harvest():
    content = columns("Year,Females,Males,Females shot,Males shot", COUNTS, CULLS, BOW, ROAD)
    assert history(imported(content, count="Females", removals="all"))[0] == (2016, 742, 15)


def test_a_removal_that_the_user_picks_is_not_overruled_by_its_header():
    content = columns("Year,Bear Creek count,Deer shot", COUNTS, CULLS)
    assert history(imported(content, removed="Deer shot")) == HERD
