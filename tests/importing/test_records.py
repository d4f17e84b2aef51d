"""Cells and rows that record nothing: codes for "not counted", and plans."""

from datetime import date

import pytest

from tests.importing.herd import COUNTS, CULLS, HERD, asked, columns, history, imported, sheet, told

HEAD, THIS_YEAR = "Year,Count,Cull", date.today().year


@pytest.mark.parametrize("model", ["counts", "pigeons", "fishery"])
@pytest.mark.parametrize("code", ["-1", "-9", "-99.9", "-999", "-9999.0", '"-9,999"', "−888"])
def test_a_negative_code_is_unknown(code, model):
    head = "Year,Cod biomass (t)" if model == "fishery" else "Year,Count"
    found = imported(columns(head, [742, code, 760, code, 798]), model)
    assert history(found, 2) == [row[:2] for row in HERD[::2]] and "B3" in told(found)


def test_a_code_among_removals_efforts_or_sites():
    assert history(imported(columns(HEAD, COUNTS, [-999, *CULLS[1:]])))[0] == (2016, 742, None)
    eggs = columns("Year,Count,Egg removal", COUNTS, [-9, 0.2, 0.2, 0.3, 0.3])
    assert history(imported(eggs, "pigeons"))[0] == (2016, 742, None)
    sites = [
        (1, 2016, 40),
        (1, 2017, 80),
        (2, 2016, 10),
        (2, 2017, -1),
        (1, 2018, 40),
        (2, 2018, 10),
    ]
    found = imported(sheet("site,year,count", sites), "pigeons", **{"keep.site": "all"})
    assert history(found, 2) == [(2016, 50), (2017, 100), (2018, 50)]


def test_other_negative_numbers_are_settled_by_one_answer():
    content = columns(HEAD, [742, -2, 760, -3, 798], CULLS)
    found = imported(content)
    assert "below 0" in found.fault and [c.key for c in found.choices if not c.value] == ["codes"]
    assert [row[1] for row in history(imported(content, codes="unknown"))] == [
        742,
        None,
        760,
        None,
        798,
    ]


def test_nines_are_asked_about_only_if_they_dwarf_the_rest():
    assert list(asked(imported(columns(HEAD, [99999, *COUNTS[1:]], CULLS)))) == ["codes"]
    assert history(imported(columns(HEAD, [999, *COUNTS[1:]], CULLS)))[0][1] == 999


@pytest.mark.parametrize("model", ["counts", "city"])
@pytest.mark.parametrize(
    "content",
    [
        sheet(HEAD, [*HERD, (THIS_YEAR + 1, 700, 90), (THIS_YEAR + 9, 600, 70)]),
        sheet(HEAD, [(THIS_YEAR + 4, 700, 90), *HERD[::-1]]),
        sheet(f"{HEAD},Status", [*((*row, "real") for row in HERD), (2021, 700, 90, "Forecast")]),
        sheet(f"{HEAD},Art", [*HERD, (2021, 700, 90, "Soll"), (2022, 650, 90, "Prognose")]),
        f"Year,2016,2017,2018,2019,2020,{THIS_YEAR + 2}\nCount,742,781,760,815,798,500\n",
    ],
)
def test_plans_are_left_out(content, model):
    found = imported(content, model)
    assert history(found, 2) == [row[:2] for row in HERD] and "still to come" in told(found)
    assert history(imported(content, model, planned="keep"), 2) != history(found, 2)


def test_this_year_and_empty_years_to_come_are_no_plan():
    found = imported(sheet(HEAD, [*HERD, (THIS_YEAR, 700, 90), (THIS_YEAR + 1, None, None)]))
    assert history(found) == [*HERD, (THIS_YEAR, 700, 90)] and "to come" not in told(found)


def test_a_remark_about_a_plan_is_asked_about_only_in_the_last_rows():
    remarks = ["", "new plan adopted", "", "", ""]
    assert history(imported(columns(f"{HEAD},Notes", COUNTS, CULLS, remarks))) == HERD
    late = columns(f"{HEAD},Notes", COUNTS, CULLS, ["", "", "", "", "cull as planned"])
    assert list(asked(imported(late))) == ["planned"]
    assert history(imported(late, planned="keep")) == HERD


def test_a_table_that_lies_wholly_ahead_is_asked_about():
    content = sheet(HEAD, [(THIS_YEAR + ahead, 500, 50) for ahead in (1, 2, 3)])
    assert list(asked(imported(content))) == ["planned"]
    assert "no counts" in imported(content, planned="leave").fault
