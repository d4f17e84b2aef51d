"""A table with a row for each district."""

import io
from types import SimpleNamespace

import pytest
import xlsxwriter

from components.text.language import current, language, say
from models.core.scenario import Scenario
from models.districts import MODEL, example
from tests.importing.town import COUNTS, NAMES, asked, column, inputs_of, read, said

TRIANGLE = "POLYGON ((2 41, 2.1 41, 2 41.1, 2 41))"


def holding(**values):
    return SimpleNamespace(scenario=Scenario(MODEL, MODEL.inputs().changed(**values)))


def own(first="Gràcia", second="Sant Martí"):
    rows = [[first, 1, None, None, None, None, 4.2, *[None] * 4, True], [second, 2]]
    return holding(districts=rows, outlines=[[first, TRIANGLE]], neighbours=[[first, second]])


@pytest.mark.parametrize(
    "text",
    [
        "A\t1200\nB\t2000\nC\t450",
        "01,A,1200\n02,B,2000\n03,C,450",
        "Census,2024\n\nDistrict,2024\nA,1200\nB,2000\nC,450\nTOTAL,3650\n\nMade up by us",
        "Code;Quartier;Nombre de pigeons;Pigeons/km²\n1;A;1 200;3\n2;B;2 000;4\n3;C;450;9",
        "Nombre;Población;Palomas\nToda la ciudad;9;3.650\nA;3;1.200\nB;5;2.000\nC;2;450",
        "Ward,Pigeon population\nA,1200\nB,2000\nC,450\n,3650",
    ],
)
def test_layouts_give_the_same_counts_and_nothing_of_the_example(text):
    found = read(text)
    assert (column(found, "name"), column(found, "birds")) == (list("ABC"), [1200, 2000, 450])
    assert inputs_of(found).outlines == inputs_of(found).neighbours == ()


@pytest.mark.parametrize("code", ["en", "fr", "es"])
def test_the_template_reads_back_from_a_workbook(code):
    token = current.set(language(code))
    head = [say(header) for header in MODEL.template(MODEL.inputs())[0]]
    current.reset(token)
    numbers = [900, 1000, 50, 400, 8000, 2.5, 3, 1, 2]
    with xlsxwriter.Workbook(stream := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, head)
        sheet.write_row(1, 0, ["A", *numbers, "oui", "No", True, "sí"])
        sheet.write_row(2, 0, ["B", 300])
    assert inputs_of(read(stream.getvalue())).districts == (
        ("A", *numbers, True, False, True, True),
        ("B", 300),
    )


@pytest.mark.parametrize(("unit", "area"), [("ha", "250"), ("m²", "2500000"), ("km²", "2,5")])
def test_areas_become_square_kilometres(unit, area):
    found = read(f"Nom;Pigeons;Surface ({unit})\nA;100;{area}")
    assert column(found, "area") == [2.5] and ("converted" in said(found)) == (unit != "km²")


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("Name,Birds,Area\nA,100,250", "unit"),
        ("Name,2023,2024\nA,100,250", "birds"),
        ("Name,Population\nA,100", "birds"),
        ("Name,Birds\nA,100\nB,250\nC,70\nBarcelona,420", "row.5"),
        ("Name,Inhabitants\nA,100", "total"),
    ],
)
def test_what_is_unsure_is_asked(text, key):
    assert asked(read(text)) == [key]


def test_a_citywide_count_is_split_by_what_the_file_has():
    inputs = inputs_of(read("Distrito,Superficie km2\nA,1\nB,3", total="12.000"))
    assert [flock.counted for flock in inputs.flocks] == [3000, 9000]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Name,Birds\nGràcia,1\nB,5\nGRACIA,2", "'Gràcia' is repeated: row 2, row 4"),
        ("Name,Birds\nA,10\n,7\nB,55", "Row 3, column A: the name is missing"),
        ("Name,Birds\nA,10\nB,-7", "Row 3, column B"),
        ("Name,Birds\nA,10\nB,", "no count for 'B'"),
        ("Name,Birds,No trapping\nA,10,maybe", "neither yes nor no"),
        ("\n".join(f"D{i},5" for i in range(301)), "the most is 300"),
    ],
)
def test_a_fault_is_named(text, words):
    assert words in read(text).fault


def test_long_names_stay_distinct_and_join_again_in_another_order():
    names = [f"{'North ' * 6}{word}{' of the river' * 2}" for word in ("end", "side")]
    first = read(f"{names[0]},10\n{names[1]},20")
    again = read(f"{names[1]},40\n{names[0]},30", first)
    assert "Shortened" in said(first) and column(again, "birds") == [30, 40]


def test_the_users_own_map_and_cells_are_kept():
    found = read("name,birds\nSANT-MARTI,70\ngracia,50", own())
    assert column(found, "birds") == [50, 70] and column(found, "area") == [4.2, None]
    assert column(found, "no_trapping") == [True, False]
    assert inputs_of(found).outlines == (("Gràcia", TRIANGLE),) and inputs_of(found).neighbours


def test_codes_join_and_give_way_to_names():
    inputs = inputs_of(read("code,name,birds\n2,B,70\n1,A,50", own("01", "02")))
    assert (inputs.outlines, inputs.neighbours) == ((("A", TRIANGLE),), (("A", "B"),))


def test_other_spellings_and_bare_codes_are_asked_about():
    spelt, coded = "Vila de Gracia,50\nSt Marti,70", "code,birds\n6,50\n10,70"
    assert asked(read(spelt, own())) == asked(read(coded, own())) == ["match"]
    assert column(read(spelt, own(), match="similar"), "birds") == [50, 70]
    assert column(read(coded, own(), match="order"), "birds") == [50, 70]
    each = {"match": "each", "match.6": "Sant Martí", "match.10": "Gràcia"}
    assert column(read(coded, own(), **each), "birds") == [70, 50]
    assert "Only one of" in read(coded, own(), **each | {"match.6": "Gràcia"}).fault
    assert inputs_of(read(coded, own(), match="none")).outlines == ()


def test_rows_that_the_file_lacks_are_kept_unless_the_user_says():
    assert column(read("Gracia,9", own()), "birds") == [9, 2]
    assert inputs_of(read("Gracia,9", own(), absent="remove")).neighbours == ()


def test_a_real_district_with_an_examples_name_gets_nothing_of_it():
    inputs = inputs_of(read("Dockside,10\nFairmarket,20"))
    assert inputs.districts == (("Dockside", 10), ("Fairmarket", 20)) and not inputs.outlines


def test_nothing_survives_of_an_example_that_was_renamed():
    new = dict(zip(dict(example.OUTLINES), [*NAMES, *"ABCDEF"], strict=True))
    renamed = holding(
        districts=[[new[name], *rest] for name, *rest in example.DISTRICTS],
        outlines=[[new[name], text] for name, text in example.OUTLINES],
        neighbours=[[new[a], new[b]] for a, b in example.NEIGHBOURS],
    )
    assert inputs_of(read(COUNTS, renamed, absent="remove")) == inputs_of(read(COUNTS))
