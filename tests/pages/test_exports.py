"""Every plot's exported data redraw what the screen shows, on every page.

The screen's side is the dict that Plotly gets. The export's side is the text of the CSV file.
"""

import csv
import io
import re
from itertools import groupby

import numpy as np
import openpyxl
import pytest
import shapely
from matplotlib.path import Path

import wildbounds
from components.views.comparison import comparison
from components.views.export import figure_csv, figure_table
from models.core.scenario import Pin
from pages import PAGES
from reporting import workbook
from reporting.blocks import Plot, Report

NEAR = 1e-3  # Of a region's extent. Points within a pixel of an edge are not judged.
FURTHER = {
    "pigeons": [
        {"sites": "neighbour", "resolution": "draft"},
        {"show_flow": True, "floor": 0.7, "max_egg_removal": 0.3, "max_food_limit": 0.1},
    ],
    "culling": [{"class_names": ["Young", "Adults", "Adults", "Adults"]}],
}


def exported(figure):
    """Each series' name, and its pieces: the runs of rows between those that are empty."""
    head, *rows = csv.reader(io.StringIO(figure_csv(figure)))
    assert head[1 : 1 + len(figure.labels)] == list(figure.labels)
    return {
        name.removeprefix("'"): [
            [[cell for cell in row[1:] if cell] for row in piece]
            for filled, piece in groupby(own, key=lambda row: row[1] != "")
            if filled
        ]
        for name, own in groupby(rows, key=lambda row: row[0])
    }


def drawn(trace):
    """The runs of points that Plotly joins."""
    points = zip(*(trace[axis] for axis in "xyz" if axis in trace), strict=True)
    runs = groupby(points, key=lambda point: None not in point)
    return [np.array(list(run), dtype=float) for known, run in runs if known]


def numbers(pieces):
    return [np.array(piece, dtype=float) for piece in pieces]


def assert_close(found, shown):
    found, shown = np.array(found, dtype=float), np.array(shown, dtype=float)
    assert found.shape == shown.shape
    assert (np.abs(found - shown) <= 1e-5 * np.abs(shown).max(axis=0) + 1e-9).all()


def inside(rings, points):
    """How many of the rings hold each point."""
    return sum((Path(ring).contains_points(points) for ring in rings), np.zeros(len(points), int))


def check_regions(regions):
    """`regions` has each filled trace and its exported pieces, in the order of drawing."""
    opaque = [not trace["fillcolor"].startswith("rgba") for trace, _ in regions]
    for i, (trace, pieces) in enumerate(regions):
        covers = [regions[j][0] for j in range(i + 1, len(regions)) if opaque[i] and opaque[j]]
        corners = np.vstack(drawn(trace))
        low, size = corners.min(axis=0), np.maximum(np.ptp(corners, axis=0), 1e-9)
        points = low + size * np.random.default_rng(1).random((3000, 2))
        rings = [ring for each in (trace, *covers) for ring in drawn(each)]
        edges = shapely.MultiLineString([(np.vstack([r, r[:1]]) - low) / size for r in rings])
        rounding = 1e-5 * (np.abs(corners).max(axis=0) / size).max()
        points = points[edges.distance(shapely.points((points - low) / size)) > NEAR + rounding]
        seen = inside(drawn(trace), points) % 2
        for cover in covers:
            seen &= 1 - inside(drawn(cover), points) % 2
        assert (inside(numbers(pieces), points) == seen).all(), trace["name"]


def check_steps(trace, pieces):
    """Just after each point and just before the next, the exported line has the screen's level."""
    for shown, found in zip(drawn(trace), numbers(pieces), strict=True):
        (x, y), wide = shown.T, np.diff(shown[:, 0]) > 1e-3 * np.ptp(shown[:, 0])
        late = {"hv": y[:-1], "hvh": y[1:]}[trace["line"]["shape"]]
        for share, level in ((0.25, y[:-1]), (0.75, late)):
            redrawn = np.interp(x[:-1] + share * np.diff(x), *found.T)
            assert redrawn[wide] == pytest.approx(level[wide], abs=1e-5 * np.abs(y).max())


def check_trace(trace, pieces, layout):
    if trace["type"] == "mesh3d":
        triangles = drawn(trace)[0][np.array([trace[corner] for corner in "ijk"], dtype=int).T]
        assert {len(piece) for piece in pieces} == {3}
        assert_close(np.vstack(numbers(pieces)), triangles.reshape(-1, 3))
    elif "colorbar" in trace:
        cells = [
            (x, y, z)
            for y, row in zip(trace["y"], trace["z"], strict=True)
            for x, z in zip(trace["x"], row, strict=True)
            if z is not None
        ]
        assert_close(pieces[0], cells)
    elif trace.get("orientation") == "h":
        names = dict(zip(layout["yaxis"]["tickvals"], layout["yaxis"]["ticktext"], strict=True))
        assert [name.removeprefix("'") for _, name in pieces[0]] == [names[y] for y in trace["y"]]
        assert_close([length for length, _ in pieces[0]], trace["x"])
    elif "shape" in trace.get("line", {}):
        check_steps(trace, pieces)
    elif "lines" in trace.get("mode", ""):
        assert list(map(len, pieces)) == list(map(len, drawn(trace)))
        assert_close(np.vstack(numbers(pieces)), np.vstack(drawn(trace)))
    else:
        assert_close(pieces[0], np.vstack(drawn(trace)))


def check_figure(figure):
    if figure.listing:  # A map's CSV has each place's value, and not its corners.
        assert figure_table(figure) == figure.listing and figure.listing[1]
        return
    series, regions = exported(figure), []
    for trace in figure["data"]:
        own = (
            name for name in series if re.fullmatch(re.escape(trace["name"]) + r"( \(\d\))?", name)
        )
        pieces = series.pop(next(own, None), [])
        if "colorbar" not in trace and not drawn(trace):
            assert not pieces
        elif "fill" in trace:
            regions.append((trace, pieces))
        else:
            check_trace(trace, pieces, figure["layout"])
    check_regions(regions)
    assert not series


def as_written(cell):
    """A workbook keeps 16 digits."""
    return cell if isinstance(cell, str) else float(f"{cell:.16g}")


def figures_of(view):
    return {name: panel.figure for name, panel in view.panels.items() if panel.figure}


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("page", "inputs"),
    [
        pytest.param(page, inputs, id=f"{name}-{i}")
        for name, page in PAGES.items()
        for i, inputs in enumerate([{}, *FURTHER.get(name, []), *(p.inputs for p in page.presets)])
        if inputs or not i
    ],
)
def test_each_csv_redraws_its_plot(page, inputs):
    figures = figures_of(page.complete_view(page.model.inputs.parse(inputs)))
    assert figures
    for figure in figures.values():
        check_figure(figure)


def test_a_comparisons_csv_redraws_its_plot():
    page = PAGES["culling"]
    pins = [
        Pin(name, "advised", page.model.inputs(ceiling=ceiling))
        for name, ceiling in (("Today", 4500), ("Higher", 5200))
    ]
    figures = figures_of(comparison(page, pins))
    assert len(figures) > 1
    for figure in figures.values():
        check_figure(figure)


def check_in_females(card, given, shown):
    """Python's woodpigeon tables are in females, and the page's in birds, twice as many."""
    if card == "time":
        assert given["birds"].equals(shown["final"])
        given = given.drop(columns="birds").assign(final=2 * given["final"])
    elif card == "chance":
        given = given.assign(low=2 * given["low"], high=2 * given["high"])
    elif card == "rule":
        # Each has the rule's corners to a whole animal of its own, so they can be a bird apart.
        given = given.assign(females=2 * given["females"]).rename(columns={"females": "birds"})
        apart = abs(given["birds"] - shown["birds"])
        assert len(given) == len(shown) and apart.max() <= 1 and apart.sum() <= 4
        given, shown = given[apart == 0], shown[apart == 0]
    assert given.equals(shown), card


@pytest.mark.sweep
@pytest.mark.parametrize("name", PAGES)
def test_the_workbook_and_python_have_the_screens_data(name):
    view = PAGES[name].complete_view(PAGES[name].model.inputs())
    figures, result = figures_of(view), wildbounds.run(name)
    report = Report("", "", [Plot(card, card, "", figure) for card, figure in figures.items()])
    _, *sheets = openpyxl.load_workbook(io.BytesIO(workbook.write(report)))
    for sheet, (card, figure) in zip(sheets, figures.items(), strict=True):
        head, rows = figure_table(figure)
        written = [["" if cell is None else cell for cell in row] for row in sheet.values]
        assert written[1:] == [head, *([as_written(cell) for cell in row] for row in rows)]
        for given, shown in zip(result.figures[card].data, figure["data"], strict=True):
            assert (given.name, list(given.x), list(given.y)) == (
                shown["name"],
                shown["x"],
                shown["y"],
            )
    for card, panel in view.panels.items():
        if panel.tables and card != "plan":  # Python's plan is in numbers, and the page's in words.
            if name == "woodpigeon":
                check_in_females(card, result.tables[card], panel.tables[0].frame)
            else:
                assert result.tables[card].equals(panel.tables[0].frame)
