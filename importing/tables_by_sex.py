"""Reading a life table that has a row for each class of each sex."""

import re
from dataclasses import replace
from typing import Any

import numpy as np

from importing import blocks, cells, life_columns, life_rates, sexes
from importing.columns import NONE, HeadedTable, Role
from importing.dialogue import Unreadable
from importing.kinds import read_changes
from importing.preview import ImportSession
from models.core.inputs import Inputs
from models.core.messages import N_, Nc_, quoted
from models.core.sheets import RatesBySex

ROLES = {
    "count": Role(N_("Counts"), life_columns.COUNT),
    "survival": Role(N_("Yearly survival"), f"{life_columns.SURVIVAL}|{life_columns.MORTALITY}"),
    "natality": Role(N_("Natality"), life_columns.BIRTHS),
    "years": Role(N_("Years in class"), life_columns.DURATION, True),
    "target": Role(N_("Target share"), "target|cible|objetivo", True),
    "mature": Role(N_("Mature males"), "mature|madur", True),
}
NOT_BY_SEX = N_(
    "No life table by sex was found. It needs the columns sex, count, survival and natality, as in "
    "the template. A matrix, or a table for one sex, belongs on “Culling by age class”."
)


def _sexes(table: HeadedTable, column: int) -> list[str]:
    labels = sexes.filled_down(table.column(column))
    for row, label in zip(table.body, labels, strict=True):
        if not sexes.sex_of(label):
            place = table.reading.place(row, column)
            raise Unreadable(
                N_("{place}: {text} is not young, female or male.", place=place, text=quoted(label))
            )
    return list(map(sexes.sex_of, labels))


def _survival(table: HeadedTable, column: int) -> list[float]:
    options = {kind: life_rates.KINDS[kind] for kind in ("survival", "mortality")}
    usual = life_rates.likely_kind(table, column)
    label = N_("“{title}” holds", title=table.title(column))
    kind = table.reading.choose(
        "survival_kind", label, options, usual if usual in options else None
    )
    return list(map(float, life_rates.yearly_survival(table, column, kind, False)))


def _natality(table: HeadedTable, column: int, by_sex: list[str]) -> list[float]:
    """Return each class's young of both sexes per female. Other rows than females may be blank."""
    places = {
        row: (row, column)
        for row, sex in zip(table.body, by_sex, strict=True)
        if sex == "female" or not cells.is_missing(table.reading.rows[row][column])
    }
    given = dict(
        zip(places, table.reading.rates([*places.values()], {*places.values()}), strict=True)
    )
    options = {
        "litter": N_("Young of both sexes per female"),
        "daughters": N_("Daughters per female"),
    }
    usual = "daughters" if table.matching(life_rates.DAUGHTERS, [column]) else "litter"
    label = N_("“{title}” holds", title=table.title(column))
    doubled = table.reading.choose("births_kind", label, options, usual) == "daughters"
    if doubled:
        table.reading.note(
            N_("Daughters are doubled, since this model counts young of both sexes.")
        )
    return [given.get(row, 0.0) * (1 + doubled) for row in table.body]


def _years(
    table: HeadedTable, column: int | None, names: list[str], by_sex: list[str]
) -> list[float]:
    """Return the years in each class. The classes of each sex follow on from the young."""
    years = [1.0] * len(names)
    for sex in ("female", "male"):
        own = [i for i, each in enumerate(by_sex) if each in ("young", sex)]
        if not own:
            continue
        labels, part = [names[i] for i in own], replace(table, body=[table.body[i] for i in own])
        given = column is not None and cells.marks_of(part.column(column)[-1])
        found = life_rates.years_in_class(part, column, labels, not given)
        for i, value in zip(own, found, strict=True):
            years[i] = value
    return years


def _target(table: HeadedTable, column: int | None, counts: list[float]) -> list[Any]:
    if column is not None:
        return table.as_shares(column, life_rates.rates(table, column))
    table.reading.note(N_("With no target column, today's structure stands in as the target."))
    weights = np.maximum(counts, 1e-3 * max(sum(counts), 1))
    return list(map(float, (weights / weights.sum()).round(5)))


def _mature(table: HeadedTable, column: int | None, by_sex: list[str]) -> list[bool]:
    if column is not None:
        ticks = ("yes", "y", "true", "1", "x", "ja", "oui", "si", "sim", "wahr", "vrai")
        return [cells.folded(cell) in ticks for cell in table.column(column)]
    table.reading.note(N_("With no column for it, only the oldest males count as mature."))
    return [sex == "male" and "male" not in by_sex[i + 1 :] for i, sex in enumerate(by_sex)]


@read_changes.register
def read_rates_by_sex(sheet: RatesBySex, reading: ImportSession, inputs: Inputs) -> dict[str, Any]:
    """Read a life table by sex, and return the input `classes`."""
    blocks.refuse_huge(reading)
    if (table := life_columns.find_life_table(reading)) is None:
        raise Unreadable(NOT_BY_SEX)
    life_columns.note_rows_left_out(table, table.body)
    filled, age = table.filled(), life_columns.age_column(table)
    usual_sex = next(iter(table.matching("sex|gender", filled)), sexes.sex_column(table))
    if usual_sex is None and "sex" not in reading.answers:
        raise Unreadable(NOT_BY_SEX)
    name = table.pick("name", N_("Class names"), filled, NONE if age is None else age, True)
    sex = table.pick("sex", N_("Sex"), filled, usual_sex)
    chosen = table.assign(ROLES, filled)
    table.settle({role: column for role, column in chosen.items() if role != "mature"})
    assert sex is not None
    table.note_unused([j for j in (name, sex, *chosen.values()) if j is not None])
    labels = [""] * len(table.body) if name is None else table.column(name)
    # The template writes "Age 2-3", which a spreadsheet cannot take for a date.
    names = [
        re.sub(r"^([AÂ]ge|Edad) (?=\d)", "", cells.as_text(label))[:40].strip() for label in labels
    ]
    by_sex, counts = _sexes(table, sex), life_rates.rates(table, chosen["count"])
    parts = (
        names,
        by_sex,
        counts,
        _survival(table, chosen["survival"]),
        _natality(table, chosen["natality"], by_sex),
        _years(table, chosen.get("years"), names, by_sex),
        _target(table, chosen.get("target"), counts),
        _mature(table, chosen.get("mature"), by_sex),
    )
    rows = [list(row) for row in zip(*parts, strict=True)]
    reading.sources |= {
        f"classes.{i}.{j}": (row, column)
        for i, row in enumerate(table.body)
        for j, column in enumerate([name, sex, *map(chosen.get, ROLES)])
        if column is not None
    }
    head = [
        N_("Class"),
        N_("Sex"),
        Nc_("of a class", "Count"),
        N_("Survival"),
        N_("Natality"),
        N_("Years"),
    ]
    reading.show([*head, N_("Target"), N_("Mature")], rows)
    return {"classes": rows}
