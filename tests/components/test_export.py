import csv
import io

from components.export import figure_csv

from components import figures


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
