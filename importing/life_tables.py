"""Reading the rates of one sex, from a life table or else from a matrix."""

from typing import Any

import numpy as np

from importing import blocks, cells, class_ages, life_columns, life_cycle, life_rates
from importing.columns import HeadedTable
from importing.dialogue import Unreadable
from importing.kinds import read_changes
from importing.life_rates import LifeColumns, is_open, rates
from importing.matrices import made_up_counts, read_matrix, stepped_changes
from importing.preview import ImportSession
from importing.sexes import females_only
from models.core.arrays import Array, Mask
from models.core.inputs import Inputs
from models.core.messages import N_, Nc_
from models.core.sheets import RatesOfOneSex

BIRTH_TIMES = {
    "count": N_("Young that are alive at the next count"),
    "birthday": N_("Young born as the mother reaches that age (mx)"),
}
TEXTBOOK = r"\b[mb] ?x\b"
RECRUITS = r"next count|recruit|alive at|surviving|\bf ?x\b"


class _LifeTable:
    """A life table whose columns are chosen, on its way to becoming a model's inputs."""

    def __init__(
        self, table: HeadedTable, columns: LifeColumns, sheet: RatesOfOneSex, inputs: Inputs
    ) -> None:
        self.table, self.reading, self.columns = table, table.reading, columns
        self.sheet, self.inputs = sheet, inputs
        labels = [""] * len(table.body) if columns.age is None else table.column(columns.age)
        self.names = [cells.as_text(label)[:36].strip() for label in labels]
        self.age_labels = life_rates.age_labels(table, list(map(cells.as_text, labels)))
        self.ages = life_columns.first_ages(labels)
        if self.ages is not None and (np.diff(self.ages) <= 0).any():
            self._refuse_ages_out_of_order()
            self.ages = None
        self.steps = np.ones(len(labels) - 1) if self.ages is None else np.diff(self.ages)

    def _refuse_ages_out_of_order(self) -> None:
        if all(map(cells.marks_of, self.names)):
            raise Unreadable(
                N_("The ages must rise from row to row. Of two sexes, keep the females.")
            )

    def _counts(self, matrix: Array) -> list[float]:
        if self.columns.count is None:
            return made_up_counts(self.reading, matrix, self.sheet.usual_total(self.inputs))
        places = [(row, self.columns.count) for row in self.table.body[: len(matrix)]]
        self.reading.sources |= {f"population.{i}.0": place for i, place in enumerate(places)}
        return self.reading.rates(places)

    def _refuse(self, wrong: Mask, column: int, fault: str) -> None:
        if wrong.any():
            place = self.reading.place(self.table.body[int(wrong.argmax())], column)
            raise Unreadable(N_("{place}: {fault}.", place=place, fault=fault))

    def _last_survival(self) -> float:
        """Return the last class's yearly survival, which a column of survivors does not give."""
        if self.columns.last_survival is not None:
            given = life_columns.plain_numbers(self.table, self.columns.last_survival)
            if given[-1] > 0:
                return float(given[-1] / (100 if np.nanmax(given) > 1 else 1))
        if not is_open(self.names[-1]):
            return 0.0
        label = N_("The last class is open-ended. What is its yearly survival, from 0 to 1?")
        typed = self.reading.choose("last_survival", label, {}).strip().replace(",", ".")
        if not 0 <= (value := -1 if (n := cells.number(typed, ".")) is None else n) <= 1:
            raise Unreadable(N_("The last class's survival must be from 0 to 1."))
        return value

    def _from_survivors(self) -> tuple[Array, float]:
        """Return the survival of each class that has animals, and from birth to the first age."""
        column = self.columns.living
        alive = np.array(rates(self.table, column))
        wrong = (alive < 0) | (np.diff(alive, prepend=np.inf) > 0) | (alive[0] == 0)
        self._refuse(wrong, column, N_("survivors must start above 0 and never rise"))
        size = int(np.count_nonzero(alive))
        last = self._last_survival() if size == len(alive) else 0.0
        later = self.ages is not None and self.ages[0] > 0
        to_first = alive[0] if later and alive[0] < 1 else 1.0
        if later and to_first == 1:
            self.reading.note(
                N_("The first row is taken to be the newborn, though its age is not 0.")
            )
        return np.append(alive[1:size] / alive[: size - 1], last), to_first

    def _births(self, size: int) -> Array:
        places = [(row, self.columns.births) for row in self.table.body[:size]]
        given = self.reading.rates(places, set(places))
        given += [0.0] * (len(self.names) - size)
        self._refuse(np.array(given) < 0, self.columns.births, N_("births cannot be below 0"))
        return life_rates.daughters(self.table, self.columns.births, given)[:size]

    def _at_birthdays(self, births: Array) -> bool:
        """Return whether births happen as the mother reaches a row's age, as a textbook's mx do."""
        table, column = self.table, self.columns.births
        from_birth = self.ages is not None and self.ages[0] == 0 and not births[0]
        textbook = table.matching(TEXTBOOK, [column]) or table.matching(
            r"\b[pqg] ?x\b", [self.columns.living]
        )
        usual: str | None = "birthday" if from_birth and textbook else "count"
        if self.columns.kind == "survivors":
            usual = None if births[0] else "birthday"
        usual = (
            "count"
            if table.matching(RECRUITS, [column]) and self.columns.kind != "survivors"
            else usual
        )
        return (
            self.reading.choose("births_time", N_("Births are"), BIRTH_TIMES, usual) == "birthday"
        )

    def _months(self) -> float:
        table, age = self.table, self.columns.age
        said = [*table.beside(), *self.names, *map(table.heading, table.filled())]
        even = len(set(self.steps)) == 1 and self.steps[0] != 1
        yearly = (
            table.matching("annual|yearly|per year", [self.columns.living]) or self.columns.years
        )
        doubtful = age is not None and even or life_cycle.hints_at_step(said)
        return life_cycle.step_months(self.reading, bool(doubtful and not yearly))

    def _is_open(self, survival: Array) -> bool:
        if not survival[-1]:
            return False
        column, last = self.columns.years, self.names[len(survival) - 1]
        given = "" if column is None else cells.as_text(self.table.column(column)[-1])
        ranged = life_rates.last_span(self.age_labels) > 1
        usual = "stay" if is_open(last) or not (cells.marks_of(given) or ranged) else "die"
        options = {"stay": N_("Stay in it"), "die": N_("Die when its years end")}
        stay = self.reading.choose("last_class", N_("Survivors of the last class"), options, usual)
        self.reading.note(
            N_("The last class is open-ended: its survivors stay in it.")
            if stay == "stay"
            else N_("Animals die when their years in the last class end.")
        )
        return stay == "stay"

    def _leslie(
        self, survival: Array, newborn_row: Array, stays: bool, months: float
    ) -> dict[str, Any]:
        """Return the inputs for a Leslie matrix with this survival and first row."""
        spans = class_ages.spans(self.age_labels)[: len(survival) - stays]
        outlasts = any(years and years > max(months / life_cycle.MONTHS, 1) for years in spans)
        # Classes of one length may be in another unit than years, if the user gave the step.
        outlasts &= len(set(spans)) > 1 or "step" not in self.reading.answers
        if outlasts or len(set(self.steps[: len(survival) - 1].round(6))) > 1:
            raise Unreadable(
                N_(
                    "The ages must go up by the same step in each row. For classes of different "
                    "lengths, give each one's yearly survival, and its young alive at "
                    "the next count."
                )
            )
        self._refuse(
            ~((survival >= 0) & (survival <= 1)),
            self.columns.living,
            N_("survival must be from 0 to 1"),
        )
        matrix = np.diag(survival[:-1], -1)
        matrix[-1, -1] = survival[-1] * stays
        matrix[0] += newborn_row
        names = [f"Age {name}" if name[:1].isdigit() else name for name in self.names]
        first = np.arange(len(matrix)) == 0
        matrix = matrix.round(12)
        return stepped_changes(
            self.reading, matrix, self._counts(matrix), names[: len(matrix)], first, months, True
        )

    def _by_class(self, survival: Array, births: Array, stays: bool) -> dict[str, Any]:
        """Return the inputs for the model's own life table, whose classes may last years."""
        reading, columns, size = self.reading, self.columns, len(survival)
        years = life_rates.years_in_class(self.table, columns.years, self.age_labels, stays)
        sources = [columns.age, columns.count, columns.living, columns.births, columns.years]
        reading.sources |= {
            f"life_table.{i}.{j}": (row, column)
            for i, row in enumerate(self.table.body)
            for j, column in enumerate(sources)
            if column is not None
        }

        def changes(counts: list[float]) -> dict[str, Any]:
            parts = zip(self.names, counts, survival.tolist(), births.tolist(), years, strict=False)
            rows = [[*row, i == 0] for i, row in enumerate(parts)]
            return {"given_as": "life_table", "life_table": rows, "open_last_class": stays}

        matrix, _start = self.sheet.projection(self.inputs.changed(**changes([1] * size)))
        whole = changes(self._counts(matrix))
        reading.note(
            N_("Births are taken to be the young of each animal that are alive at the next count.")
        )
        head = [N_("Class"), Nc_("of a class", "Count"), N_("Survival"), N_("Births"), N_("Years")]
        reading.show(head, [row[:5] for row in whole["life_table"]])
        return whole

    def changes(self) -> dict[str, Any]:
        """Return the inputs that the table sets: a life table where it can, or else a matrix."""
        columns, to_first = self.columns, 1.0
        if columns.kind == "survivors":
            survival, to_first = self._from_survivors()
        else:
            may_end = not is_open(self.names[-1])
            survival = life_rates.yearly_survival(self.table, columns.living, columns.kind, may_end)
        births = self._births(len(survival))
        months, stays = self._months(), self._is_open(survival)
        if to_first < 1:
            self.reading.note(N_("It becomes a Leslie matrix for a count just before the births."))
            return self._leslie(survival, to_first * births, stays, months)
        if self._at_birthdays(births):  # Fₓ = sₓ bₓ₊₁
            self.reading.note(N_("It becomes a Leslie matrix for a count just after the births."))
            following = np.append(births[1:], births[-1] * stays)
            return self._leslie(survival, survival * following, stays, months)
        if months != life_cycle.MONTHS or columns.kind == "survivors":
            return self._leslie(survival, births, stays, months)
        return self._by_class(survival, births, stays)


@read_changes.register
def read_rates(sheet: RatesOfOneSex, reading: ImportSession, inputs: Inputs) -> dict[str, Any]:
    """Read a life table or a matrix, and return the inputs that hold its rates and counts."""
    blocks.refuse_huge(reading)
    as_matrix = reading.answers.get("kind") == "matrix" or "table" in reading.answers
    table = None if as_matrix else life_columns.find_life_table(reading)
    options = {"life_table": N_("A life table"), "matrix": N_("A matrix")}
    if (
        reading.choose("kind", N_("It holds"), options, "life_table" if table else "matrix")
        == "matrix"
    ):
        if reading.turned:
            reading.turn()
        return read_matrix(reading, sheet.usual_total(inputs))
    table = table or life_columns.longest_table(reading)
    whole, table = table, females_only(table)
    life_columns.note_rows_left_out(table, whole.body)
    return _LifeTable(table, life_rates.chosen_columns(table), sheet, inputs).changes()
