"""Array types shared by the models."""

import math

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.int64]
Mask = NDArray[np.bool_]


def round_step(rough: float) -> float:
    """The nearest of 1, 2 and 5 times a power of ten."""
    unit = 10.0 ** math.floor(math.log10(rough))
    return min((1, 2, 5, 10), key=lambda size: abs(math.log(size * unit / rough))) * unit


def rounded_estimate(value: float) -> float:
    """To whole animals; and from 10,000, to three digits, which is more than any count knows."""
    return float(f"{value:.3g}") if value >= 1e4 else float(round(value)) if value >= 1 else value
