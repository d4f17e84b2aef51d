"""Files that are odd in their cells' formats, or in where their table lies."""

import io

import openpyxl
import pytest
import xlwt

from tests.importing.herd import HERD, history, imported, sheet

ROWS = [("Year", "Count", "Cull"), *HERD]


def xlsx(value, style):
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row)
    book.active["A9"] = "Time spent"
    book.active["F9"] = value
    book.active["F9"].number_format = style
    book.save(content := io.BytesIO())
    return content.getvalue()


def xls(value, style):
    page = (book := xlwt.Workbook()).add_sheet("Deer")
    for i, row in enumerate(ROWS):
        for j, cell in enumerate(row):
            page.write(i, j, cell)
    page.write(8, 0, "Time spent")
    page.write(8, 5, value, xlwt.easyxf(num_format_str=style))
    book.save(content := io.BytesIO())
    return content.getvalue()


@pytest.mark.parametrize("saved", [xlsx, xls])
@pytest.mark.parametrize(
    ("value", "style"), [(4e10, "[h]:mm:ss"), (1e300, "[h]:mm"), (-1e300, "yyyy-mm-dd")]
)
def test_a_number_too_large_for_its_format_spoils_nothing(saved, value, style):
    assert history(imported(saved(value, style))) == HERD


@pytest.mark.parametrize("above", ["\n" * 2500, "Remark 7 on the survey\n" * 2500])
@pytest.mark.parametrize("head", ["Year,Count,Cull", "Év,Count,Cull"])
def test_a_yearly_table_far_down_is_found(above, head):
    content = above + sheet(head, HERD)
    assert history(imported(content)) == HERD


@pytest.mark.parametrize("table", ["0,2\n0.5,0\n", "x,lx,mx\n0,1,0\n1,0.5,2\n"])
def test_rates_far_down_are_found(table):
    found = imported("\n" * 2500 + table, "culling")
    assert "growth rate of 1.000000" in found.notes[0]


def test_a_matrix_whose_labels_stand_on_its_right_is_matched_by_them():
    content = "count,Old,Mid,New,class\n90,1.4,0.2,0,New\n40,0,0,0.5,Mid\n70,0.7,0.8,0,Old\n"
    inputs = imported(content, "culling").scenario.inputs
    assert inputs.matrix == ((0, 0.2, 1.4), (0.5, 0, 0), (0, 0.8, 0.7))
    assert (inputs.class_names, inputs.population) == (("New", "Mid", "Old"), (90, 40, 70))


def test_years_across_with_no_labels_at_all():
    found = imported("2016,2017,2018\n742,781,760\n", "city")
    assert history(found, 2) == [row[:2] for row in HERD[:3]]
