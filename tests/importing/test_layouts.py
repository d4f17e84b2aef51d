"""Yearly tables in other words, languages and layouts."""

import io

import openpyxl
import pytest

from tests.importing.test_series import open_questions, read

COUNTS = [(2020, 900), (2021, 1040), (2022, 1100), (2023, 980)]
PLAIN = "2020,900\n2021,1040\n2022,1100\n2023,980\n"
SAME = {
    "across": "Année;2020;2021;2022;2023\nPigeons;900;1 040;1 100;980\n",
    "across, bare": ",2020,2021,2022,2023,Total\nBirds,900,1040,1100,980,4020\n",
    "thousands": "Year,Birds ('000)\n2020,0.9\n2021,1.04\n2022,1.1\n2023,0.98\n",
    "title's unit": "Tauben in Tausend\nJahr;Anzahl\n2020;0,9\n2021;1,04\n2022;1,1\n2023;0,98\n",
    "comment's unit": "# counts in hundreds\nyear,count\n2020,9\n2021,10.4\n2022,11\n2023,9.8\n",
    "pairs": "Jaar,Broedparen\n2020,450\n2021,520\n2022,550\n2023,490\n",
    "grouped": "año,aves\n2020,900\n2021,1.040\n2022,1.100\n2023,980\n",
    "closing rows": f"Vuosi,Linnut\n{PLAIN}Yhteensä,4020\nTarget for 2030,500\n",
    "marks": "year,count\n2019,<5\n2020,~900\n2021,1040†\n2022,1100 (est.)\n2023,960-1000\n",
    "total column": "year,N,S,E,Kaikki\n2020,400,300,200,900\n2021,440,400,200,1040\n"
    "2022,500,400,200,1100\n2023,480,300,200,980\n",
}


def history(found, width=2):
    assert found.scenario, (found.fault, open_questions(found))
    return [row[:width] for row in found.scenario.inputs.history]


@pytest.mark.parametrize("model", ["pigeons", "city", "counts"])
@pytest.mark.parametrize("name", SAME)
def test_one_series_in_many_layouts_on_every_page(name, model):
    answers = {"removed": "none"} if name == "total column" else {}
    found = read(model, SAME[name], **answers)
    assert history(found) == COUNTS
    assert next(iter(found.sketch.curves.values())) == [count for _, count in COUNTS]


def test_sites_with_a_total_and_a_gap():
    counts = {"a": [100, 200, 300], "b": [50, None, 150], "c": [10, 20, 30], "Σ": [160, None, 480]}
    rows = [
        f"{2020 + i if site == 'a' else ''},{site},{own[i]}"
        for i in range(3)
        for site, own in counts.items()
        if own[i]
    ]
    found = read("pigeons", "\n".join(["year,site,count", *rows]), **{"keep.site": "all"})
    assert history(found) == [(2020, 160), (2021, 320), (2022, 480)]
    assert "Not counted: b (2021)" in " ".join(found.notes)


def test_stacked_tables_are_asked_about():
    content = f"Centre\nyear,count\n{PLAIN}\nHarbour\nyear,count\n2020,50\n2021,60\n"
    assert open_questions(read("pigeons", content)) == ["table"]
    assert history(read("pigeons", content, table="A2")) == COUNTS


def test_a_merged_value_holds_for_each_row():
    book = openpyxl.Workbook()
    for row in [["year", "count", "egg removal"], [2020, 900, 0.3], [2021, 800], [2022, 700, 0.1]]:
        book.active.append(row)
    book.active.merge_cells("C2:C3")
    book.save(content := io.BytesIO())
    assert [row[2] for row in history(read("pigeons", content.getvalue()), 3)] == [0.3, 0.3, 0.1]


STOCKS = "2020,900,200,80,10\n2021,950,210,70,12\n"
HEAD = "year,sprat biomass,sprat catch,cod biomass,cod catch\n"


@pytest.mark.parametrize(
    "content",
    [
        f"En milliers de tonnes\n{HEAD}{STOCKS}",
        f"{HEAD},10^3 t,10^3 t,10^3 t,10^3 t\n{STOCKS}",
        f"{HEAD}{STOCKS}All weights in '000 t\n",
    ],
)
def test_a_unit_is_found_wherever_it_stands(content):
    assert history(read("fishery", content), 5)[0] == (2020, 9e5, 2e5, 8e4, 1e4)


@pytest.mark.parametrize(
    ("content", "question"),
    [
        (f"Units: hectolitres\n{HEAD}{STOCKS}", "unit.prey_biomass"),
        (f"year,aa biomass,aa afli,bb biomass,bb afli\n{STOCKS}", "prey_catch"),
        ("year,aa biomass,bb biomass\n2020,10,900\n2021,12,950\n", "prey_biomass"),
    ],
)
def test_what_a_fishery_leaves_open_is_asked(content, question):
    assert question in open_questions(read("fishery", content))
