import csv
import io

import shapely

from components.plots import figures
from components.views.export import figure_csv


def table(*traces):
    figure = figures.figure(traces, figures.axis("Years"), figures.axis("Birds"))
    return list(csv.reader(io.StringIO(figure_csv(figure))))


def test_lines_keep_their_gaps_and_grids_give_their_known_cells():
    line = figures.line("Flock", figures.joined([[(0, 5)], [(1, -6.5)]]), "red")
    grid = figures.field("heatmap", "Heat", [1, 2], [7], [[3, float("nan")]])
    assert table(line, grid) == [
        ["Series", "Years", "Birds", "Value"],
        ["Flock", "0.0", "5.0", ""],
        ["Flock", "", "", ""],
        ["Flock", "1.0", "-6.5", ""],
        ["Heat", "1.0", "7.0", "3.0"],
    ]


def test_a_name_cannot_become_a_formula():
    assert table(figures.line("=1+1", [(0, 1)], "red"))[1][0] == "'=1+1"


def test_an_export_has_every_digit_that_the_screen_leaves_out():
    line = figures.line("Flock", [(0, 1e6), (1 / 3, 0.123456789012)], "red")
    assert line["y"][1] == 0.1 and table(line)[2][1:] == [repr(1 / 3), "0.123456789012"]


def square(low, high):
    return [(low, low), (high, low), (high, high), (low, high), (low, low)]


def regions(rows, name):
    pieces = [[]]
    for _, x, y in (row for row in rows if row[0] == name):
        pieces[-1].append((float(x), float(y))) if x else pieces.append([])
    return [shapely.Polygon(piece) for piece in pieces if piece]


def test_a_region_around_another_is_cut_into_pieces_without_holes():
    rows = table(figures.hatched("Cannot stay", square(0, 10)), figures.safe_zone(square(2, 5)))
    pieces, (safe,) = regions(rows, "Cannot stay"), regions(rows, "Safe zone")
    assert sum(piece.area for piece in pieces) == 91 and safe.area == 9
    assert not any(piece.intersection(safe).area for piece in pieces)


def test_a_region_that_is_hidden_but_for_rounding_is_left_out():
    rows = table(figures.band(1, 3), figures.safe_zone([(1, 0), (3 - 1e-7, 0), (0, 3), (0, 1)]))
    assert {row[0] for row in rows[1:]} == {"Safe zone"}


def test_see_through_limits_stay_whole_under_the_safe_zone():
    limits = figures.area("Limits", square(0, 10), "rgba(0,0,0,0.1)")
    (whole,) = regions(table(limits, figures.safe_zone(square(0, 5))), "Limits")
    assert whole.area == 100


def test_steps_have_their_corners():
    def corners(shape):
        rows = table(figures.line("Effort", [(0, 1), (2, 3)], "red", line={"shape": shape}))
        return [(float(x), float(y)) for _, x, y in rows[1:]]

    assert corners("hv") == [(0, 1), (2, 1), (2, 3)]
    assert corners("hvh") == [(0, 1), (1, 1), (1, 3), (2, 3)]


def test_two_series_of_one_name_are_told_apart():
    rows = table(*(figures.bars("Adults", [1], [height], "red") for height in (5, 7)))
    assert [row[0] for row in rows[1:]] == ["Adults", "Adults (2)"]
