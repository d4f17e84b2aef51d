"""A linear programme written in named blocks of variables."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from scipy import sparse

from models.core.arrays import Array
from models.core.failures import SolverFailure
from models.core.stages.solver import LinearProblem, LinearSolution, solution_of

__all__ = ["LinearProgramme", "SolverFailure"]


class LinearProgramme:
    """A linear programme in variables of 0 or more. A solve starts from any `last` solution."""

    def __init__(self) -> None:
        self.last: LinearSolution | None = None
        self._blocks: dict[str, slice] = {}
        self._upper_bounds: list[float] = []
        self._entries: list[tuple[Any, Any, Any]] = []
        self._lows: list[Array] = []
        self._highs: list[Array] = []
        self._matrix: sparse.csc_array | None = None  # Kept from one solve to the next.

    def add(self, name: str, size: int, most: float = np.inf) -> None:
        """Add a named block of `size` variables, each from 0 to `most`."""
        self._blocks[name] = slice(len(self._upper_bounds), len(self._upper_bounds) + size)
        self._upper_bounds += [most] * size
        self._matrix = None

    def require(self, terms: Mapping[str, Any], low: Any = -np.inf, high: Any = np.inf) -> None:
        """Require that the sum of each matrix times its named block lies from `low` to `high`."""
        first = sum(map(len, self._lows))
        for name, matrix in terms.items():
            if sparse.issparse(matrix):
                block = matrix.tocoo()
                values, rows, columns = block.data, block.row, block.col
            else:
                block = np.asarray(matrix, dtype=float)
                rows, columns = np.nonzero(block)
                values = block[rows, columns]
            self._entries.append((values, rows + first, columns + self._blocks[name].start))
        self._lows.append(np.broadcast_to(low, block.shape[0]))
        self._highs.append(np.broadcast_to(high, block.shape[0]))
        self._matrix = None

    def solve(self, costs: Mapping[str, Any], whole: Sequence[str] = ()) -> dict[str, Array] | None:
        """Return each block's values at the least cost; None if the constraints cannot be met.

        `costs` are by block, for each unit. The blocks named in `whole` take whole numbers.
        """
        upper_bounds = np.array(self._upper_bounds)
        objective, integrality = np.zeros((2, len(upper_bounds)))
        for name, cost in costs.items():
            objective[self._blocks[name]] = cost
        for name in whole:
            integrality[self._blocks[name]] = 1
        lows, highs = np.concatenate(self._lows), np.concatenate(self._highs)
        if self._matrix is None:
            values, rows, columns = map(np.concatenate, zip(*self._entries, strict=True))
            self._matrix = sparse.csc_array((values, (rows, columns)), (len(lows), len(objective)))
            self._matrix.eliminate_zeros()
        problem = LinearProblem(objective, upper_bounds, self._matrix, lows, highs, integrality)
        if (solution := solution_of(problem, self.last)) is None:
            return None
        self.last = solution
        return {name: solution.values[block] for name, block in self._blocks.items()}
