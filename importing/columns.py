"""A table with a header row, and the choice of a column for each role."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from importing import cells
from importing.preview import ImportSession, Unreadable
from models.messages import N_

NONE = "none"


@dataclass(frozen=True)
class Role:
    """`pattern` finds its column among the headers, written as `cells.key` gives them."""

    label: str
    pattern: str
    optional: bool = False


@dataclass(frozen=True)
class HeadedTable:
    """`header` is a row of the sheet, or -1 if there is none; `body` lists the rows of data."""

    reading: ImportSession
    header: int
    body: Sequence[int]

    def title(self, column: int) -> str:
        given = cells.as_text(self.reading.rows[self.header][column]) if self.header >= 0 else ""
        return given or N_("Column {letters}", letters=cells.letters(column))

    def filled(self, numeric: bool = False) -> list[int]:
        def counts(cell: cells.Cell) -> bool:
            return bool(cells.marks_of(cell)) if numeric else not cells.is_missing(cell)

        rows = self.reading.rows
        return [
            column
            for column in range(len(rows[0]))
            if any(counts(rows[row][column]) for row in self.body)
        ]

    def matching(self, pattern: str, among: Sequence[int]) -> list[int]:
        return [column for column in among if re.search(pattern, cells.key(self.title(column)))]

    def pick(
        self,
        key: str,
        label: str,
        among: Sequence[int],
        usual: int | str | None,
        optional: bool = False,
    ) -> int | None:
        """None for no column, and while the question is open."""
        options = {cells.letters(column): self.title(column) for column in among} | (
            {NONE: N_("None")} if optional else {}
        )
        if not options:
            raise Unreadable(N_("No column is left for “{label}”.", label=label))
        chosen = self.reading.choose(
            key,
            label,
            options,
            cells.letters(usual) if isinstance(usual, int) else usual,
            wait=True,
        )
        return next((column for column in among if cells.letters(column) == chosen), None)

    def assign(self, roles: Mapping[str, Role], among: Sequence[int]) -> dict[str, int]:
        """Each role takes the one column left that matches. Several matches make a question."""
        chosen: dict[str, int] = {}
        for key, role in roles.items():
            matches = self.matching(
                role.pattern, [column for column in among if column not in chosen.values()]
            )
            usual = (
                matches[0] if len(matches) == 1 else NONE if role.optional and not matches else None
            )
            if (column := self.pick(key, role.label, among, usual, role.optional)) is not None:
                chosen[key] = column
        return chosen

    def settle(self, columns: Mapping[str, int]) -> None:
        """Ask any open question about the columns, and then about their numbers."""
        self.reading.ask()
        used = list(columns.values())
        if twice := [column for column in used if used.count(column) > 1]:
            raise Unreadable(N_("“{title}” is chosen for two things.", title=self.title(twice[0])))
        self.reading.settle_decimal_mark(
            self.reading.rows[row][column] for row in self.body for column in used
        )
        if self.header >= 0:
            self._refuse_spilled_cells()

    def _refuse_spilled_cells(self) -> None:
        """An unquoted 1,234 in a comma-separated file shifts the rest of its row."""
        rows = self.reading.rows
        end = 1 + max(column for column, cell in enumerate(rows[self.header]) if cell != "")
        for row in self.body if self.reading.usual_mark else ():
            if end < len(rows[row]) and cells.marks_of(rows[row][end]):
                raise Unreadable(
                    N_(
                        "{place} has a number but no header. A comma inside a number may have "
                        "split it.",
                        place=self.reading.place(row, end),
                    )
                )

    def shares(self, column: int) -> list[float | None]:
        """As fractions, if the header says that they are percentages."""
        rows = self.reading.rows
        percent = re.search(r"%|\b(percent|pct)\b", cells.key(self.title(column)))
        values = [self.reading.number(row, column) for row in self.body]
        bare = [not cells.as_text(rows[row][column]).endswith("%") for row in self.body]
        if (
            percent
            and 0
            < max(
                (value or 0 for value, plain in zip(values, bare, strict=True) if plain), default=0
            )
            <= 1
        ):
            options = {
                "percent": N_("Percentages: 0.5 is half of 1%"),
                "fraction": N_("Fractions: 0.5 is 50%"),
            }
            percent = (
                None
                if self.reading.choose(
                    f"unit.{cells.letters(column)}",
                    N_("“{title}” holds", title=self.title(column)),
                    options,
                )
                == "fraction"
                else percent
            )
        return [
            float(f"{value / 100:.14g}") if value and percent and plain else value
            for value, plain in zip(values, bare, strict=True)
        ]
