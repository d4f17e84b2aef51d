"""Working out what a matrix leaves unsaid: which entries are births, and how long a step is."""

import re
from collections.abc import Iterable, Sequence

import numpy as np
from scipy.sparse.csgraph import connected_components

from importing import cells, words
from importing.dialogue import Dialogue, Unreadable, listing
from models.core.arrays import Array, Mask
from models.core.messages import N_, quoted
from models.core.stages.spectrum import growth_rate

ALL_SURVIVE = 1.001  # With room for rounding.
MONTHS = 12
SEVERAL = r"([2-9]|\d\d|two|three|four|five|ten)"
LONG_STEP = (
    rf"\b{SEVERAL} (years?|yrs?) (time ?)?(steps?|interval|period|matrix|projection|transition)|"
    rf"\b(every|per|steps?|interval)( of| is| length)? {SEVERAL} y"
)


def _moves(matrix: Array, newborn: Mask) -> Array:
    """Return the matrix with only the survival from one class into another."""
    moves: Array = matrix * ~newborn[:, None]
    np.fill_diagonal(moves, 0)
    return moves


def _far_moves(matrix: Array, newborn: Mask) -> Array:
    """Return the moves that are not into the next class, where an excess is more likely a slip."""
    return _moves(matrix, newborn) * ~np.eye(len(matrix), k=-1, dtype=bool)


def _survival_above_one(matrix: Array, newborn: Mask) -> Mask:
    """Return whether each class's survival adds up to more than 100%."""
    return np.asarray(matrix[~newborn].sum(axis=0) > ALL_SURVIVE)


def _goes_back(matrix: Array, newborn: Mask) -> bool:
    """Return whether a survivor can come back to a class that it has left."""
    parts, _ = connected_components(_moves(matrix, newborn) > 0, connection="strong")
    return bool(parts < len(matrix))


def _named_young(matrix: Array, names: Sequence[str]) -> Mask:
    """Mark the classes named for young that older ones produce, unlike chicks from eggs."""
    young = np.array([words.says(re.sub(r"\d", " ", name), words.YOUNG) for name in names])
    fed = matrix[:, ~young].any(axis=1)
    return np.asarray(young & fed)


def likely_newborn(matrix: Array, names: Sequence[str]) -> Mask:
    """Mark the rows that seem to hold births.

    They are the named young, or else usually the first row, and any more rows without which
    survival would pass 100%.
    """
    order = np.arange(len(matrix))
    newborn = _named_young(matrix, names)
    if not newborn.any():
        singles = (order == i for i in order)
        sound = (one for one in singles if not _survival_above_one(matrix, one).any())
        far = _far_moves(matrix, order == 0) * _survival_above_one(matrix, order == 0)
        unordered = (_goes_back(matrix, order == 0) or far.any()) and not (matrix[0] > 1).any()
        first = (one for one in sound if unordered and not _goes_back(matrix, one))
        newborn = next(first, order == 0)
    while True:
        excess = (_far_moves(matrix, newborn) * _survival_above_one(matrix, newborn)).sum(axis=1)
        if not excess.any():
            return newborn
        newborn = newborn | (order == excess.argmax())


def _implausibility(matrix: Array, names: Sequence[str]) -> tuple[bool, bool, int]:
    """Return a key that sorts the more plausible of two life cycles first."""
    newborn = likely_newborn(matrix, names)
    return (
        bool(_survival_above_one(matrix, newborn).any()),
        _goes_back(matrix, newborn),
        int(newborn.sum()),
    )


def looks_transposed(matrix: Array, names: Sequence[str]) -> bool:
    """Return whether a matrix's transpose is more like a life cycle than the matrix is."""
    onward, back = (np.count_nonzero(np.diag(matrix, side)) for side in (-1, 1))
    own, turned = _implausibility(matrix, names), _implausibility(matrix.T, names)
    ordered = likely_newborn(matrix, names)[0] and len(matrix) > 2
    return bool(turned < own and back >= onward or turned == own and ordered and back > onward)


def passes_full_survival(matrix: Array, newborn: Mask) -> bool:
    """Return whether any class's survival, outside the `newborn` rows, is above 100%."""
    return bool(_survival_above_one(matrix, newborn).any())


def chosen_newborn(reading: Dialogue, matrix: Array, names: Sequence[str], usual: Mask) -> Mask:
    """Mark the rows that hold births: those that the user lists, or else the `usual` ones."""
    numbers = [str(i + 1) for i in range(len(matrix))]
    label = N_("Rows that hold births, by number")
    typed = reading.choose("newborn", label, {}, " ".join(np.compress(usual, numbers)))
    if not (chosen := set(re.findall(r"[^\s,;+]+", typed))) or chosen - set(numbers):
        raise Unreadable(N_("{typed} is no list of rows, such as 1 4.", typed=quoted(typed)))
    newborn = np.isin(numbers, list(chosen))
    if chosen != {"1"}:
        named = (names[i] or numbers[i] for i in np.flatnonzero(newborn).tolist())
        reading.note(N_("Young are born into: {classes}.", classes=listing(named)))
    if _goes_back(matrix, newborn):
        reading.note(N_("Some animals go back a class. If those are births, list their row."))
    return newborn


def own_entry_is_births(
    reading: Dialogue, matrix: Array, names: Sequence[str], newborn: Mask
) -> bool:
    """Return whether a newborn class's diagonal entry is births, and not survivors that stay.

    The user can choose. The default is births where classes last one step, since none stay then.
    """
    own = np.diag(matrix) * newborn
    lasting = np.diag(matrix)[1:-1].any()
    if not own.any():
        return not lasting
    by_age = not lasting and (len(matrix) > 2 or _named_young(matrix, names).any())
    stayers = np.compress(own > 0, names)
    barren = any(words.says(name, "immatur|non ?breed|pre ?breed") for name in stayers)
    too_much = (own + matrix[~newborn].sum(axis=0) > ALL_SURVIVE)[newborn].any()
    options = {"births": N_("Births"), "survival": N_("Survivors that stay in it")}
    usual = "births" if too_much or (by_age and not barren) else "survival"
    births = reading.choose("own_entry", N_("The newborn class's own entry"), options, usual)
    reading.note(
        N_("The newborn class's own entry, {value:g}, is taken as births.", value=own.max())
        if births == "births"
        else N_("The newborn class's own entry, {value:g}, is taken as survival.", value=own.max())
    )
    return births == "births"


def hints_at_step(texts: Iterable[str]) -> bool:
    """Return whether any of the texts suggests a time step that is not one year."""
    return any(words.says(text, f"{words.SHORT_STEP}|{LONG_STEP}") for text in texts)


def step_months(reading: Dialogue, doubtful: bool) -> float:
    """Return the months in one time step: 12 by default, but asked for if that is `doubtful`."""
    label = N_("Months in one time step")
    if doubtful:
        label = N_("The time step may not be a year. How many months are these rates for?")
    typed = reading.choose("step", label, {}, None if doubtful else str(MONTHS)).strip()
    months = cells.number(typed, ".") or cells.number(typed, ",") or 0
    if not 0.03 <= months <= 50 * MONTHS:
        raise Unreadable(
            N_("{typed} is no number of months from 0.03 to 600.", typed=quoted(typed))
        )
    return months


def yearly(reading: Dialogue, matrix: Array, newborn: Mask, months: float) -> tuple[Array, Mask]:
    """Return a yearly matrix with the same growth and stable mix, and its rows of births.

    Whole steps multiply. For a part of a step, a share of the animals take it and the rest wait.
    """
    steps, part = divmod(MONTHS / months, 1)
    rate = growth_rate(matrix)
    share = part if abs(rate - 1) < 1e-9 else (rate**part - 1) / (rate - 1)
    with np.errstate(over="ignore", invalid="ignore"):
        whole, survival = (
            np.linalg.matrix_power(each, int(steps))
            @ ((1 - share) * np.eye(len(matrix)) + share * each)
            for each in (matrix, matrix * ~newborn[:, None])
        )
    if not whole.max() <= 1e6:
        raise Unreadable(N_("With so short a step, one animal would become millions in a year."))
    reading.note(
        N_(
            "Steps of {months:g} months are turned into years. The growth stays the same, but "
            "births and survival are then told apart only roughly.",
            months=months,
        )
    )
    return whole.round(12), newborn | (whole.sum(axis=1) > 2 * survival.sum(axis=1) + 1e-12)
