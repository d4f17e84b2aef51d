import csv
import io

from components.plots import figures
from components.views.export import figure_csv


def table(*traces):
    figure = figures.figure(traces, figures.axis("Years"), figures.axis("Birds"))
    return list(csv.reader(io.StringIO(figure_csv(figure))))


def test_lines_and_grids_become_rows_without_gaps():
    line = figures.line("Flock", figures.joined([[(0, 5)], [(1, -6.5)]]), "red")
    grid = figures.field("heatmap", "Heat", [1, 2], [7], [[3, float("nan")]])
    assert table(line, grid) == [
        ["Series", "Years", "Birds", "Value"],
        ["Flock", "0.0", "5.0", ""],
        ["Flock", "1.0", "-6.5", ""],
        ["Heat", "1.0", "7.0", "3.0"],
    ]


def test_a_name_cannot_become_a_formula():
    assert table(figures.line("=1+1", [(0, 1)], "red"))[1][0] == "'=1+1"


def test_an_export_has_every_digit_that_the_screen_leaves_out():
    line = figures.line("Flock", [(0, 1e6), (1 / 3, 0.123456789012)], "red")
    assert line["y"][1] == 0.1 and table(line)[2][1:] == [repr(1 / 3), "0.123456789012"]
