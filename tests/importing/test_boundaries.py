"""Boundary files, in each format and with each fault."""

import json
import sqlite3
from contextlib import closing

import numpy as np
import pytest
import shapely

import wildbounds
from cli import main
from importing.places import boundaries, formats
from models.core.places.outlines import shapes_of
from tests.importing import town
from tests.importing.town import (
    COUNTS,
    NAMES,
    SQUARES,
    asked,
    column,
    geojson,
    inputs_of,
    read,
    said,
    square,
    written,
    zipped,
)

UTM = "EPSG:25831"
PAIRS = tuple((NAMES[a], NAMES[b]) for a, b in town.SIDES)
FILES = {
    "geojson": lambda folder: geojson().encode("utf-16"),
    "projected geojson": lambda folder: written(folder / "a.geojson", "EPSG:3857"),
    "zipped geojson": lambda folder: zipped({"a.json": geojson(), "about.json": "{}"}),
    "shapefile": lambda folder: zipped(town.shapefile(folder, UTM, [".cpg", ".shx"])),
    "geopackage": lambda folder: written(folder / "a.gpkg", "EPSG:3035"),
    "kmz": lambda folder: zipped({"doc.kml": written(folder / "a.kml", driver="LIBKML")}),
}


def assert_is_the_town(found):
    inputs = inputs_of(found)
    assert inputs.names == NAMES and inputs.neighbours == PAIRS
    assert column(found, "area") == pytest.approx([0.9286] * 4, rel=1e-3)
    assert shapely.hausdorff_distance([*shapes_of(inputs.outlines).values()], SQUARES).max() < 1e-9


@pytest.mark.parametrize("kind", FILES)
def test_each_format_gives_the_same_town(kind, tmp_path):
    found = read(FILES[kind](tmp_path), read(COUNTS))
    assert_is_the_town(found)
    assert column(found, "birds") == [310, 420, 550, 170]


def test_over_the_example_it_starts_a_table_and_asks_for_a_count():
    content = geojson(name=NAMES, population=[10, 20, 30, 40], n=[5, 6, 7, 8])
    assert asked(read(content)) == ["total"]
    found = read(content, birds="n")
    assert_is_the_town(found)
    assert column(found, "birds") == [5, 6, 7, 8] and column(found, "inhabitants")[0] == 10


def test_the_attribute_that_matches_is_used_and_the_rest_is_listed():
    table = read("code,birds\n1,10\n2,25\n3,70\n9,41")
    content = geojson(name=NAMES, code=["01", "02", "03", "04"])
    assert asked(read(content, table)) == ["match"]
    found = read(content, table, match="none")
    assert [name for name, _ in found.outlines] == ["1", "2", "3"]
    assert "left out: '04'" in said(found) and "not the file: '9'" in said(found)


def test_a_layer_is_asked_for_among_those_with_areas(tmp_path):
    path = tmp_path / "a.gpkg"
    written(path, layer="trees", shapes=shapely.centroid(SQUARES))
    written(path, layer="city", shapes=SQUARES[:1], names=["City"])
    content = written(path, layer="wards")
    assert list(read(content).choices[0].options) == ["city", "wards"]
    assert_is_the_town(read(content, layer="Wards", total="900"))


@pytest.mark.parametrize("gap", [2e-5, -2e-5])
def test_gaps_and_slivers_keep_neighbours_and_corners_make_none(gap):
    shapes = [square(column, row, gap) for row in (0, 1) for column in (0, 1)]
    assert inputs_of(read(geojson(shapes), total="900")).neighbours == PAIRS


def test_thin_wedges_that_meet_at_a_point_are_not_neighbours():
    rim = [(2 + np.cos(a) / 50, 41 + np.sin(a) / 50) for a in np.radians([0, 30, 38, 70, 100])]
    wedges = [shapely.Polygon([(2, 41), *rim[i : i + 2]]) for i in range(4)]
    pairs = inputs_of(read(geojson(wedges), total="900")).neighbours
    assert pairs == tuple(zip(NAMES, NAMES[1:], strict=False))


def test_a_detailed_map_is_simplified_with_its_borders_shared():
    fine = shapely.segmentize([square(i % 6, i // 6) for i in range(36)], 2e-5)
    wavy = shapely.transform(fine, lambda at: at + 3e-4 * np.sin(2500 * at[:, ::-1]))
    inputs = inputs_of(read(geojson(wavy, name=[f"D{i}" for i in range(36)]), total="9000"))
    shapes = list(shapes_of(inputs.outlines).values())
    assert 1200 < shapely.get_num_coordinates(shapes).sum() <= 36 * 60
    assert shapely.coverage_is_valid(shapes, gap_width=1e-4) and len(inputs.neighbours) == 60


def test_shapes_of_one_name_can_be_merged():
    content = geojson(name=["A", "B", "a", "C"])
    assert "same name: 'A'" in read(content).fault
    found = read(content, repeated="merge", total="900")
    assert column(found, "area") == pytest.approx([1.857, 0.9286, 0.9286], rel=1e-3)


def test_an_outline_that_crosses_itself_is_named_and_can_be_repaired():
    bow = shapely.Polygon([(2.1, 41.4), (2.11, 41.41), (2.11, 41.4), (2.1, 41.41)])
    content = geojson([bow, *SQUARES[1:]])
    assert "cross themselves: 'Gràcia'" in read(content).fault
    assert column(read(content, broken="repair", total="9"), "area")[0] == pytest.approx(
        0.464, 0.01
    )


def test_a_missing_projection_is_asked_for(tmp_path):
    bare = zipped(town.shapefile(tmp_path, UTM, [".prj"]))
    for content in bare, geojson(town.projected(SQUARES, UTM)):
        assert asked(found := read(content)) == ["epsg"] and "projection" in found.fault
    assert "'4326' is not" in read(bare, epsg="4326").fault
    assert_is_the_town(read(bare, epsg="EPSG:25831", total="900"))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (geojson(shapely.centroid(SQUARES)), "only points, lines"),
        (geojson(shapely.boundary(SQUARES)), "only points, lines"),
        (geojson()[:-30], "damaged"),
        (formats.SHAPEFILE + bytes(100), "Zip the .shp"),
        (zipped({"notes.txt": "1"}), "holds no shapefile"),
        (geojson([square(i, 0) for i in range(301)], name=range(301)), "the most is 300"),
    ],
    ids=range(6),
)
def test_a_fault_is_named(content, words):
    assert words in read(content).fault


def test_sizes_are_limited(monkeypatch):
    monkeypatch.setitem(boundaries.MOST, "vertices", 19)
    assert "points. Export" in read(geojson()).fault
    monkeypatch.setattr(formats, "MOST_UNPACKED_BYTES", 100)
    assert "once unzipped" in read(zipped({"a.geojson": geojson()})).fault


def test_a_file_that_points_to_another_is_not_followed(tmp_path):
    written(other := tmp_path / "other.kml", driver="LIBKML")
    vrt = (
        f'<OGRVRTDataSource><!-- <kml> --><OGRVRTLayer name="other"><SrcDataSource>{other}'
        "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"
    )
    link = f"<kml><NetworkLink><Link><href>{other}</href></Link></NetworkLink></kml>"
    for content in vrt, link, zipped({"a.vrt": vrt, "a.shp": vrt}):
        found = read(content, total="900")
        assert found.fault and not found.scenario


def test_a_projection_that_points_to_a_file_counts_as_missing(tmp_path):
    parts = town.shapefile(tmp_path, UTM)
    linked = {"crs": {"type": "link", "properties": {"href": str(tmp_path / "wards.prj")}}}
    parts["GIS/WARDS.PRJ"] = grid = f"+proj=utm +zone=31 +nadgrids={tmp_path}/grid"
    written(path := tmp_path / "a.gpkg", UTM)
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("UPDATE gpkg_spatial_ref_sys SET definition=? WHERE srs_id=25831", [grid])
    for content in geojson(members=linked), zipped(parts), path.read_bytes():
        assert asked(read(content)) == ["epsg"]


def test_the_command_and_python_read_boundaries(tmp_path, capsys):
    (path := tmp_path / "town.geojson").write_text(geojson())
    assert main(["import", "districts", str(path), "--answer", "total=900"]) == 0
    assert len(json.loads(capsys.readouterr().out)["inputs"]["outlines"]) == 4
    with pytest.warns(UserWarning, match="4 outlines"):
        wildbounds.read("districts", path, {"total": "900"})
