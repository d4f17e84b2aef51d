import csv
import io
import zipfile
from datetime import date

import openpyxl
import pytest
import xlwt
from odf import opendocument, table, text

from importing import preview
from models.core.registry import find_model
from models.core.scenario import Scenario

HEAD = ["year", "sprat_biomass", "sprat_catch", "cod_biomass", "cod_catch"]
ROWS = [[2000 + i, 1_500_000.5 + 1000 * i, 2000 + i, 40_000 + i, 512.25] for i in range(6)]
ROWS[2][2] = None


def read(model, content, **answers):
    found = find_model(model)
    return preview(
        Scenario(found, found.inputs()),
        content.encode() if isinstance(content, str) else content,
        answers,
    )


def delimited(
    rows=ROWS, head=HEAD, delimiter=",", number="{}".format, year=str, blank="", above=(), left=0
):
    out = io.StringIO()
    body = [
        [year(row[0]), *(blank if cell is None else number(cell) for cell in row[1:])]
        for row in rows
    ]
    csv.writer(out, delimiter=delimiter).writerows(
        [*above, *([""] * left + row for row in [head, *body])]
    )
    return out.getvalue()


def xlsx(year=int, corner=(1, 1), sheets=("Data",)):
    book = openpyxl.Workbook()
    book.active["A1"] = "Notes only"
    for sheet in map(book.create_sheet, sheets):
        for i, row in enumerate([HEAD, *([year(row[0]), *row[1:]] for row in ROWS)]):
            for j, cell in enumerate(row):
                sheet.cell(corner[0] + i, corner[1] + j, cell)
    book.save(out := io.BytesIO())
    return out.getvalue()


def xls():
    sheet = (book := xlwt.Workbook()).add_sheet("Data")
    for i, row in enumerate([HEAD, *ROWS]):
        for j, cell in enumerate(row):
            sheet.write(i, j, cell)
    book.save(out := io.BytesIO())
    return out.getvalue()


def ods():
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Data")
    for row in [HEAD, *ROWS]:
        sheet.addElement(line := table.TableRow())
        for value in row:
            kind = (
                {"valuetype": "string"}
                if isinstance(value, str)
                else {"valuetype": "float", "value": value}
            )
            line.addElement(cell := table.TableCell(**({} if value is None else kind)))
            cell.addElement(text.P(text=value or ""))
    book.spreadsheet.addElement(sheet)
    book.save(out := io.BytesIO())
    return out.getvalue()


def continental(value):
    return f"{value:,}".translate(str.maketrans(",.", ".,"))


SAVED = {
    "byte-order mark": lambda: delimited().encode("utf-8-sig"),
    "UTF-16": lambda: delimited(delimiter="\t").encode("utf-16"),
    "UTF-16 with no mark": lambda: delimited().encode("utf-16-be"),
    "legacy code page": lambda: delimited(above=[["Relevé des pêches"]]).encode("cp1252"),
    "semicolons and decimal commas": lambda: delimited(delimiter=";", number=continental),
    "thousands commas": lambda: delimited(number="{:,}".format),
    "thousands spaces": lambda: delimited(number=lambda value: f"{value:,}".replace(",", "\u202f")),
    "title and offset": lambda: delimited(above=[["Baltic stocks, 2000 to 2005"], []], left=2),
    "N/A": lambda: delimited(blank="N/A"),
    "letter case": lambda: delimited(head=[name.upper().replace("_", " ") for name in HEAD]),
    "dates": lambda: delimited(year="01/02/{}".format),
    "newest first": lambda: delimited(ROWS[::-1]),
    "total row": lambda: delimited() + "\nTotal,9,9,9,9\nSource: made up\n",
    "xlsx": xlsx,
    "xlsx with dates, offset": lambda: xlsx(lambda year: date(year, 6, 1), (4, 3)),
    "xls": xls,
    "ods": ods,
}


@pytest.mark.parametrize("way", SAVED)
def test_every_ordinary_way_of_saving_gives_the_clean_result(way):
    found = read("fishery", SAVED[way]())
    assert [list(row) for row in found.scenario.inputs.history] == ROWS
    assert found.scenario.inputs.names == ("Sprat", "Cod") and found.scenario.inputs.hake == 40_005


def open_questions(found):
    assert found.scenario is None and not found.fault
    return [choice.key for choice in found.choices if choice.value is None]


def test_an_ambiguous_decimal_mark_is_asked_about():
    content = "year;count\n2000;1.234\n2001;1.567\n"
    assert open_questions(read("pigeons", content)) == ["decimal"]
    assert read("pigeons", content, decimal="comma").scenario.inputs.history[0][1] == 1234


def test_sheets_columns_indices_and_units_are_asked_about():
    assert open_questions(read("fishery", xlsx(sheets=("North", "South")))) == ["sheet"]
    content = "year,relative_abundance,abundance\n1998,1,991\n1999,1.1,1175\n"
    assert open_questions(read("woodpigeon", content)) == ["count"]
    assert open_questions(read("woodpigeon", content, count="relative_abundance")) == ["scale"]
    assert (
        read("woodpigeon", content, count="B", scale="2000").scenario.inputs.history[1][1] == 1100
    )
    assert open_questions(read("fishery", "year,biomass\n2000,5\n2001,6\n")) == [
        "unit.prey_biomass"
    ]


def test_several_rows_a_year_are_never_merged_silently():
    content = 'year,zone,biomass\n2006,N,"7,613"\n2007,N,"7,690"\n2006,S,402\n2007,S,569\n'
    assert open_questions(read("fishery", content)) == ["keep.zone"]
    for kept, first in (("N", 7_613_000), ("all", 8_015_000)):
        found = read("fishery", content, unit="kt", **{"keep.zone": kept})
        assert found.scenario.inputs.history[0] == (2006, first, 0, None, None)
        assert "predator's columns are missing" in " ".join(found.notes)
    assert open_questions(read("pigeons", "year,count\n2000,5\n2000,6\n2001,7\n")) == ["repeats"]


@pytest.mark.parametrize(
    ("head", "cell"), [("egg removal", "0.3"), ("Egg removal", "30%"), ("eggs (%)", "30")]
)
def test_efforts_as_fractions_or_percentages(head, cell):
    assert read("pigeons", f"year,count,{head}\n2000,800,{cell}\n").scenario.inputs.history == (
        (2000, 800, 0.3, None),
    )


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        ("year,count\n2000,5\n2001,7O0\n", "Row 3, column B: '7O0' is not a number"),
        ("Title\nyear,count\n2000,5\n2001,-7\n", "Row 4, column B: an amount cannot be below 0"),
        ("year,count,eggs\n2000,500,30\n", "Row 2, column C"),
        ("year,count\n2000,5\n20O1,7\n", "Row 3, column A"),
        ("year,count\n2000,500\n2001,1,234\n", "Row 3, column C"),
        ("a,b\n1,2\n", "No column of years"),
        ("", "no numbers"),
        (b"PK\x03\x04broken", "damaged"),
        (b"\xd0\xcf\x11\xe0broken", "damaged"),
        (b"%PDF-1.7 1 2 3", "not a CSV"),
        (b"1" * 20_000_001, "20 MB"),
        ("1,2\n" * 300_000, "500,000 cells"),
    ],
    ids=range(12),
)
def test_what_is_wrong_is_named(content, fault):
    assert fault in read("pigeons", content, count="count").fault


def test_a_small_workbook_that_claims_a_vast_sheet_is_refused():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(sparse := io.BytesIO())
    with zipfile.ZipFile(padded := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 101_000_000)
    for content in (sparse, padded):
        assert "500,000 cells" in read("pigeons", content.getvalue()).fault
