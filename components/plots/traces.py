"""A figure and its traces: dicts for Plotly, which keep the data that they were drawn from.

`go.Figure` would cost 20 ms a plot. The dicts hold rounded numbers, to keep answers small, so
exports and comparisons use the data instead, and find a trace by its role. Names and titles are
plain text here: assets/plots.js escapes them for Plotly.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from components.text.language import current, say

Role = Literal["limits", "safe_zone", "today", "policy", "futures", "history", "other"]


def numbers(values: ArrayLike) -> Any:
    """Turn an array into lists for JSON: six digits of the largest value, and None for a gap."""
    array = np.asarray(values, dtype=float)
    finite = np.isfinite(array)
    largest = np.abs(array[finite]).max(initial=1e-6)
    rounded = array.round(max(5 - int(np.floor(np.log10(largest))), 1)) + 0.0
    cells = rounded.astype(object)
    cells[~finite] = None
    return cells.tolist()


class Trace(dict[str, Any]):
    """One series of a figure: Plotly's dict, and the unrounded data that it was made from.

    `exact` holds the x, y and any z values. `role` says what the series shows. `labels`, if given,
    replace the y values in an export.
    """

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

    def rows(self) -> Iterator[tuple[Any, ...]]:
        """Yield each point as given, without gaps. Exports use `series.shown_series` instead."""
        axes = self.exact
        if axes[-1].ndim == 2:
            axes = [values.ravel() for values in (*np.meshgrid(*axes[:2]), axes[2])]
        for i, (x, y, *z) in enumerate(np.column_stack(axes).tolist()):
            if np.isfinite([x, y, *z]).all():
                yield x, self.labels[i] if self.labels else y, *z


class PlotAxis(dict[str, Any]):
    """Plotly's dict for one axis, which keeps its translated title as `label`."""

    def __init__(self, label: str, **style: Any) -> None:
        self.label = say(label)
        super().__init__(title={"text": self.label, "standoff": 8}, **style)


class Figure(dict[str, Any]):
    """Plotly's dict for a figure, which keeps its `traces` and the `labels` of its axes."""

    def __init__(
        self, traces: Sequence[Trace], labels: Sequence[str], layout: Mapping[str, Any]
    ) -> None:
        """Hold the traces, and give the layout the current language's number separators."""
        self.traces, self.labels = traces, labels
        marks = current.get().decimal + current.get().group
        super().__init__(data=list(traces), layout={**layout, "separators": marks})

    def with_role(self, role: Role) -> list[Trace]:
        """List the figure's traces that have this role."""
        return [trace for trace in self.traces if trace.role == role]
