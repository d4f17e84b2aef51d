"""The two-sex matrix of the goat study's equation (2), and the conditions of its Proposition 2."""

from dataclasses import dataclass

import numpy as np

from models.core.arrays import Array, Indices, Mask
from models.core.stages.matrix import stay_and_grow
from models.goats.inputs import AgeClass


@dataclass(frozen=True)
class LifeCycle:
    """The goats' matrix, today's herd (`start`), and the `target` share of each class.

    Class i is entered from class `feeders[i]`. The young, class 0, feed both sexes equally.
    """

    matrix: Array
    feeders: Indices
    females: Mask
    males: Mask
    start: Array
    target: Array

    @classmethod
    def of(cls, classes: tuple[AgeClass, ...]) -> "LifeCycle":
        """Build the life cycle from the table of classes."""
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
        females, males = (np.array([row.sex == sex for row in classes]) for sex in oldest)
        target = np.array([row.target for row in classes])
        start = np.array([row.number for row in classes])
        return cls(matrix, feeders, females, males, start, target / target.sum())

    @property
    def inflows(self) -> Array:
        """The yearly intake of each class at the target, as a share of it; 0 for the young."""
        rows = np.arange(len(self.target))
        intake = self.matrix[rows, self.feeders] * self.target[self.feeders]
        return intake / self.target * (rows > 0)

    def dominance_conditions(self) -> dict[str, bool]:
        """Check Proposition 2's conditions, which together make one growth rate dominant."""
        stay = np.diag(self.matrix)
        return {
            "oldest_females_breed": bool(self.matrix[0, self.females][-1] > 0),
            "some_females_stay": bool(stay[~self.males].max() > 0),
            "females_stay_longest": bool(stay[~self.males].max() >= stay[self.males].max()),
        }
