import json

import numpy as np
import pytest

import cli
from components.views.export import csv_text
from models.core.scenario import Scenario
from models.culling import MODEL as CULLING
from models.culling.analysis import analyse
from models.goats import MODEL as GOATS
from tests.importing.test_series import open_questions, read

MATRIX = ((0, 1.5, 2), (0.4, 0, 0), (0, 0.5, 0.25))


@pytest.mark.parametrize(
    "content",
    [
        "0,1.5,2\n0.4,0,0\n0,0.5,0.25\n",
        "0 1.5 2\n0.4 0 0\n0 0.5 0.25",
        "0;1,5;2\n0,4;0;0\n\n0;0,5;0,25\n",
        ",a,b,c\na,0,1.5,2\nb,40%,,\nc,-,0.5,0.25\n",
        "Deer\n\n,,,\n,class,A,B,C\n,a,0,1.5,2\n,b,0.4,0,0\n,c,0,0.5,0.25\n",
        ",1,2,3\n1,0,1.5,2\n2,0.4,0,0\n3,0,0.5,0.25\n",
        '"a","b","c"\n"a",0,1.5,2\n"b",0.4,0,0\n"c",0,0.5,0.25\n',
        "a\tb\tc\n0\t1.5\t2\n0.4\t0\t0\n0\t0.5\t0.25\n",
    ],
    ids=range(8),
)
def test_bare_and_labelled_matrices(content):
    found = read("culling", content)
    assert found.scenario.inputs.matrix == MATRIX and "made-up" in " ".join(found.notes)


def test_a_start_vector_beside_the_matrix_and_another_table_below():
    content = ",H,A,,[n]0\nH,0,2,,70\nA,0.5,0.1,,30\n\nYear,H,A\n0,70,30\n1,,\n"
    inputs = read("culling", content).scenario.inputs
    assert (inputs.matrix, inputs.population, inputs.class_names) == (
        ((0, 2), (0.5, 0.1)),
        (70, 30),
        ("H", "A"),
    )


def test_a_matrix_that_looks_transposed_is_asked_about():
    content = "0,0.4,0,0\n1,0,0.5,0\n2,0,0,0.3\n2,0,0,0\n"
    assert open_questions(read("culling", content)) == ["rows"]
    assert read("culling", content, rows="from").scenario.inputs.matrix[0] == (0, 1, 2, 2)


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        ("0,1,2\n0.5,0,0\n", "2 rows and 3 columns"),
        (",a,b\na,0,1\nb,-0.5,0\n", "Row 3, column B"),
        ("0,1,1\n0.5,O.4,0\n0,1,0\n", "Row 2, column B"),
        ("class,count,survival,births\na,5,0.5,0\nb,5,1.5,2\n", "Row 3, column C"),
    ],
)
def test_what_is_wrong_is_named(content, fault):
    assert fault in read("culling", content).fault


def test_survivors_by_age_give_the_growth_rate_of_euler_and_lotka():
    content = (
        "age (x),number of survivors (S),daughters "
        "(bx),lx\n0,1000,0,\n1,500,0.5,\n2,300,2,\n3,100,3,\n4,0,,\n"
    )
    rate = analyse(read("culling", content).scenario.inputs).spectrum.growth_rate
    assert np.sum([0.5 * 0.5, 0.3 * 2, 0.1 * 3] / rate ** np.arange(1, 4)) == pytest.approx(1)


@pytest.mark.parametrize(
    ("model", "inputs"), [(GOATS, {}), (CULLING, {}), (CULLING, {"given_as": "life_table"})]
)
def test_templates_read_back(model, inputs):
    scenario = Scenario(model, model.inputs(**inputs))
    again = read(model.name, csv_text(model.template(scenario.inputs))).scenario.inputs
    assert model.results(again)["plan"] == model.results(scenario.inputs)["plan"]


def test_the_command_prints_a_scenario_or_names_the_flag(tmp_path, capsys):
    path = tmp_path / "counts.csv"
    path.write_text("year,north,south\n2000,700,20\n2001,750,30\n")
    assert cli.main(["import", "pigeons", str(path)]) == 2
    assert "count=VALUE" in capsys.readouterr().err
    assert cli.main(["import", "pigeons", str(path), "--column", "count=North"]) == 0
    assert json.loads(capsys.readouterr().out)["inputs"]["history"][1] == [2001, 750, None, None]
