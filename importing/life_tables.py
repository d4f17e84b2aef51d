"""Life tables, for the goat and culling models."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from importing import cells
from importing.columns import HeadedTable, Role
from importing.matrices import made_up_counts, matrix_changes, read_matrix
from importing.preview import ImportSession, Unreadable
from models.culling import CullingInputs
from models.goats import GoatInputs
from models.messages import N_, quoted
from models.stages.matrix import stay_and_grow
from models.table_inputs import MOST_ROWS

SURVIVORS = r"survivors|survivorship|\blx\b|surviving to age"
SURVIVAL = r"survival|\b[spg]x\b|surviving to the (next|following)"
BIRTHS = r"natality|fecundity|fertility|births|daughters|offspring|\b[bmf]x\b"
NAME = Role(N_("Class names"), r"^(age|class|stage|name|x)\b", optional=True)
YEARS = Role(N_("Years in class"), r"^years|duration|length", optional=True)
COUNT = r"^(n|counts?|number|numbers|animals|(initial )?population|initial)$"
SEXES = {"young": r"young|both|newborn|kid|y$", "female": r"f", "male": r"m"}


def _find(reading: ImportSession) -> HeadedTable | None:
    """The rows under a header that names survival and births."""
    rows = reading.rows
    for header, row in enumerate(rows[:200]):
        keys = [cells.key(cell) for cell in row]
        if (
            any(re.search(f"{SURVIVORS}|{SURVIVAL}", heading) for heading in keys)
            and any(re.search(BIRTHS, heading) for heading in keys)
            and sum(map(bool, keys)) > 1
        ):
            body = [i for i in range(header + 1, len(rows)) if any(map(cells.marks_of, rows[i]))]
            body = [
                i
                for i in body
                if not any(re.fullmatch(r"totals?|sum", cells.key(cell)) for cell in rows[i])
            ]
            if len(body) > MOST_ROWS + 1:
                raise Unreadable(
                    N_("A life table can have {most_rows} classes at most.", most_rows=MOST_ROWS)
                )
            return HeadedTable(reading, header, body) if body else None
    return None


class _Columns:
    """A life table's chosen columns, read by role."""

    def __init__(self, table: HeadedTable, roles: Mapping[str, Role]) -> None:
        self.table = table
        self.reading = table.reading
        self.chosen = table.assign(roles, table.filled())
        self.reading.ask()
        table.settle(
            {
                role: column
                for role, column in self.chosen.items()
                if role not in ("name", "sex", "mature")
            }
        )

    def texts(self, role: str) -> list[str]:
        return [
            cells.as_text(self.reading.rows[row][self.chosen[role]])[:40].strip()
            if role in self.chosen
            else ""
            for row in self.table.body
        ]

    def numbers(self, role: str, blank: float | None = None, share: bool = False) -> list[Any]:
        if role not in self.chosen:
            return [blank] * len(self.table.body)
        column = self.chosen[role]
        values = (
            self.table.shares(column)
            if share
            else [self.reading.number(row, column) for row in self.table.body]
        )
        return [blank if value is None else value for value in values]

    def trace(self, name: str, roles: list[str]) -> None:
        for i, row in enumerate(self.table.body):
            self.reading.sources |= {
                f"{name}.{i}.{j}": (row, self.chosen[role])
                for j, role in enumerate(roles)
                if role in self.chosen
            }


def _leslie(columns: _Columns, usual_total: float) -> dict[str, Any]:
    """From survivors by age, counted just after the births: Fₓ = sₓ bₓ₊₁."""
    reading = columns.reading
    survivors = columns.numbers("survivors")
    births = columns.numbers("births", 0)
    for i, (row, alive) in enumerate(zip(columns.table.body, survivors, strict=True)):
        if (
            alive is None
            or alive < 0
            or (i and alive > survivors[i - 1])
            or births[i] < 0
            or (not i and (births[0] or not alive))
        ):
            raise Unreadable(
                N_(
                    "Row {row}, columns {survivors} and {births}: survivors must start above 0 and "
                    "never rise, and births start at 0 and are never negative.",
                    row=row + 1,
                    survivors=cells.letters(columns.chosen["survivors"]),
                    births=cells.letters(columns.chosen["births"]),
                )
            )
    size = int(np.count_nonzero(survivors))
    ages = [cells.number(name, ".") for name in columns.texts("name")]
    if None not in ages and (np.diff(np.array(ages)) != 1).any():
        raise Unreadable(
            N_("The ages must go up by one year a row, since the model's step is a year.")
        )
    survival = np.append(survivors, 0)[1 : size + 1] / survivors[:size]
    matrix = np.diag(survival[:-1], -1)
    matrix[0] = survival * np.append(births, 0)[1 : size + 1]
    reading.notes.append(N_("It becomes a Leslie matrix for a count just after the births."))
    counts = (
        columns.numbers("count")[:size]
        if "count" in columns.chosen
        else made_up_counts(reading, matrix, usual_total)
    )
    names = [
        name if age is None else f"Age {name}"
        for name, age in zip(columns.texts("name"), ages, strict=True)
    ]
    return matrix_changes(reading, matrix.round(12), counts, names[:size])


def culling_rates(reading: ImportSession, inputs: CullingInputs) -> dict[str, Any]:
    table, usual_total = _find(reading), (inputs.floor + inputs.ceiling) / 2
    if (
        table is None
        or reading.choose(
            "kind",
            N_("It holds"),
            {"life_table": N_("A life table"), "matrix": N_("A matrix")},
            "life_table",
        )
        == "matrix"
    ):
        return read_matrix(reading, usual_total)
    by_age = not table.matching(SURVIVAL, table.filled())
    living = (
        {"survivors": Role(N_("Survivors to each age"), SURVIVORS)}
        if by_age
        else {"survival": Role(N_("Yearly survival"), SURVIVAL), "years": YEARS}
    )
    columns = _Columns(
        table,
        living
        | {
            "births": Role(N_("Births"), BIRTHS),
            "name": NAME,
            "count": Role(N_("Today's counts"), COUNT, True),
        },
    )
    if by_age:
        return _leslie(columns, usual_total)
    survival = columns.numbers("survival", share=True)
    births = columns.numbers("births", 0)
    years = columns.numbers("years", 1)
    rows = [
        list(row)
        for row in zip(
            columns.texts("name"), columns.numbers("count", 0), survival, births, years, strict=True
        )
    ]
    changes = {
        "given_as": "life_table",
        "life_table": [[*row, i == 0] for i, row in enumerate(rows)],
    }
    columns.trace("life_table", ["name", "count", "survival", "births", "years"])
    if "count" not in columns.chosen:
        stay, grow = np.transpose(
            [stay_and_grow(row.survival, row.years) for row in inputs.changed(**changes).life_table]
        )
        matrix = (
            np.diag(stay) + np.diag(grow[:-1], -1) + np.outer(np.arange(len(rows)) == 0, births)
        )
        counts = made_up_counts(reading, matrix, usual_total)
        changes["life_table"] = [
            [row[0], count, *row[2:], i == 0]
            for i, (row, count) in enumerate(zip(rows, counts, strict=True))
        ]
    reading.notes.append(
        N_("Births are taken to be the young of each animal that are alive at the next count.")
    )
    reading.show(
        [N_("Class"), N_("Count"), N_("Survival"), N_("Births"), N_("Years")],
        [row[:5] for row in changes["life_table"]],
    )
    return changes


def _sexes(columns: _Columns) -> list[str]:
    sexes = []
    for row, text in zip(columns.table.body, columns.texts("sex"), strict=True):
        sexes.append(
            next((sex for sex, start in SEXES.items() if re.match(start, text.lower())), "")
        )
        if not sexes[-1]:
            raise Unreadable(
                N_(
                    "{place}: {text} is not young, female or male.",
                    place=columns.reading.place(row, columns.chosen["sex"]),
                    text=quoted(text),
                )
            )
    return sexes


def goat_classes(reading: ImportSession, inputs: GoatInputs) -> dict[str, Any]:
    table = _find(reading)
    if table is None or not (
        table.matching(r"sex|gender", table.filled()) or "sex" in reading.answers
    ):
        raise Unreadable(
            N_(
                "No life table by sex was found. It needs the columns sex, count, survival and "
                "natality, as in the template. A matrix, or a table for one sex, belongs on the "
                "Culling page."
            )
        )
    roles = {
        "name": NAME,
        "sex": Role(N_("Sex"), r"sex|gender"),
        "count": Role(N_("Counts"), COUNT),
        "survival": Role(N_("Yearly survival"), SURVIVAL),
        "natality": Role(N_("Natality"), BIRTHS),
        "years": YEARS,
    }
    columns = _Columns(
        table,
        roles
        | {
            "target": Role(N_("Target share"), r"target", True),
            "mature": Role(N_("Mature males"), r"mature", True),
        },
    )
    sexes = _sexes(columns)
    counts = columns.numbers("count")
    target = columns.numbers("target", share=True)
    if "years" not in columns.chosen:
        reading.notes.append(N_("With no column of years, each class lasts one year."))
    if "target" not in columns.chosen:
        reading.notes.append(
            N_("With no target column, today's structure stands in as the target.")
        )
        weights = np.maximum(
            [count or 0 for count in counts], 1e-3 * max(sum(filter(None, counts)), 1)
        )
        target = (weights / weights.sum()).round(5).tolist()
    mature = [text.lower() in ("yes", "y", "true", "1", "x") for text in columns.texts("mature")]
    if "mature" not in columns.chosen:
        reading.notes.append(N_("With no column for it, only the oldest males count as mature."))
        mature = [sex == "male" and "male" not in sexes[i + 1 :] for i, sex in enumerate(sexes)]
    parts = (
        [re.sub(r"^Age (?=\d)", "", name) for name in columns.texts("name")],  # The template's.
        sexes,
        counts,
        columns.numbers("survival", share=True),
        columns.numbers("natality", 0),
        columns.numbers("years", 1),
        target,
        mature,
    )
    rows = [list(row) for row in zip(*parts, strict=True)]
    columns.trace("classes", [*roles, "target", "mature"])
    reading.show(
        [
            N_("Class"),
            N_("Sex"),
            N_("Count"),
            N_("Survival"),
            N_("Natality"),
            N_("Years"),
            N_("Target"),
            N_("Mature"),
        ],
        rows,
    )
    return {"classes": rows}
