"""Round a plan to whole animals, and find other ways to try when rounding breaks a limit."""

from bisect import bisect_left
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

import numpy as np

from models.core.arrays import Array
from models.core.stages.herd import StageHerd, each_year, paths, starting_at
from models.core.stages.matrix import TOO_MANY
from models.core.stages.programme import SolverFailure
from models.core.stages.viability import Vector

MARGINS = (1, 3, 8, 20)  # Animals kept clear of each limit, to make room for rounding.
MOST_WHOLE_QUOTAS = 60  # With more, a search in whole numbers can take minutes.


def _whole(wanted: Array, most: Array) -> Array:
    """Round numbers, each within its `most`, giving the spare animals to the largest fractions."""
    wanted = wanted.clip(0, most)
    rounded = np.floor(wanted + 1e-6)
    spare = round(float((wanted - rounded).sum()))
    rounded[np.argsort(rounded - wanted, kind="stable")[:spare]] += 1
    return rounded


def in_whole_animals(herd: StageHerd, ideal: Array) -> tuple[Array, Array, Array]:
    """Follow the `ideal` states in whole quotas. Return states, taken and released, by year."""
    states, taken, released = [ideal[0]], [], []
    for wanted in ideal[1:]:
        grown = herd.matrix @ states[-1]
        short = (wanted - grown).clip(0) * (herd.most_released > 0)
        short *= min(1, np.floor(herd.most_released) / max(short.sum(), 1e-9))
        taken.append(_whole(grown - wanted, np.floor(herd.caps * grown + 1e-9)))
        released.append(_whole(short, np.ceil(short)))
        states.append(grown - taken[-1] + released[-1])
    return np.array(states), np.array(taken), np.array(released)


def hardest_path(herd: StageHerd, start: Vector, years: int) -> Array:
    """Return the states by [year from 0, class], if every whole quota is as large as it can be."""
    states, matrix = [np.array(start)], herd.matrix
    for _ in range(years):
        grown = np.minimum(matrix @ states[-1], TOO_MANY)
        states.append(grown - np.floor(herd.caps * grown + 1e-9))
    return np.array(states)


@lru_cache(maxsize=64)
def _most_room(herd: StageHerd, start: Vector, since: int) -> int:
    """Find the widest margin, under 256 animals, that fractions can keep from the year `since`."""
    last = None

    def too_wide(margin: int) -> bool:
        nonlocal last
        programme = paths(herd, since + herd.lookahead, since, margin)
        programme.last = last
        with suppress(SolverFailure):
            found = starting_at(programme, np.array(start)).solve({})
            last = programme.last
            return found is None
        return True

    return bisect_left(range(1, 256), True, key=too_wide)


@lru_cache(maxsize=64)
def _whole_opening(herd: StageHerd, start: Vector, since: int, years: int) -> Array | None:
    """Search whole quotas for the first `years`. Return their states; None if none are found."""
    programme = starting_at(paths(herd, max(years, since) + herd.lookahead, since), np.array(start))
    whole = {f"whole_{name}": name for name in ("taken", "released")}
    for copy, name in whole.items():
        programme.add(copy, years * herd.size)
        same = each_year(years, np.eye(herd.size))
        programme.require({name: same, copy: -same}, 0, 0)
    if (solution := programme.solve(dict.fromkeys(whole, 1.0), list(whole))) is None:
        return None
    return in_whole_animals(herd, solution["states"].reshape(-1, herd.size)[: years + 1])[0]


def attempts(herd: StageHerd, start: Vector, since: int, shown: int) -> Iterator[tuple[Array, int]]:
    """Yield ways to try a plan, likeliest first: its opening states, and a margin in animals."""
    today = np.array([start])
    yield from ((today, margin) for margin in (*MARGINS, 0))
    if (room := _most_room(herd, start, since)) not in (*MARGINS, 0):
        yield today, room
    if since:
        yield from ((hardest_path(herd, start, since), margin) for margin in (1, 0))
    for years in (since, shown):
        if 0 < years * herd.size <= MOST_WHOLE_QUOTAS:
            if (opening := _whole_opening(herd, start, since, years)) is None:
                return
            yield from ((opening, margin) for margin in (1, 0))
