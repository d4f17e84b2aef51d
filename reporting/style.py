"""Choices of layout that the formats share."""

from components.text.language import _
from components.text.verdict import Verdict
from components.views.table import Table
from models import VERSION

TONES = {
    "good": ("#007a5a", "#eaf7f2"),
    "caution": ("#d18f00", "#fff7e3"),
    "bad": ("#c24e00", "#fdeee3"),
}


def footer() -> str:
    """Return the line at the foot of each page, which names the version of Wildbounds."""
    return _("Made with Wildbounds {version}", version=VERSION)


def figure_title(number: int, title: str) -> str:
    """Return a figure's numbered title."""
    return _("Figure {number}. {title}", number=number, title=title)


def verdict_lines(verdict: Verdict) -> list[tuple[str, bool]]:
    """List the lines under a verdict's headline, each with whether it is bold.

    Buttons that are remedies become a bulleted list. Other buttons are left out.
    """
    remedies = [action.label for action in verdict.actions if action.remedy]
    lines = [
        (verdict.reason, False),
        (verdict.advice, True),
        *((_("{label}: {fact}", label=label, fact=fact), False) for label, fact in verdict.facts),
        (verdict.chance, False),
        (verdict.caveat, True),
        (verdict.examples, False),
        (verdict.offer, False),
        *((f"• {label}", False) for label in remedies),
    ]
    return [line for line in lines if line[0]]


def numeric_columns(table: Table) -> list[bool]:
    """Tell, for each column as laid out, whether it holds numbers and is aligned right."""
    if table.even:
        return [False] * len(table.head)
    return [i > 0 and column.format != "text" for i, column in enumerate(table.columns)]


def column_widths(table: Table) -> list[float]:
    """Return each column's share of the page: room for its longest word, and more for sentences."""
    if table.even:
        return [1 / len(table.head)] * len(table.head)
    widths = []
    for head, *cells in zip(table.head, *table.rows, strict=True):
        word = max((len(word) for text in (head, *cells) for word in text.split()), default=1)
        widths.append(
            3 + max(min(word, 18), min(max(map(len, cells), default=0), 34), min(len(head) / 2, 14))
        )
    return [width / sum(widths) for width in widths]
