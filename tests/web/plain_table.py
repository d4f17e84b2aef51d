"""A table and its history as plain lists, which any series of edits on a page must agree with."""

from copy import deepcopy

from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

OWN_YEARS = [[2010 + i, 500 + 7 * i, 60 + i] for i in range(5)]
# What is typed, and what the table must then hold. Text stays as it is, in a red cell.
CELLS = st.one_of(
    st.integers(100, 999).map(lambda n: (str(n), n)),
    st.integers(1000, 1800).map(lambda n: (f"{n:,}", n)),
    st.sampled_from([("", None), ("oops", "oops"), ("1.200", "1.200")]),
)
NUMBERS = st.integers(100, 999)


class PlainTable(RuleBasedStateMachine):
    """A subclass gives `page`, which does each thing to the history of /counts."""

    def __init__(self):
        super().__init__()
        self.rows, self.earlier, self.later = deepcopy(OWN_YEARS), [], []

    def become(self, rows):
        if rows != self.rows:
            self.rows, self.earlier, self.later = rows, [*self.earlier, self.rows], []

    def with_block(self, top, left, block):
        rows = deepcopy(self.rows)
        while len(rows) < top + len(block):
            rows.append([rows[-1][0] + 1, None, None])
        for i, line in enumerate(block):
            rows[top + i][left : left + len(line)] = line
        return rows

    @rule(at=st.integers(0, 30), column=st.integers(1, 2), cell=CELLS)
    def type_in_a_cell(self, at, column, cell):
        row = at % (len(self.rows) + bool(cell[0]))  # The spare row takes text too.
        self.page.type(row, column, cell[0])
        self.become(self.with_block(row, column, [[cell[1]]]))

    @rule(
        at=st.integers(0, 30), block=st.lists(st.tuples(NUMBERS, NUMBERS), min_size=1, max_size=3)
    )
    def paste_numbers(self, at, block):
        row = at % (len(self.rows) + 1)
        self.page.paste(row, 1, "".join(f"{count}\t{removed}\r\n" for count, removed in block))
        self.become(self.with_block(row, 1, block))

    @rule(counts=st.lists(NUMBERS, min_size=1, max_size=2))
    def paste_years_below(self, counts):
        block = [[self.rows[-1][0] + 2 + i, count, 50] for i, count in enumerate(counts)]
        self.page.paste(len(self.rows), 0, "\n".join("\t".join(map(str, row)) for row in block))
        self.become(self.rows + block)

    @precondition(lambda self: len(self.rows) > 1)
    @rule(at=st.integers(0, 30))
    def remove_a_row(self, at):
        self.page.remove(row := at % len(self.rows))
        self.become(self.rows[:row] + self.rows[row + 1 :])

    @rule(times=st.integers(1, 3))
    def undo(self, times):
        for _ in range(times):
            self.page.travel("undo")
            if self.earlier:
                self.later.append(self.rows)
                self.rows = self.earlier.pop()

    @rule()
    def redo(self):
        self.page.travel("redo")
        if self.later:
            self.earlier.append(self.rows)
            self.rows = self.later.pop()

    @rule()
    def reload(self):
        self.page.reload()

    @invariant()
    def holds_and_shows_the_same(self):
        texts = [["" if cell is None else str(cell) for cell in row] for row in self.rows]
        assert self.page.table() == (self.rows, texts)
