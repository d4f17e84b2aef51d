"""A stage population with its limits, and those limits as a linear programme."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from models.core.arrays import Array
from models.core.stages.programme import LinearProgramme


@dataclass(frozen=True)
class StageHerd:
    """The `protected` classes together must hold `fewest_protected`; none of the `spared` is taken.

    It can key a cache.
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
        return np.array(self.rows)

    @property
    def size(self) -> int:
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
        """Rows for the total, and for the protected classes."""
        return np.array([np.ones(self.size), self.protected or np.zeros(self.size)], dtype=float)

    def bounds(self, margin: float = 0.0) -> tuple[Array, Array]:
        """Lows and highs for `counted`. The protected classes are few, and get less of a margin."""
        lows = np.array([self.floor, self.fewest_protected])
        return lows + np.minimum([margin, margin / 20 + min(margin, 1)], lows), np.array(
            [self.ceiling - margin, np.inf]
        )

    def within(self, states: Array) -> bool:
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
    """`block` for each year, acting on the variables of that year plus `offset`."""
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
    """Each quota stays `spare` animals under its cap, by [year, class]."""
    # Written on the next year's states, it does without a second copy of a dense matrix.
    caps = np.diag(herd.caps)
    terms = {
        "states": each_year(years, caps, 1, years + 1),
        "taken": each_year(years, caps - np.eye(herd.size)),
        "released": each_year(years, -caps),
    }
    programme.require(terms, low=np.ravel(spare))


def paths(
    herd: StageHerd,
    years: int,
    since: int = 0,
    margin: float = 0.0,
    for_ever: bool = True,
    spare: ArrayLike = 0,
) -> LinearProgramme:
    """All "states" from year 0 that keep the limits from `since`, by `margin` after year 0."""
    programme, one, span = LinearProgramme(), np.eye(herd.size), years + 1
    for name, length in (("states", span), ("taken", years), ("released", years)):
        programme.add(name, length * herd.size)
    grown, yearly = each_year(years, herd.matrix, 0, span), each_year(years, one)
    programme.require(
        {"states": grown - each_year(years, one, 1, span), "taken": -yearly, "released": yearly},
        0,
        0,
    )
    under_caps(programme, herd, years, spare)
    programme.require({"released": each_year(years, herd.counted[:1])}, high=herd.most_released)
    lows, highs = zip(
        *(herd.bounds(margin * bool(year)) for year in range(since, span)), strict=True
    )
    programme.require(
        {"states": each_year(span - since, herd.counted, since, span)},
        np.ravel(lows),
        np.ravel(highs),
    )
    if for_ever:
        holdable(programme, herd, margin)
        last = each_year(1, one, years, span)
        programme.require({"states": last, "low": -one}, low=0)
        programme.require({"states": last, "high": -one}, high=0)
    return programme


def starting_at(programme: LinearProgramme, start: Array) -> LinearProgramme:
    programme.require({"states": np.eye(len(start))}, start, start)
    return programme
