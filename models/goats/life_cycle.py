"""The two-sex matrix of equation (2), and the conditions of Proposition 2."""

from dataclasses import dataclass

import numpy as np

from models.core.arrays import Array, Indices, Mask
from models.core.stages.matrix import stay_and_grow
from models.goats.inputs import AgeClass


@dataclass(frozen=True)
class LifeCycle:
    """Class i is entered from class `feeders[i]`. The young, class 0, feed both sexes equally."""

    matrix: Array
    feeders: Indices
    females: Mask
    males: Mask
    start: Array
    target: Array

    @classmethod
    def of(cls, classes: tuple[AgeClass, ...]) -> "LifeCycle":
        matrix = np.zeros((len(classes), len(classes)))
        feeders = np.zeros(len(classes), dtype=np.int64)
        stay, grow = np.array([stay_and_grow(row.survival, row.years) for row in classes]).T
        oldest = {"female": 0, "male": 0}
        for i, row in enumerate(classes[1:], 1):
            feeders[i], oldest[row.sex] = oldest[row.sex], i
            matrix[i, feeders[i]] = grow[feeders[i]] / (1 if feeders[i] else 2)
        for i in oldest.values():  # Its survivors stay, however old.
            stay[i] = classes[i].survival
        matrix += np.diag(stay)
        matrix[0] += [row.natality for row in classes]
        sexes = np.array([row.sex for row in classes])
        target = np.array([row.target for row in classes])
        start = np.array([row.number for row in classes])
        return cls(
            matrix, feeders, sexes == "female", sexes == "male", start, target / target.sum()
        )

    @property
    def inflows(self) -> Array:
        """At the target, each class's yearly intake as a share of itself; 0 for the young."""
        rows = np.arange(len(self.target))
        return (
            self.matrix[rows, self.feeders] * self.target[self.feeders] / self.target * (rows > 0)
        )

    def dominance_conditions(self) -> dict[str, bool]:
        """Proposition 2: together they make one growth rate strictly dominant."""
        stay = np.diag(self.matrix)
        return {
            "oldest_females_breed": bool(self.matrix[0, self.females][-1] > 0),
            "some_females_stay": bool(stay[~self.males].max() > 0),
            "females_stay_longest": bool(stay[~self.males].max() >= stay[self.males].max()),
        }
