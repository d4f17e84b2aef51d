"""Tables of numbers as a log keeps them for many places: short text, which is quick to hash.

As JSON lists, the years of 200 places would not fit a file or a link.
"""

import base64
import json
import zlib
from functools import lru_cache
from typing import Annotated, Any

import numpy as np
from pydantic import AfterValidator, Field

from models.core.arrays import Array

LONGEST_FIGURES, MOST_UNZIPPED, MOST_AMOUNT = 400_000, 8_000_000, 1e15
BLANK = "-"


def written(values: Array) -> str:
    """Write an array by [place, ...], with ";" between places. What is not finite is blank."""
    rows = np.asarray(values, dtype=float).reshape(len(values), -1).tolist()
    return ";".join(" ".join(f"{n + 0:.10g}" if n < np.inf else BLANK for n in row) for row in rows)


@lru_cache(maxsize=256)
def read(text: str) -> Array:
    """Read what was `written`, by [place, column], with NaN for blanks; or raise `ValueError`."""
    rows = [row.split() for row in text.split(";")]
    if len({*map(len, rows)}) > 1:
        raise ValueError("Its rows differ in length.")
    values = np.array([[np.nan if n == BLANK else float(n) for n in row] for row in rows])
    if ((values < 0) | (values > MOST_AMOUNT)).any():
        raise ValueError("A number is out of range.")
    values.flags.writeable = False
    return values


def _readable(text: str) -> str:
    read(text)
    return text


Figures = Annotated[
    str, Field(pattern=r"^[-+0-9e.; ]+$", max_length=LONGEST_FIGURES), AfterValidator(_readable)
]


def zipped(value: Any) -> str:
    """Compress a JSON value into text that a link can hold as it is."""
    text = json.dumps(value, separators=(",", ":")).replace(".0,", ",").replace(".0]", "]")
    return base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode()


def unzipped(text: str) -> Any:
    """Return the value that was `zipped`; or raise `ValueError` if it is broken or too large."""
    try:
        packed = base64.urlsafe_b64decode(text)
        return json.loads(zlib.decompressobj().decompress(packed, MOST_UNZIPPED))
    except (zlib.error, RecursionError):
        raise ValueError("It cannot be unpacked.") from None
