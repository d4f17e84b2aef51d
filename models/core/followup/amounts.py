"""Check the numbers that are given for an entry in a programme's log."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from models.core.followup.figures import MOST_AMOUNT
from models.core.inputs import InputError
from models.core.messages import N_, labelled, quoted

WHOLE = N_("a whole number")


def checked_amount(value: Any, key: str, most: float = MOST_AMOUNT, of: str = "") -> float:
    """Return a number from 0 to `most`; or raise an `InputError`, naming any place it is `of`."""
    number = isinstance(value, int | float | np.number) and not isinstance(value, bool)
    if not (number and math.isfinite(value) and 0 <= value <= most):
        wanted = N_("a share from 0 to 1") if most == 1 else N_("a number, 0 or more")
        fault = N_("It must be {wanted}.", wanted=wanted)
        raise InputError({key: labelled(of, fault) if of else fault})
    return float(value)


def unknown_measure(key: str, known: Iterable[str]) -> InputError:
    """Return the error for work that is given under a `key` which no measure has."""
    names = {"key": quoted(key), "known": ", ".join(known)}
    return InputError({"done": N_("{key} is not one of the measures: {known}.", **names)})
