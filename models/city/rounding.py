"""Turn the ideal programme for a goal into whole ones, each checked by a replay."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from models.city.dynamics import DOVECOTES
from models.city.orders import Pattern, bother
from models.city.programme import Programme
from models.city.search import MonthlyBounds, Search
from models.city.terms import Terms
from models.city.whole import dovecote_plans, roundings
from models.core.arrays import Array

SLACKS = (0.0003, 0.003, 0.012)  # Shares of the ceiling, for what rounding and sampling miss.
ROUNDER = 1.005  # A programme in rounder numbers may cost this much more.


def _tightened(terms: Terms, goal: MonthlyBounds, slack: float) -> MonthlyBounds:
    """Narrow a goal by the share `slack`, but never so as to cull a flock that stays inside it."""
    upper = goal.upper * (1 - slack)
    if terms.rates.unmanaged <= goal.held:
        return replace(goal, upper=np.where(goal.upper > terms.birds, goal.upper, upper))
    lower = np.where(goal.lower > 0, goal.lower + slack * terms.floor, 0)
    return replace(goal, upper=upper, lower=lower, held=goal.held * (1 - slack))


@dataclass(frozen=True)
class Rounding:
    """The search for whole programmes that meet a goal. A lower `measure` is better.

    The programmes that it lists may fail to meet the month `due`.
    """

    terms: Terms
    goal: MonthlyBounds
    due: int
    measure: Callable[[Programme], float]

    def merit(self, programme: Programme) -> float:
        """Return the measure with the bother of ordering, which counts for little in haste."""
        weight = 0.1 if self.goal.haste else 1
        return self.measure(programme) * (1 + weight * float(bother(self.terms, programme.amounts)))

    def sound(self, programme: Programme) -> bool:
        """Tell whether a programme is in time, and all but keeps to the goal once that is due."""
        over = (programme.monthly > 1.01 * self.goal.upper)[self.goal.settled :]
        return programme.meets(self.due) and not over.any()

    def whole(self, amounts: Array, dovecotes: Array, pattern: Pattern | None = None) -> Programme:
        """Return the best whole programme with these dovecotes, starting from `amounts`."""
        terms, least = self.terms, np.array(self.terms.least)
        for slack in SLACKS:
            if pattern or slack > SLACKS[0] or abs(amounts[:, DOVECOTES] - dovecotes).max() > 1e-4:
                goal = _tightened(terms, self.goal, slack)
                amounts = Search(terms, goal, dovecotes, pattern).solved(amounts)
            if not pattern and ((amounts > 0.02) & (amounts < least - 0.02)).any():
                return self._with_least_orders(amounts, dovecotes)
            tried = [Programme.replayed(terms, each) for each in roundings(terms, amounts)]
            timely = [each for each in tried if each.meets(self.due)]
            near = (tried[-1].monthly[self.due :] < (1 + 2 * SLACKS[-1]) * terms.ceiling).all()
            if timely or not near:
                break
        best = ROUNDER * min(map(self.measure, timely or tried))
        return next(each for each in timely or tried if self.measure(each) <= best)

    def _with_least_orders(self, amounts: Array, dovecotes: Array) -> Programme:
        """Drop the orders under half the least, and raise the others; or, failing that, all."""
        for share in (0.5, 0):
            pattern = Pattern.of(amounts, self.goal.periods, np.array(self.terms.least), share)
            if self.sound(found := self.whole(amounts, dovecotes, pattern)):
                break
        return found

    def programmes(
        self, guess: Array, to_beat: float = math.inf, tolerance: float = ROUNDER**2
    ) -> list[Programme]:
        """List a whole programme for each way to round the dovecotes of the ideal one.

        The list ends at a sound one whose measure is within the factor `tolerance` of the ideal's.
        It is empty if the ideal one cannot beat a given measure.
        """
        terms, goal, found = self.terms, self.goal, []
        ideal = Search(terms, _tightened(terms, goal, SLACKS[0])).solved(guess)
        least = self.measure(replayed := Programme.replayed(terms, ideal))
        missed = (replayed.monthly > 1.03 * goal.upper)[max(goal.settled, self.due) :].any()
        if least >= to_beat or (missed and to_beat < math.inf):
            return []
        for dovecotes in dovecote_plans(terms, ideal):
            found.append(last := self.whole(ideal, dovecotes))
            if self.sound(last) and self.measure(last) <= tolerance * least:
                break
        return found
