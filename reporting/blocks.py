"""A report as a list of blocks, which each format lays out in its own way."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

from components.plots.traces import Figure
from components.text.dates import dated
from components.text.language import _, undirected
from components.text.verdict import Verdict
from components.views.table import Table
from reporting.style import fits_across

WIDEST_TABLE = 8  # The most columns in each part of a table that is too wide for a page.


@dataclass(frozen=True)
class Paragraph:
    """A heading, a paragraph or a link.

    `link` is the address that the text leads to. A `lead` paragraph is kept on the same page as the
    next block.
    """

    text: str
    kind: Literal["chapter", "appendix", "heading", "subheading", "paragraph", "link"] = "paragraph"
    link: str = ""
    lead: bool = False


@dataclass(frozen=True)
class Plot:
    """A figure with its title and caption.

    `card` names the card that it comes from. A `low` plot is printed to fit under the proposal.
    """

    card: str
    title: str
    caption: str
    figure: Figure
    low: bool = False


@dataclass(frozen=True)
class Data:
    """A table. `section` names its sheet in a workbook; PDF and Word leave out a `detail`."""

    table: Table
    section: str
    detail: bool = False


Block = Paragraph | Plot | Data | Verdict


@dataclass(frozen=True)
class Report:
    """A whole report: its title, its author and its blocks in order."""

    title: str
    author: str
    blocks: Sequence[Block]

    @property
    def byline(self) -> str:
        """The line under the title: the author, if there is one, and today's date."""
        author = undirected(self.author)
        if any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in author):
            author += "\N{LEFT-TO-RIGHT MARK}"  # Or the day would join the name's side.
        return " · ".join(filter(None, [author, dated(date.today(), "long")]))

    def printed(self) -> Iterator[Block]:
        """Yield the blocks for paper: no details, and wide tables split by `_split`."""
        for block in self.blocks:
            if not isinstance(block, Data):
                yield block
            elif not block.detail:
                yield from (Data(part, block.section) for part in _split(block.table))


def _split(table: Table) -> Iterator[Table]:
    """Split a table into parts that fit across a page, each repeating the first column."""
    others = len(table.columns) - 1
    whole = table.even or table.opens or fits_across(table)
    parts = 1 if whole else max(-(-others // (WIDEST_TABLE - 1)), 1)
    width = max(-(-others // parts), 1)
    for first in range(1, max(others, 1) + 1, width):
        continued = _("{title}, continued", title=table.fold) if table.fold else ""
        positions = [0, *range(first, min(first + width, others + 1))]
        yield table.part(positions, continued if first > 1 else table.fold)
