"""Array types, and the rounding and listing of numbers, shared by the models."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.int64]
Mask = NDArray[np.bool_]


class ArrayRecord:
    """A base for dataclasses that hold arrays and appear in the JSON results."""

    def summary(self) -> dict[str, Any]:
        """Return the fields by name, with each array as nested lists."""
        return {k: v.tolist() if isinstance(v, np.ndarray) else v for k, v in vars(self).items()}


def round_step(rough: float) -> float:
    """Return the number nearest to `rough` that is 1, 2 or 5 times a power of ten."""
    unit = 10.0 ** math.floor(math.log10(rough))
    return min((1, 2, 5, 10), key=lambda size: abs(math.log(size * unit / rough))) * unit


def rounded_estimate(value: float) -> float:
    """Round a number of animals: not under 1, to whole animals, and from 10,000 to three digits."""
    return float(f"{value:.3g}") if value >= 1e4 else float(round(value)) if value >= 1 else value


def without_dust(amounts: Array) -> Array:
    """Return amounts of animals or effort with 0 for what only rounding error has left over."""
    return np.where(abs(amounts) < 1e-6, 0.0, amounts)
