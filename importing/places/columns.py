"""Finding the headers of a table of places, and what each column holds."""

import re
from collections.abc import Mapping, Sequence

from importing import cells, marks, words
from importing.dialogue import Unreadable, listing
from importing.preview import ImportSession
from models.core.messages import N_, joined, quoted
from models.core.sheets import PlaceSheet
from models.core.table_inputs import ColumnSpec

NAME, CODE, NONE = "name", "code", "none"
MOST_COLUMNS, SEARCHED_ROWS = 60, 50
NAMES = words.any_of("names? noms? nombres? libelle* label denomina* naam nome")
PLACES = words.any_of(
    "districts? distri[ct]+[oe]s? arrondissements? quartiers? barri(o|os|s)? wards? boroughs?",
    "neighbou?rhoods? zon[ae]s? sect(or|eur)* units? unites? unidad* communes? comunas? places?",
)
CODES = words.any_of("cod* ids? insee ref* fid objectid ^(no|nr|num|numero|n|#)$ (no|nr)$")
# These name birds or an area, but hold neither.
RATIOS = "%|" + words.any_of(
    "densi* percent* pourcent* porcent* (per|par|por)_(km2?|ha|hect*|\\d+)"
)
PER_UNIT = re.compile(r"/\s*(km|ha\b|m[2²]|1)", re.IGNORECASE)


def is_figure(cell: cells.Cell) -> bool:
    """Tell whether a cell is a number, perhaps with marks as in "c. 300"."""
    return bool(cells.marks_of(cell) or marks.figures(cell))


def role_of(header: cells.Cell, sheet: PlaceSheet) -> str | None:
    """Return the name of the table's column that a header speaks of, or None."""
    if words.says(header, RATIOS) or PER_UNIT.search(str(header)):
        return None
    return next((role for role, pattern in sheet.headers if words.says(header, pattern)), None)


def header_row(reading: ImportSession, sheet: PlaceSheet) -> int | None:
    """Return the index of the row of headers, or None. It is above every number but years."""
    scores = {}
    filled = [i for i, row in enumerate(reading.rows) if any(cell != "" for cell in row)]
    for i in filled[:SEARCHED_ROWS]:
        row = [cell for cell in reading.rows[i][:MOST_COLUMNS] if not cells.is_missing(cell)]
        numbers = [cell for cell in row if cells.marks_of(cell)]
        if len(row) < 2:
            continue
        if not all(1900 < (cells.year(cell) or 0) < 2100 for cell in numbers):
            break
        titles = [c for c in row if re.fullmatch(f"{NAMES}|{PLACES}|{CODES}", cells.folded(c))]
        if titles or not numbers:
            scores[i] = len(titles) + sum(bool(role_of(cell, sheet)) for cell in row), len(row)
    return max(scores, key=scores.__getitem__, default=None)


class PlaceColumns:
    """The filled columns of a table of places, and the choice of what each holds."""

    def __init__(
        self, reading: ImportSession, sheet: PlaceSheet, head: int | None, body: Sequence[int]
    ) -> None:
        self.reading, self.sheet, self.has_headers = reading, sheet, head is not None
        top = [""] * len(reading.rows[0]) if head is None else reading.rows[head]
        self.headers = [cells.as_text(cell) for cell in top[:MOST_COLUMNS]]
        values = (
            [cell for i in body if not cells.is_missing(cell := reading.rows[i][j])]
            for j in range(len(self.headers))
        )
        self.values = {j: column for j, column in enumerate(values) if column}
        self.numeric = [j for j, v in self.values.items() if 2 * sum(map(is_figure, v)) >= len(v)]
        if not self.values:
            raise Unreadable(N_("The table has no rows under its headers."))

    def _label(self, column: int) -> str:
        first = quoted(self.values[column][0])
        return self.headers[column] or joined([self.reading.column_name(column), first], ", ")

    def _choose(self, role: str, label: str, usual: int | str | None) -> int | None:
        options = {cells.letters(j): self._label(j) for j in self.values}
        options |= {} if role == NAME else {NONE: N_("Not in the file")}
        usual = cells.letters(usual) if isinstance(usual, int) else usual
        chosen = self.reading.choose(role, label, options, usual, wait=True)
        return next((j for j in self.values if cells.letters(j) == chosen), None)

    def _recognised(self, specs: Mapping[str, ColumnSpec]) -> dict[int, str]:
        """Return the role that each column's header gives it."""
        roles = {j: role for j, h in enumerate(self.headers) if (role := role_of(h, self.sheet))}
        titled = [j for j, header in enumerate(self.headers) if header]
        template = dict(zip(titled[1:], specs, strict=False))
        agreed = sum(template.get(j) == role for j, role in roles.items())
        # The template is known by its order, however a translation words its headers.
        if len(titled) == len(specs) + 1 and agreed >= 0.7 * len(specs):
            counts = list(roles.values())
            roles = template | {j: r for j, r in roles.items() if counts.count(r) == 1}
        return {
            j: role
            for j, role in roles.items()
            if j in self.numeric or (j in self.values and specs[role].kind == "flag")
        }

    def _name_column(self, free: Sequence[int]) -> int:
        def rank(j: int) -> tuple[bool, ...]:
            header, values = self.headers[j], self.values[j]
            text = j not in self.numeric
            return (
                text and 2 * len(set(values)) > len(values),
                text and not words.says(header, CODES),
                text and len(set(values)) == len(values),
                text and words.says(header, NAMES),
                words.says(header, f"{PLACES}|{CODES}"),
            )

        return max(free or self.values, key=rank)

    def _is_code(self, column: int, name: int) -> bool:
        header, values = self.headers[column], self.values[column]
        if len(set(values)) < len(values):
            return False
        return words.says(header, f"{CODES}|{PLACES}") if header else column < name

    def _usual_count(self, roles: Mapping[int, str], spare: Sequence[int]) -> int | str | None:
        """Return the column of counts where no header names it; `NONE`; or None, to ask."""
        if any(words.says(self.headers[j], self.sheet.unclear) for j in roles):
            return None
        if len(spare) == 1 and not roles:
            header = self.headers[spare[0]]
            return spare[0] if not header or header.isdigit() else None
        return None if spare else NONE

    def chosen(self, specs: Mapping[str, ColumnSpec]) -> dict[str, int]:
        """Return the column of the names, of any codes, and of each of `specs` in the file."""
        roles, count = self._recognised(specs), self.sheet.count
        free = [j for j in self.values if j not in roles]
        name = self._choose(NAME, N_("Names"), self._name_column(free)) or 0
        roles.pop(name, None)
        codes = [j for j in free if j != name and self._is_code(j, name)]
        spare = [j for j in free if j != name and j not in codes]
        found = {NAME: name}
        for role, spec in specs.items():
            own = [j for j in roles if roles[j] == role and j not in found.values()]
            usual: int | str | None = own[0] if len(own) == 1 else None if own else NONE
            if role == count and not own:
                usual = self._usual_count(roles, [j for j in spare if j in self.numeric])
            if own or role == count or role in self.reading.answers or {*spare} - {*found.values()}:
                column = self._choose(role, spec.label, usual)
                found |= {} if column is None else {role: column}
        self.reading.ask()
        if len(set(found.values())) < len(found):
            raise Unreadable(N_("One column is chosen for two things."))
        if codes := [j for j in codes if j not in found.values()]:
            found[CODE] = codes[0]
        if unused := [self._label(j) for j in self.values if j not in found.values()]:
            self.reading.note(N_("Columns not used: {columns}.", columns=listing(unused)))
        return found
