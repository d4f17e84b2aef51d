"""A made-up herd, and helpers to lay it out and to import it."""

from tests.importing.test_series import open_questions, read

YEARS = [2016, 2017, 2018, 2019, 2020]
COUNTS, CULLS = [742, 781, 760, 815, 798], [91, 104, 97, 118, 109]
HERD = list(zip(YEARS, COUNTS, CULLS, strict=True))
UNCULLED = [(year, count, None) for year, count, _ in HERD]


def sheet(head, rows, mark=","):
    lines = (mark.join("" if cell is None else str(cell) for cell in row) for row in rows)
    return "\n".join([head, *lines]) + "\n"


def columns(head, *values, mark=","):
    return sheet(head, zip(YEARS, *values, strict=True), mark)


def imported(content, model="counts", **answers):
    return read(model, content, **{"removal_timing": "after", **answers})


def history(found, width=3):
    assert found.scenario, (found.fault, [c for c in found.choices if c.value is None])
    return [row[:width] for row in found.scenario.inputs.history]


def asked(found):
    """The keys of the open questions, each with its label."""
    labels = {choice.key: choice.label for choice in found.choices}
    return {key: labels[key] for key in open_questions(found)}


def told(found):
    return " ".join(found.notes)
