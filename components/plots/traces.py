"""A figure and its traces: dicts for Plotly, which keep the data that they were drawn from.

`go.Figure` would cost 20 ms a plot. The dicts hold rounded numbers, to keep answers small, so
exports and comparisons use the data instead, and find a trace by its role. Names and titles are
plain text here: assets/plots.js escapes them for Plotly.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from components.text.language import current, say
from models.core.arrays import Array

Role = Literal["limits", "safe_zone", "today", "policy", "futures", "history", "other"]


def numbers(values: ArrayLike) -> Any:
    """Turn an array into lists for JSON: six digits of the largest value, and None for a gap."""
    array = np.asarray(values, dtype=float)
    finite = np.isfinite(array)
    largest = np.abs(array[finite]).max(initial=1e-6)
    # Dates differ only in their last digits, so they get two more.
    digits = 7 if array[finite].min(initial=largest) > 0.9 * largest else 5
    rounded = array.round(max(digits - int(np.floor(np.log10(largest))), 1)) + 0.0
    cells = rounded.astype(object)
    cells[~finite] = None
    return cells.tolist()


@dataclass(frozen=True)
class Caption:
    """A label that may stand anywhere along a curve.

    Attributes:
        text: The translated text.
        points: The curve, of shape (n, 2), in the axes' units.
        colour: The colour of what it labels, as "#rrggbb".
        side: The x and y direction in which it should stand off the curve, if it can.
        clearance: The radius of the symbol, in pixels, if the curve is one marked point.
    """

    text: str
    points: Array
    colour: str
    side: tuple[int, int] = (0, 0)
    clearance: float = 0.0


class Trace(dict[str, Any]):
    """One series of a figure: Plotly's dict, and the unrounded data that it was made from.

    `exact` holds the x, y and any z values. `role` says what the series shows. `labels`, if given,
    replace the y values in an export. `captions` label its edges or points, and if they
    `captions_suffice`, it needs no entry in the legend.
    """

    captions: Sequence[Caption] = ()
    captions_suffice = False

    def __init__(
        self,
        kind: str,
        name: str,
        exact: Sequence[ArrayLike],
        role: Role = "other",
        labels: Sequence[str] = (),
        **style: Any,
    ) -> None:
        self.name, self.role, self.labels = say(name), role, labels
        self.exact = [np.asarray(values, dtype=float) for values in exact]
        drawn = dict(zip("xyz", map(numbers, self.exact), strict=False))
        super().__init__(type=kind, name=self.name, meta=role, **drawn, **style)

    def captioned(self, captions: Sequence[Caption], suffice: bool = False) -> "Trace":
        """Give the trace its `captions`, which may `suffice` in place of a legend; return it."""
        self.captions, self.captions_suffice = captions, suffice
        return self

    def rows(self) -> Iterator[tuple[Any, ...]]:
        """Yield each point as given, without gaps. Exports use `series.shown_series` instead."""
        axes = self.exact
        if axes[-1].ndim == 2:
            axes = [values.ravel() for values in (*np.meshgrid(*axes[:2]), axes[2])]
        for i, (x, y, *z) in enumerate(np.column_stack(axes).tolist()):
            if np.isfinite([x, y, *z]).all():
                yield x, self.labels[i] if self.labels else y, *z


class PlotAxis(dict[str, Any]):
    """Plotly's dict for one axis, which keeps its translated title as `label`.

    On an axis of calendar years, `today` is where today's count stands. On any other it is 0.
    """

    today = 0.0

    def __init__(self, label: str, **style: Any) -> None:
        self.label = say(label)
        super().__init__(title={"text": self.label, "standoff": 8}, **style)


class Figure(dict[str, Any]):
    """Plotly's dict for a figure, which keeps its `traces` and the `labels` of its axes.

    `notes` are the annotations that it was made with, before any were placed beside its lines.
    A `listing`, a header and rows, is exported in place of the points, as for a map.
    """

    listing: tuple[list[str], list[list[Any]]] | None = None

    def __init__(
        self, traces: Sequence[Trace], labels: Sequence[str], layout: Mapping[str, Any]
    ) -> None:
        """Hold the traces, and give the layout the current language's number separators."""
        self.traces, self.labels = traces, labels
        self.notes = list(layout.get("annotations", ()))
        marks = current.get().decimal + current.get().group
        super().__init__(data=list(traces), layout={**layout, "separators": marks})

    def with_role(self, role: Role) -> list[Trace]:
        """List the figure's traces that have this role."""
        return [trace for trace in self.traces if trace.role == role]
