"""A stage population with its limits, and those limits as a linear programme."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from models.core.arrays import Array
from models.core.stages.programme import LinearProgramme


@dataclass(frozen=True)
class StageHerd:
    """A population's matrix (`rows`) and its limits. Hashable, so that it can key a cache.

    The total must lie from `floor` to `ceiling`, and the `protected` classes must together hold
    `fewest_protected`. Each year, up to the share `most_taken` can be taken from each class that is
    not `spared`, and up to `most_released` animals can be released.
    """

    rows: tuple[tuple[float, ...], ...]
    floor: float
    ceiling: float
    most_taken: float
    most_released: float = 0.0
    protected: tuple[bool, ...] = ()
    fewest_protected: float = 0.0
    spared: tuple[bool, ...] = ()

    @property
    def matrix(self) -> Array:
        """The projection matrix, by [class to, class from]."""
        return np.array(self.rows)

    @property
    def size(self) -> int:
        """The number of classes."""
        return len(self.rows)

    @property
    def caps(self) -> Array:
        """The largest share that can be taken from each class."""
        return self.most_taken * (1 - np.array(self.spared or np.zeros(self.size), dtype=float))

    @property
    def lookahead(self) -> int:
        """Years allowed for reaching a state that can be held; fewer for a large matrix."""
        return int(np.clip(600 // self.size, 10, 25))

    @property
    def counted(self) -> Array:
        """Two rows of weights, which sum a state to its total and to its protected animals."""
        return np.array([np.ones(self.size), self.protected or np.zeros(self.size)], dtype=float)

    def bounds(self, margin: float = 0.0) -> tuple[Array, Array]:
        """Return the lows and highs of the two `counted` sums, `margin` animals inside the limits.

        The protected classes are few, and get less of a margin.
        """
        lows = np.array([self.floor, self.fewest_protected])
        margins = np.minimum([margin, margin / 20 + min(margin, 1)], lows)
        return lows + margins, np.array([self.ceiling - margin, np.inf])

    def within(self, states: Array) -> bool:
        """Tell whether a state, or every row of states, keeps the limits."""
        (lows, highs), sums = self.bounds(), states @ self.counted.T
        return bool(((lows - 1e-6 <= sums) & (sums <= highs + 1e-6)).all())


def holdable(programme: LinearProgramme, herd: StageHerd, margin: float = 0.0) -> None:
    """Add a box, from "low" to "high", within which the herd can be kept for ever.

    From any x in it, max(low, (1 - caps) matrix @ x) can be reached, and is in it too.
    """
    one, (lows, highs) = np.eye(herd.size), herd.bounds(margin)
    for name in ("low", "high", "top_up"):
        programme.add(name, herd.size)
    programme.require({"low": herd.matrix - one, "top_up": one}, low=0)
    programme.require({"high": (1 - herd.caps[:, None]) * herd.matrix - one}, high=0)
    programme.require({"high": one, "low": -one}, low=0)
    programme.require({"top_up": herd.counted[:1]}, high=herd.most_released)
    programme.require({"low": herd.counted}, low=lows)
    programme.require({"high": herd.counted}, high=highs)


def each_year(
    years: int, block: Array, offset: int = 0, columns: int | None = None
) -> sparse.coo_array:
    """Repeat `block` down a diagonal, so that each year's acts on the variables `offset` years on.

    The variables span `columns` years, or else `years`.
    """
    # As sparse.kron with an identity, which takes several times as long.
    (height, width), columns = np.shape(block), columns or years
    rows, places = np.nonzero(block)
    year = np.arange(max(-offset, 0), min(years, columns - offset))[:, None]
    at = (year * height + rows).ravel(), ((year + offset) * width + places).ravel()
    values = np.tile(block[rows, places], len(year))
    return sparse.coo_array((values, at), shape=(years * height, columns * width))


def under_caps(
    programme: LinearProgramme, herd: StageHerd, years: int, spare: ArrayLike = 0
) -> None:
    """Require each quota to stay `spare` animals under its cap. `spare` is by [year, class]."""
    # Written on the next year's states, it does without a second copy of a dense matrix.
    caps = np.diag(herd.caps)
    states = each_year(years, caps, 1, years + 1)
    taken, released = each_year(years, caps - np.eye(herd.size)), each_year(years, -caps)
    programme.require({"states": states, "taken": taken, "released": released}, low=np.ravel(spare))


def paths(
    herd: StageHerd,
    years: int,
    since: int = 0,
    margin: float = 0.0,
    for_ever: bool = True,
    spare: ArrayLike = 0,
) -> LinearProgramme:
    """Build the programme of "states", "taken" and "released" that keep the limits from `since`.

    After year 0 they are kept by `margin` animals. With `for_ever`, the last state can be held.
    """
    programme, one, span = LinearProgramme(), np.eye(herd.size), years + 1
    for name, length in (("states", span), ("taken", years), ("released", years)):
        programme.add(name, length * herd.size)
    grown, yearly = each_year(years, herd.matrix, 0, span), each_year(years, one)
    surplus = grown - each_year(years, one, 1, span)
    programme.require({"states": surplus, "taken": -yearly, "released": yearly}, low=0, high=0)
    under_caps(programme, herd, years, spare)
    programme.require({"released": each_year(years, herd.counted[:1])}, high=herd.most_released)
    lows, highs = np.hstack([herd.bounds(margin if year else 0) for year in range(since, span)])
    programme.require({"states": each_year(span - since, herd.counted, since, span)}, lows, highs)
    if for_ever:
        holdable(programme, herd, margin)
        last = each_year(1, one, years, span)
        programme.require({"states": last, "low": -one}, low=0)
        programme.require({"states": last, "high": -one}, high=0)
    return programme


def starting_at(programme: LinearProgramme, start: Array) -> LinearProgramme:
    """Fix the first of a programme's "states", which `start` lists flat. Return the programme."""
    programme.require({"states": np.eye(len(start))}, start, start)
    return programme
