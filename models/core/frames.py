"""Results as DataFrames, whose columns say what they hold."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import pandas as pd

Format = Literal[
    "text", "number", "count", "significant", "share", "exact_share", "chance", "years", "year"
]


@dataclass(frozen=True)
class Column:
    """`name` is for programs, `label` for readers. `missing` is shown where there is no value."""

    name: str
    label: str
    format: Format = "count"
    unit: str = ""
    missing: str = ""


def frame_of(columns: Sequence[Column], rows: Iterable[Sequence[Any]]) -> pd.DataFrame:
    return pd.DataFrame(list(rows), columns=[column.name for column in columns])
