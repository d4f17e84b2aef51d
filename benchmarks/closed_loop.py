"""Compares promised chances with what came true: `python -m benchmarks.closed_loop [HERDS]`.

Each made-up herd is refitted every year, and the advice is followed.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import Any

import numpy as np

from tests.models.counts.herds import KINDS, managed


def row(name: str, herds: list[Any]) -> str:
    """Return one row of the table: the herds' mean promised chances, and the shares that held."""
    means = (
        np.mean([getattr(herd, figure) for herd in herds])
        for figure in ("promised", "held", "yearly_promises", "yearly_held")
    )
    return " | ".join([name, str(len(herds)), *(f"{100 * mean:.0f}%" for mean in means)])


def main() -> None:
    """Print promised against actual chances, for each kind of herd and for all together."""
    number, every = int(sys.argv[1]) if sys.argv[1:] else 200, []
    print("true herd | herds | five years: promised | held | next count: promised | held")
    with ProcessPoolExecutor() as pool:
        for i, (name, kind) in enumerate(KINDS.items()):
            seeds = range(i * number, (i + 1) * number)
            every += (herds := list(filter(None, pool.map(partial(managed, kind), seeds))))
            print(row(name, herds), flush=True)
    print(row("all", every))
    print(row("promised 88% or more", [herd for herd in every if herd.promised >= 0.88]))
    print(row("promised less", [herd for herd in every if herd.promised < 0.88]))


if __name__ == "__main__":
    main()
