"""Adding up sites: totals, rows with no site, sites that come and go, and repeated values."""

import random

import pytest

import cli
from tests.importing.herd import YEARS, asked, columns, history, imported, sheet, told

HEAD, ALL = "Year,Unit,Count,Harvest", {"keep.Unit": "all"}
SIZES = {"Fell": (340, 45), "Moor": (260, 31), "Wood": (150, 22)}


def units(sizes=SIZES):
    return [
        (year, name, count + 3 * i, cull + i)
        for i, year in enumerate(YEARS)
        for name, (count, cull) in sizes.items()
    ]


def sums(rows):
    return [
        (year, *(sum(row[at] or 0 for row in rows if row[0] == year) for at in (2, 3)))
        for year in YEARS
    ]


def totals(rows, label, factor=1):
    return [(year, label, round(n * factor), round(cull * factor)) for year, n, cull in sums(rows)]


@pytest.mark.parametrize("label", ["Provincewide", "Kraj", "Hele landet", "", 99])
@pytest.mark.parametrize("factor", [0.97, 1, 1.02, 1.045])
def test_a_row_near_the_sum_of_the_others_is_their_total(label, factor):
    rows = units()
    found = imported(sheet(HEAD, [*totals(rows, label, factor), *rows]), **ALL)
    assert history(found) == sums(rows) and "Not added" in told(found)


def test_a_near_total_of_only_two_sites_is_asked_about():
    rows = units({"Fell": (340, 45), "Moor": (260, 31)})
    rows += totals(rows, "Dale", 1.03)
    content = sheet(HEAD, rows)
    assert "Dale" in asked(imported(content, **ALL))["total.Dale"]
    assert history(imported(content, **ALL, **{"total.Dale": "part"})) == sums(rows)
    assert history(imported(content, **ALL, **{"total.Dale": "total"})) == sums(rows[:-5])


def test_a_large_site_whose_harvest_is_no_total_is_added():
    rows = units({"Fell": (620, 20), "Moor": (350, 61), "Wood": (260, 52)})
    assert history(imported(sheet(HEAD, rows), **ALL)) == sums(rows)


def test_a_near_total_in_a_column_or_of_each_sex():
    wide = columns("Year,A,B,C,Borough", [50] * 5, [70] * 5, [90] * 5, [214, 216, 213, 215, 217])
    assert history(imported(wide, "pigeons", count="all"), 2) == [(year, 210) for year in YEARS]
    rows = units()
    by_sex = [
        (year, unit, sex, count * times, cull * times)
        for year, unit, count, cull in [*rows, *totals(rows, "Shire", 1.02)]
        for sex, times in (("F", 2), ("M", 1))
    ]
    found = imported(sheet("Year,Unit,Sex,Count,Harvest", by_sex), **ALL, **{"keep.Sex": "all"})
    assert history(found) == [(year, 3 * count, 3 * cull) for year, count, cull in sums(rows)]


@pytest.mark.parametrize("seed", range(30))
def test_honest_sites_are_added_up_or_asked_about(seed):
    draw = random.Random(seed)
    sizes = {f"Beat {at}": draw.randint(40, 900) for at in range(draw.randint(2, 6))}
    rows = [
        (year, name, round(size * draw.uniform(0.9, 1.1)), round(size * draw.uniform(0.1, 0.2)))
        for name, size in sizes.items()
        for year in YEARS
    ]
    found = imported(sheet(HEAD, rows), **ALL)
    answers = {} if found.scenario else dict.fromkeys(asked(found), "part")
    assert history(imported(sheet(HEAD, rows), **ALL, **answers)) == sums(rows)


@pytest.mark.parametrize("label", ["", "Unknown", "NA", "unbekannt", "?"])
def test_rows_with_no_site_add_to_their_own_years(label):
    rows = [*units(), (2017, label, None, 8), (2019, label, None, 5), (2019, label, None, 6)]
    found = imported(sheet(HEAD, rows), **ALL)
    assert history(found) == sums(rows)
    assert "name no site: row 17, row 18, row 19" in told(found)
    assert "having no numbers" not in told(found)


def test_a_count_with_no_site_may_be_of_the_site_that_its_year_lacks():
    rows = units()
    content = sheet(
        HEAD, [(y, "" if (y, n) == (2018, "Moor") else n, *rest) for y, n, *rest in rows]
    )
    assert list(asked(imported(content, **ALL))) == ["site.B9"]
    assert history(imported(content, **ALL, **{"site.B9": "Moor"})) == sums(rows)


def test_years_from_before_the_sites_keep_their_whole():
    rows = [(2016, "", 700, 90), *units()[3:]]
    assert history(imported(sheet(HEAD, rows), **ALL)) == sums(rows)


def test_a_site_that_is_written_once_holds_for_its_years():
    rows = sorted(units(), key=lambda row: row[1])
    content = sheet("Unit,Year,Count,Harvest", [(n * (y == 2016), y, *r) for y, n, *r in rows])
    assert history(imported(content, **ALL)) == sums(rows)


@pytest.mark.parametrize("years", [[2016], [2019, 2020], [2017, 2019], YEARS[1:]])
@pytest.mark.parametrize("label", ["Total", "Gesamt", "Razem"])
def test_the_total_tells_that_a_small_site_did_not_exist(years, label):
    rows = [*units(), *((year, "Isle", 38, 4) for year in years)]
    found = imported(sheet(HEAD, [*rows, *totals(rows, label)]), **ALL)
    assert history(found) == sums(rows) and "not to have existed" in told(found)


def test_a_large_site_that_the_total_omits_is_asked_about():
    rows = [row for row in units() if row[:2] != (2018, "Fell")]
    content = sheet(HEAD, [*rows, *totals(rows, "Total")])
    assert "Fell (2018)" in asked(imported(content, **ALL))["absent"]
    assert history(imported(content, **ALL, absent="total")) == sums(rows)
    _year, count, cull = history(imported(content, **ALL, absent="gap"))[2]
    assert count == pytest.approx(sums(units())[2][1], abs=3) and cull is None


def test_with_no_total_a_site_can_be_said_to_have_had_none():
    rows = [*units(), (2020, "Isle", 38, 4)]
    assert history(imported(sheet(HEAD, rows), **ALL, gaps="zero")) == sums(rows)


@pytest.mark.parametrize("classes", [("Male", "Female"), ("Bow", "Gun", "Trap")])
def test_an_estimate_that_is_repeated_for_each_class_is_taken_once(classes):
    rows = [
        (y, unit, name, n, cull + at)
        for y, unit, n, cull in units()
        for at, name in enumerate(classes)
    ]
    content = sheet("Year,Unit,Kind,Estimate,Harvest", rows)
    culls = [sum(row[4] for row in rows if row[0] == year) for year in YEARS]
    found = imported(content, **ALL, **{"keep.Kind": "all"})
    assert history(found) == [
        (y, n, cull) for (y, n, _), cull in zip(sums(units()), culls, strict=True)
    ]
    assert "taken once" in told(found)
    added = imported(content, **ALL, **{"keep.Kind": "all", "repeated.Estimate": "add"})
    assert history(added)[0][1] == 750 * len(classes)


def test_an_estimate_on_rows_that_nothing_tells_apart_is_taken_once():
    rows = [(year, 500 + year % 7, cull + year % 5) for year in YEARS for cull in (20, 35)]
    found = imported(sheet("Year,Population,Shot", rows), repeats="all")
    assert history(found) == [(year, 500 + year % 7, 55 + 2 * (year % 5)) for year in YEARS]


def test_equal_sites_are_asked_about():
    rows = [(year, name, 300 + year % 9) for year in YEARS for name in "AB"]
    assert list(asked(imported(sheet("Year,Unit,Count", rows), **ALL))) == ["repeated.Count"]


@pytest.mark.parametrize(
    ("keep", "reason"),
    [("Unit=Fel", "'Fel' is not among the choices"), ("Unti=all", "no column 'unti'")],
)
def test_the_command_says_why_an_answer_did_not_do(keep, reason, tmp_path, capsys):
    (path := tmp_path / "units.csv").write_text(sheet(HEAD, units()))
    flags = ["--answer", "removal_timing=after", "--keep", keep]
    assert cli.main(["import", "counts", str(path), *flags]) == 2
    printed = capsys.readouterr().err
    assert reason in printed and "Not used" not in printed


def test_the_command_names_an_answer_that_the_whole_import_did_not_use(tmp_path, capsys):
    (path := tmp_path / "counts.csv").write_text(columns("Year,Count", [50, 60, 55, 58, 61]))
    assert cli.main(["import", "counts", str(path), "--answer", "removal_timing=after"]) == 0
    assert "Not used for this file: removal_timing" in capsys.readouterr().err


def test_a_renamed_site_is_not_estimated_beside_itself():
    rows = [(y, "Heath" if name == "Moor" and y > 2018 else name, *r) for y, name, *r in units()]
    assert "never share a year" in asked(imported(sheet(HEAD, rows), **ALL))["gaps"]
    assert history(imported(sheet(HEAD, rows), **ALL, gaps="zero")) == sums(rows)
    shouted = sheet(HEAD, rows).replace("Heath", "MOOR")
    assert history(imported(shouted, **ALL)) == sums(rows)
