import io
import json
import re

import numpy as np
import openpyxl
import pytest
import shapely

import cli
import wildbounds
from components.plots.shapes import drawn_shapes
from components.views.export import figure_csv
from models.core.assessment import Depth
from models.core.inputs import InputError
from models.core.scenario import Scenario
from models.districts import MODEL
from models.districts.inputs import SHOWS
from pages.districts import PAGE
from reporting import drawing
from reporting.blocks import Data, Report
from reporting.places import places_file

ODD = "=1+1 <b>x</b>"
# A ring that winds clockwise round a hole, the place in that hole, and two islands, at 60° north.
OUTLINES = [
    ["Ring", "POLYGON ((0 60, 0 60.03, 0.06 60.03, 0.06 60, 0 60), "
     "(0.02 60.01, 0.02 60.02, 0.04 60.02, 0.04 60.01, 0.02 60.01))"],
    [ODD, "POLYGON ((0.02 60.01, 0.04 60.01, 0.04 60.02, 0.02 60.02, 0.02 60.01))"],
    ["Isles", "MULTIPOLYGON (((0.07 60, 0.09 60, 0.09 60.01, 0.07 60)), "
     "((0.07 60.02, 0.09 60.02, 0.09 60.03, 0.07 60.02)))"],
]  # fmt: skip
TOWN = {
    "districts": [["Ring", 900], [ODD, None, None, None, None, 500], ["Isles", 300], ["Far", 200]],
    "birds": 2000,
    "outlines": OUTLINES,
    "confidence": 0,
    "count_month": "2027-03",
    "allow_dosing": False,
    "map_shows": "status",
}


def panel(card, depth=Depth.PLANNED, **changes):
    assessment = MODEL.assess(MODEL.inputs.parse(TOWN | changes), depth)
    return PAGE.panels(assessment, [card]).panels[card]


def shown_as(figure):
    return {name: shade for name, shade, _value in figure.listing[1]}


@pytest.mark.parametrize("outlines", [OUTLINES, []])
@pytest.mark.parametrize("shows", SHOWS)
def test_every_colouring_draws_and_prints_with_or_without_outlines(shows, outlines):
    drawn = panel("map", map_shows=shows, outlines=outlines, map_place="Isles", map_year=32)
    json.dumps(drawn.figure, allow_nan=False)
    assert len(drawn.figure["layout"]["meta"]["places"]) == (3 if outlines else 4)
    assert ("Far" in drawn.summary) == bool(outlines)
    assert ("Mar 2036" if shows in ("orders", "cost") else "Mar 2037") in drawn.title
    assert "Ring" in drawing.svg(drawn.figure) and f"'{ODD}" in figure_csv(drawn.figure)


def test_a_blank_year_is_the_deadline_or_this_year_for_orders():
    assert panel("map").title == "Status in Mar 2032"
    assert panel("map", map_shows="orders").title.endswith("Mar 2027")
    assert set(shown_as(panel("map").figure).values()) == {"Within limits"}
    assert set(shown_as(panel("map", map_year=0).figure).values()) == {"Above limits"}


def test_waiting_and_too_few_birds_have_their_own_status():
    rows = [["Few", 100, 900, 200, 800], ["Later", 500, *[None] * 8, False, False, False, True]]
    figure = panel("map", districts=rows, birds=None, map_year=0).figure
    assert shown_as(figure) == {"Few": "Below limits", "Later": "Waiting"}


def test_a_first_try_says_so_and_has_no_chances():
    drawn = panel("map", Depth.QUICK, map_shows="chance")
    assert "first try" in drawn.summary and set(shown_as(drawn.figure).values()) == {"Not known"}


def test_density_takes_areas_from_outlines_or_says_that_it_has_none():
    rows = panel("map", map_shows="density", map_year=0).figure.listing[1]
    assert rows[0][2] == pytest.approx(900 / (8 * 1.112**2), rel=0.01) and rows[3][2] == ""
    assert "needs areas" in panel("map", map_shows="density", outlines=[]).summary


def test_a_hole_winds_against_its_shell_and_holds_no_name():
    ring = drawn_shapes(MODEL.inputs.parse(TOWN).outlines)["Ring"]
    shell, hole = (shapely.LinearRing(points) for points in (ring.rings[:5], ring.rings[6:11]))
    assert shell.is_ccw and not hole.is_ccw
    assert shapely.contains_xy(shapely.Polygon(shell, [hole]), *ring.middle)


def test_a_square_district_is_printed_square():
    alone = panel("map", districts=[[ODD, 300]], birds=None).figure
    outline = re.search(r'<path d="([^"]+)"[^>]*fill: #b5e2d2', drawing.svg(alone))[1]
    width, height = np.ptp(np.array(re.findall(r"([\d.]+) ([\d.]+)", outline), float), axis=0)
    assert width == pytest.approx(height, rel=0.01)


def test_every_one_of_200_bars_is_named_in_print():
    rows = [[f"Ward {i}", 100 + i] for i in range(200)]
    figure = panel("map", Depth.QUICK, districts=rows, birds=None, map_shows="density").figure
    assert figure["layout"]["yaxis"]["ticktext"][0].startswith("Ward")
    assert len(set(re.findall(r">(Ward \d+)<", drawing.svg(figure)))) == 200


def test_a_district_that_is_gone_opens_the_neediest():
    assert panel("district", map_place="Isles").title.startswith("Isles")
    assert "needs attention" not in panel("district", map_place="Isles").summary
    assert "needs attention" in panel("district", map_place="Atlantis").summary


def test_the_table_keeps_numbers_marks_assumed_counts_and_prints_whole():
    (table,) = panel("districts").tables
    assert list(table.frame["birds"]) == [900, 600, 300, 200] and table.rows[1][1] == "600*"
    assert "dosed" not in table.frame
    (printed,) = Report("", "", [Data(table, "")]).printed()
    assert printed.table.rows == table.rows


def test_the_spreadsheet_has_each_district_and_year_and_no_formula():
    content = places_file(Scenario(MODEL, MODEL.inputs.parse(TOWN)), ".xlsx")
    overall, yearly, _notes = openpyxl.load_workbook(io.BytesIO(content))
    assert (overall.max_row, yearly.max_row) == (5, 41)
    assert (overall["A3"].value, overall["A3"].data_type, overall["B3"].value) == (ODD, "s", 600)


def test_geojson_from_python_and_the_command_line(tmp_path):
    result = wildbounds.run("districts", **TOWN)
    result.report(path := tmp_path / "town.geojson")
    ring, odd, isles, far = json.loads(path.read_text())["features"]
    shape = shapely.geometry.shape(ring["geometry"])
    assert shape.exterior.is_ccw and not shape.interiors[0].is_ccw and shape.bounds[1] == 60
    assert (isles["geometry"]["type"], far["geometry"]) == ("MultiPolygon", None)
    assert odd["properties"].items() >= {"district": ODD, "assumed": True, "birds": 600}.items()
    (saved := tmp_path / "town.json").write_bytes(Scenario(MODEL, MODEL.inputs.parse(TOWN)).file())
    assert cli.main(["report", str(saved), "-o", str(again := tmp_path / "again.geojson")]) == 0
    assert again.read_bytes() == path.read_bytes()


def test_geojson_is_refused_without_outlines_or_places(tmp_path):
    with pytest.raises(InputError, match="needs outlines"):
        wildbounds.run("districts", **TOWN | {"outlines": []}).report(tmp_path / "a.geojson")
    with pytest.raises(InputError, match="with a map"):
        wildbounds.run("goats").report(tmp_path / "a.geojson")
