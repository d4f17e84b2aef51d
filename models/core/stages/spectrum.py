"""A matrix's long-run behaviour, for periodic and reducible matrices too.

The behaviour is read off the life cycle's strongly connected parts, since a general eigenvalue
routine cannot tell a repeated root from rounding error.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, shortest_path

from models.core.arrays import Array, ArrayRecord, Indices
from models.core.messages import N_, joined


@dataclass(frozen=True)
class Spectrum(ArrayRecord):
    """A matrix's growth rate λ and what goes with it. `notes` says why any field is None."""

    growth_rate: float
    period: int
    stable_distribution: Array | None
    reproductive_values: Array | None
    sensitivities: Array | None
    elasticities: Array | None
    notes: list[str]

    def long_run(self, start: Array) -> Array | None:
        """Return the limit of (matrix / λ)ᵗ @ start, or its mean over a cycle, if defined."""
        return None if self.sensitivities is None else self.sensitivities.T @ start


def dominant_eigenvalue(matrix: Array) -> float:
    """Return the largest real part among a matrix's eigenvalues."""
    return float(np.linalg.eigvals(matrix).real.max())


def dominant_vector(matrix: Array) -> Array:
    """Return the sizes of the entries in the eigenvector of `dominant_eigenvalue`."""
    values, vectors = np.linalg.eig(matrix)
    return np.abs(vectors[:, values.real.argmax()])


def _parts(matrix: Array) -> list[tuple[Indices, float]]:
    """List the classes of each strongly connected part, with the part's own growth rate."""
    count, labels = connected_components(csr_array(matrix > 0), connection="strong")
    members = [np.flatnonzero(labels == label) for label in range(count)]
    return [(part, dominant_eigenvalue(matrix[np.ix_(part, part)])) for part in members]


def growth_rate(matrix: Array) -> float:
    """Return λ, the factor by which the population grows each year in the long run."""
    return max(rate for _, rate in _parts(matrix))


def _perron_vector(matrix: Array, rate: float, leading: list[Indices]) -> Array | None:
    """Return the eigenvector of `rate` that is non-negative and adds up to 1.

    The result is None unless just one of the `leading` parts feeds no other.
    """
    feeds = np.isfinite(shortest_path(csr_array(matrix.T > 0), unweighted=True))
    last = [part for part in leading if sum(feeds[part[0], other[0]] for other in leading) == 1]
    if len(last) != 1:
        return None
    part, vector = last[0], np.zeros(len(matrix))
    vector[part] = dominant_vector(matrix[np.ix_(part, part)])
    fed = np.setdiff1d(np.flatnonzero(feeds[part[0]]), part)
    shifted = rate * np.eye(len(fed)) - matrix[np.ix_(fed, fed)]
    vector[fed] = np.linalg.solve(shifted, matrix[fed] @ vector)
    return vector / vector.sum()


def _period(block: Array) -> int:
    """Return the greatest common divisor of the lengths of a strongly connected part's loops."""
    depths = shortest_path(csr_array(block > 0), unweighted=True, indices=0).astype(int)
    tails, heads = np.nonzero(block)
    return int(np.gcd.reduce(depths[tails] + 1 - depths[heads]))


def spectrum(matrix: Array) -> Spectrum:
    """Work out a matrix's growth rate, period, stable structure, values and sensitivities."""
    return _spectrum(tuple(map(tuple, np.asarray(matrix).tolist())))


@lru_cache(maxsize=16)
def _spectrum(rows: tuple[tuple[float, ...], ...]) -> Spectrum:
    matrix = np.array(rows)
    parts = _parts(matrix)
    rate = max(own for _, own in parts)
    if rate == 0:
        note = N_(
            "No animal leaves any descendants, so there is no stable structure or "
            "reproductive value."
        )
        return Spectrum(0.0, 1, None, None, None, None, [note])
    leading = [part for part, own in parts if own > rate * (1 - 1e-10)]
    period = int(np.lcm.reduce([_period(matrix[np.ix_(part, part)]) for part in leading]))
    stable, values = _perron_vector(matrix, rate, leading), _perron_vector(matrix.T, rate, leading)
    notes: list[str] = []
    sensitivities = elasticities = None
    if period > 1:
        note = N_(
            "The structure cycles every {period} years, so the stable one is only its mean.",
            period=period,
        )
        notes.append(note)
    if len(leading) == 1 and stable is not None and values is not None:
        sensitivities = np.outer(values, stable) / (values @ stable)
        elasticities = sensitivities * matrix / rate
    else:
        vectors = {N_("the stable structure"): stable, N_("reproductive values"): values}
        undefined = [name for name, vector in vectors.items() if vector is None]
        note = N_(
            "Separate parts of the life cycle grow equally fast, which leaves undefined: {parts}.",
            parts=joined([*undefined, N_("sensitivities and elasticities")], ", "),
        )
        notes.append(note)
    if values is not None:
        values = values / values[np.flatnonzero(values)[0]]
    return Spectrum(rate, period, stable, values, sensitivities, elasticities, notes)
