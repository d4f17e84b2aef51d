"""Find the cheapest programme that is in time, and then one like it that is easier to order."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from models.city.dynamics import DOSED, DOVECOTES, TRAPPED
from models.city.levelling import levelled
from models.city.orders import Pattern, is_awkward, without_tiny
from models.city.planning import fastest, in_time, limits_from
from models.city.programme import Programme
from models.city.rounding import ROUNDER, Rounding
from models.city.search import MonthlyBounds, periods
from models.city.terms import Terms
from models.city.whole import roundings
from models.core.caching import resumable_cache

DRAFT_TOLERANCE = 1.15  # A draft may cost this much more than one in fractions of dovecotes.
DEAR_TIDYING = 1.02  # If tidying multiplies a draft's cost by more, another way is tried too.
LEEWAY = 1.01  # How far over the fastest programme's birds one may be, if its aim is out of reach.


@dataclass(frozen=True)
class _Task:
    """To come down to `aim` birds by the month `settled`. The `witness` meets the month `due`."""

    terms: Terms
    witness: Programme
    due: int
    aim: float
    settled: int

    def goal(self, steady: bool = False) -> MonthlyBounds:
        """Make the goal of even steps to the aim; or, if `steady`, of one year's measures kept up.

        A steady programme starts at once by its nature, so it need not keep to the steps.
        """
        terms, aim, years = self.terms, self.aim, len(self.witness.amounts)
        limits, months = limits_from(terms, years, self.due), np.arange(12 * years + 1)
        line = np.interp(months, [0, self.settled], [max(terms.birds, aim), aim])
        within_reach = LEEWAY * self.witness.monthly
        upper = np.minimum(limits.upper, np.maximum(line, within_reach))
        held = min(max(aim, within_reach[-1]), terms.ceiling)
        stepped = MonthlyBounds(
            upper, limits.lower, held, periods(years, self.settled), settled=self.settled
        )
        later = np.where(months >= self.settled, upper, limits.upper)
        return replace(stepped, upper=later, periods=0 * limits.periods) if steady else stepped

    def rounding(self, steady: bool = False) -> Rounding:
        """Set up the search for cheap whole programmes that meet the goal."""
        return Rounding(self.terms, self.goal(steady), self.due, lambda programme: programme.cost)

    def stopped_early(self, programme: Programme) -> Programme:
        """Stop all but the dovecotes after as few years as keep to the goal.

        A search can stall on a programme that holds down a flock which would stay inside by itself.
        """
        for years in range(1, len(programme.amounts) * (self.terms.rates.unmanaged <= self.aim)):
            amounts = programme.amounts.copy()
            amounts[years:] = amounts[years - 1] * (np.arange(4) == DOVECOTES)
            if self.is_met_by(shorter := Programme.replayed(self.terms, amounts)):
                return shorter
        return programme

    def is_met_by(self, programme: Programme) -> bool:
        """Tell whether a programme is in time, and keeps to the goal from the month `settled`."""
        under = (programme.monthly <= self.goal().upper)[self.settled :]
        return programme.meets(self.due) and bool(under.all())


@resumable_cache(maxsize=512)
def _draft(task: _Task) -> Programme:
    """Search for the cheapest programme in whole amounts, however awkward its orders are."""
    witness, rounding = task.witness, task.rounding()
    idle = Programme.replayed(task.terms, task.terms.idle(len(witness.amounts)))
    if task.is_met_by(idle):
        return idle
    found = rounding.programmes(witness.amounts, tolerance=DRAFT_TOLERANCE)
    if not any(map(rounding.sound, found)):
        found.append(rounding.whole(idle.amounts, witness.amounts[:, DOVECOTES]))
    return task.stopped_early(min([*filter(rounding.sound, found), witness], key=rounding.measure))


def _plainer(rounding: Rounding, draft: Programme, which: int) -> Iterator[Programme]:
    """Yield the draft with level orders of the measure `which`, and then with the rest refitted."""
    terms, goal = rounding.terms, rounding.goal
    others = np.maximum(draft.amounts, terms.smallest * (draft.amounts >= terms.smallest / 2))
    if (plain := levelled(terms, goal, without_tiny(terms, others), which)) is not None:
        pattern = Pattern.of(plain, goal.periods, terms.smallest, 1)
        yield rounding.whole(plain, plain[:, DOVECOTES], pattern.level(which))
        yield from (Programme.replayed(terms, each) for each in roundings(terms, plain))


def _refitted(rounding: Rounding, programme: Programme) -> Iterator[Programme]:
    """Yield an awkward programme refitted with its tiny orders dropped, and then with them raised.

    Nothing is yielded for a programme whose orders are not awkward.
    """
    terms, amounts = rounding.terms, programme.amounts
    if is_awkward(terms, amounts, DOSED) or is_awkward(terms, amounts, TRAPPED):
        for share in (1, 0):
            shape = Pattern.of(amounts, rounding.goal.periods, terms.smallest, share)
            yield rounding.whole(amounts, amounts[:, DOVECOTES], shape)


@resumable_cache(maxsize=512)
def _tidied(task: _Task) -> Programme:
    """Search for the programme whose cost, with the bother of ordering it, is least."""
    terms, rounding = task.terms, task.rounding()
    best = draft = _draft(task)
    if (best.amounts == terms.idle(1)).all():
        return best

    def best_of(found: Iterable[Programme]) -> Programme:
        """Return the first that is all but the best, since rounder numbers come first."""
        sound = [*filter(rounding.sound, found), best]
        least = min(map(rounding.merit, sound))
        return next(each for each in sound if rounding.merit(each) <= ROUNDER * least)

    best = best_of(_plainer(rounding, best, DOSED))
    if is_awkward(terms, best.amounts, TRAPPED):
        best = best_of(_plainer(rounding, best, TRAPPED))
    best = best_of(_refitted(rounding, best))
    if best is not draft and best.cost > DEAR_TIDYING * draft.cost:
        # Levelling replaces many tiny orders by one measure, which may be much the dearest.
        best = best_of(_refitted(rounding, draft))
    best = best_of(task.rounding(steady=True).programmes(best.amounts, rounding.merit(best)))
    return task.stopped_early(best)


def _nearest(task: _Task) -> _Task:
    """Give the task a witness that comes nearer to its aim when that falls due, if one is found.

    The fastest programme may spend on dovecotes that pay off only after a deadline that is close.
    """
    terms, witness = task.terms, task.witness
    if (highest := witness.monthly[task.settled :].max()) <= task.aim:
        return task
    amounts = fastest(replace(terms, ceiling=task.aim), len(witness.amounts), task.settled).amounts
    other = Programme.replayed(terms, amounts)
    nearer = other.meets(task.due) and LEEWAY * other.monthly[task.settled :].max() < highest
    return replace(task, witness=other) if nearer else task


@lru_cache(maxsize=512)
def cheapest(
    terms: Terms, horizon: int, due: int, margin: float, settled: int, draft: bool = False
) -> Programme | None:
    """Find the cheapest programme that meets the month `due`; None if none is found.

    As nearly as it can, it comes down in even steps to `terms.aim(margin)` by the month `settled`.
    It may cost a little more so as to be easy to order. A `draft` does not, and is found sooner.
    """
    if (witness := in_time(terms, horizon, due)) is None:
        return None
    task = _Task(terms, witness, due, terms.aim(margin), settled)
    if terms.young_share is not None:  # A programme under way, whose deadline draws near.
        task = _nearest(task)
    return _draft(task) if draft and not any(terms.least) else _tidied(task)
