"""The editable grids of places, and of pairs of neighbours."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from components.controls.grids import Cells, Refused, Sheet, pasted_cells
from components.text.language import _, ngettext, say
from importing.cells import folded


def _is_blank(cell: Any) -> bool:
    return cell is None or cell is False or cell == ""


@dataclass(frozen=True)
class PlacesSheet(Sheet):
    """A grid with a row for each place, which its first cell names.

    `example` has the rows of the page's made-up places.
    """

    example: Sequence[Sequence[Any]] = ()

    def cleared(self) -> dict[str, Any]:
        """Return the inputs with one blank row."""
        return self._inputs([[]])

    def removal_notice(self, row: int) -> str:
        """Return the sentence that says which place was removed."""
        if name := self.cells[row][0]:
            return _("Removed “{name}”, with any neighbours and outline that it had.", name=name)
        return _("Removed that row.")

    def paste_notice(self, rows: int) -> str:
        """Return the sentence that says how many rows the table has after a paste."""
        return ngettext("Pasted. The table has {n} row.", "Pasted. The table has {n} rows.", rows)

    def is_made_up(self, row: Sequence[Any]) -> bool:
        """Tell whether a row is one of the example's, with nothing typed in it."""
        usual = next((each for each in self.example if each[0] == row[0]), ())
        padded = [*usual, *[None] * len(row)]
        return bool(usual) and all(
            _is_blank(a) or a == b for a, b in zip(row, padded, strict=False)
        )

    def with_places(self, text: str) -> dict[str, Any]:
        """Return the inputs with pasted rows, which start with names, joined to the table by name.

        A row pasted by position would take over the other cells of whichever place stood there.
        New places are added at the end, and the made-up ones make way for them.
        """
        block = [line for line in pasted_cells(text) if any(map(str.strip, line))]
        if max(map(len, block), default=0) > (room := len(self.cells[0])):
            raise Refused(_("Nothing was pasted: the table has only {n} columns.", n=room))
        cells = [row for row in self.cells if not all(map(_is_blank, row))]
        if {folded(line[0]) for line in block} - {folded(row[0]) for row in cells}:
            cells = [row for row in cells if not self.is_made_up(row)]
        free, targets = {folded(row[0]): at for at, row in enumerate(cells) if row[0]}, []
        for line in block:
            if (at := free.pop(folded(line[0]), len(cells))) < len(cells):
                line[0] = cells[at][0]  # Its neighbours and outline know it by this spelling.
            else:
                cells.append([])
            targets.append(at)
        if len(cells) > self.most_rows:
            raise Refused(_("There can be {most} rows at most.", most=self.most_rows))
        lines = dict(zip(targets, block, strict=True))
        return self._inputs(cells or [[]], 0, 0, [lines.get(at, ()) for at in range(len(cells))])


class PairsSheet(PlacesSheet):
    """A grid with two places' names in each row. With no pairs, it shows one blank row."""

    def props(self, problems: Mapping[str, str], examples: Collection[str] = ()) -> dict[str, Any]:
        """Return what assets/grid.js draws."""
        props = super().props(problems, examples)
        return props | {"rows": props["rows"] or [["", ""]]}

    def cleared(self) -> dict[str, Any]:
        """Return the inputs with no pairs."""
        return self._inputs([])

    def removal_notice(self, row: int) -> str:
        """Return the sentence that says that a pair was removed."""
        return _("Removed that row.")

    def without_row(self, row: int | None) -> dict[str, Any]:
        """Return the inputs without one pair, even if it is the last."""
        cells: Cells = self.cells
        if row is None or row >= len(cells):
            raise Refused(_("First click a cell of the row to remove."))
        return self._inputs(cells[:row] + cells[row + 1 :])

    def block_of(self, text: str, left: int) -> list[list[str]]:
        """Return the cells of pasted `text`, less a first row that has a column's heading."""
        block, columns = pasted_cells(text), next(iter(self.layouts.values())).columns
        headings = {folded(word) for spec in columns for word in (say(spec.label), spec.name)}
        return block[1:] if len(block) > 1 and headings & {*map(folded, block[0])} else block
