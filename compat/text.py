"""Released signatures for words, warnings and tables."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from components.text import inputs as input_words
from components.text import numbers
from components.text import warnings as worded
from components.views import table
from models.core import warnings
from models.core.frames import Column
from models.core.messages import Nn_


class Amount(str):
    """A formatted number, which keeps its `value` and its spreadsheet number format, `style`."""

    value: float
    style: str

    @classmethod
    def of(cls, text: str, value: float, style: str) -> "Amount":
        """Return `text` as an amount with this value and number format."""
        made = cls(text)
        made.value, made.style = float(value), style
        return made


def count(value: float) -> str:
    """Write a count as a whole number with grouped thousands, as an `Amount`."""
    return Amount.of(numbers.count(value), value, "#,##0")


def percent(share: float, decimals: int = 1) -> str:
    """Write a share as a percentage, as an `Amount`."""
    return Amount.of(numbers.percent(share, decimals), share, "0.0###%" if decimals > 1 else "0.0%")


def significant(value: float) -> str:
    """Write a number to a few significant figures, as an `Amount`."""
    return Amount.of(numbers.significant(value), value, "General")


def plural(number: float, noun: str) -> str:
    """Write a number and an English noun, which takes an "s" unless the number is 1."""
    return Nn_("{n:,.12g} {noun}", "{n:,.12g} {noun}s", number, noun=noun)


def with_names(label: str, inputs: object, renamed: Mapping[str, str]) -> str:
    """Return a label, with its first word replaced by any input that `renamed` maps it to."""
    first, space, rest = label.partition(" ")
    return (getattr(inputs, renamed[first]) if first in renamed else first) + space + rest


def cell(value: Any) -> str:
    """Write a value as the text of a table's cell."""
    return numbers.cell(value, Column("", "", "number"))


def title_of(page: object, inputs: Any, name: str) -> str:
    """Return the title of the input `name`. `page` is ignored."""
    return input_words.title_of(inputs, name)


def value_of(inputs: Any, name: str, scale: str = "") -> str:
    """Write the input `name` as it is shown, or times the input `scale` if that is given."""
    if scale:
        return cell(round(getattr(inputs, name) * getattr(inputs, scale), 1))
    if inputs.about(name).share_of:
        return cell(round(100 * getattr(inputs, name), 10))
    return cell(input_words.shown_value(inputs, name))


def Table(
    head: Sequence[str], rows: Sequence[Sequence[str]], fold: str = "", even: bool = False
) -> table.Table:
    """Build a table from texts. A column of `Amount`s in one format keeps their values."""
    if even:
        head, *rows = zip(head, *rows, strict=True)
    formats: Any = {"#,##0": "count", "0.0%": "share", "0.0###%": "exact_share"}
    columns, values = [], []
    for i, (label, *cells) in enumerate(zip(head, *rows, strict=True)):
        styles = {formats.get(getattr(each, "style", ""), "text") for each in cells}
        columns.append(Column(str(i), label, styles.pop() if len(styles) == 1 else "text"))
        values.append(cells if columns[-1].format == "text" else [each.value for each in cells])
    return table.Table.of(columns, zip(*values, strict=True), fold=fold, even=even)


def doubted(self: Any, caveat: worded.Caveat | None) -> Any:
    """Return the view with a caveat added to its verdict, whose tone is then no longer good."""
    if caveat is None or self.verdict is None:
        return self
    verdict = replace(
        self.verdict,
        tone="bad" if self.verdict.tone == "bad" else "caution",
        caveat=f"{self.verdict.caveat} {caveat.text}".strip(),
        actions=[*caveat.actions, *self.verdict.actions],
    )
    return replace(self, verdict=verdict, doubtful_cells=caveat.cells)


def in_words(typed: Any) -> worded.Caveat | None:
    """Return typed warnings as one caveat, or None if there are none."""
    return worded.together(*map(worded.caveat, typed))


def out_of_scale(today: float, unmanaged: float, unit: str, rescale: Any) -> worded.Caveat | None:
    """Return a caveat if today's number is far above the unmanaged one, or else None."""
    return in_words(
        warnings.out_of_scale(today, unmanaged, Nn_(f"{{n}} {unit}", f"{{n}} {unit}"), rescale)
    )


def unfitted(inputs: Any, *rates: str) -> worded.Caveat | None:
    """Return a caveat if there is a history, yet all `rates` have their defaults; else None."""
    return in_words(warnings.unfitted(inputs, *rates))


def stale(inputs: Any, today: float) -> worded.Caveat | None:
    """Return a caveat if `today` is a count from the history that is years old, or else None."""
    return in_words(warnings.stale(inputs, today))


def doubtful_fit(inputs: Any, fit: Any) -> worded.Caveat | None:
    """Return a caveat if there is a fit and it is doubtful, or else None. `inputs` is ignored."""
    return in_words(warnings.doubts_about(fit)) if fit else None
