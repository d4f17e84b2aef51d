"""A local search for a programme in fractional amounts, with its dovecotes free or given."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from models.city.dynamics import DOVECOTES, outcomes
from models.city.orders import Pattern
from models.city.terms import Terms
from models.core.arrays import Array, Indices
from models.core.pacing import pause_if_needed
from models.core.viability.slsqp import slsqp

SOFTNESS, NUDGE = 0.03, 1e-6  # The rounding of each cap's corner; the step that measures a slope.
MOST_PERIODS, MOST_STEPS = 10, 60
SMOOTHING = 0.01  # A small price on changes from year to year, so that a council can read it.
LATENESS = 30.0  # What passing the ceiling weighs, against getting numbers down early.


def periods(years: int, due: int) -> Indices:
    """Number each year's period of equal measures. One starts after the month `due`."""
    turn = min(-(-due // 12), years)
    early = min(turn, MOST_PERIODS - 3)
    edges = [*np.linspace(0, turn, early + 1), *(turn + np.array([1, 2, 4, 7, 12, 20]))]
    starts = np.unique(np.round(edges))[:MOST_PERIODS]
    return np.searchsorted(starts, np.arange(years), side="right") - 1


@dataclass(frozen=True, eq=False)
class MonthlyBounds:
    """A search's goal: from `lower` to `upper` birds in each month, and `held` birds afterwards.

    `periods` has each year's period. With `haste`, numbers come down as fast as they can, and the
    bounds are met as nearly as they can be. Until the month `settled`, `upper` is only a guide.
    """

    upper: Array
    lower: Array
    held: float
    periods: Indices
    haste: bool = False
    settled: int = 0


@dataclass(frozen=True, eq=False)
class Search:
    """The search for the best programme for a goal. `dovecotes`, if given, are fixed by year.

    A `pattern` says in which years each measure is ordered; without one, in any.

    The optimiser moves a point, which has a share of each measure's scale for each period. Its last
    entry is how far the programme may miss the goal, as a share of the ceiling.
    """

    terms: Terms
    goal: MonthlyBounds
    dovecotes: Array | None = None
    pattern: Pattern | None = None

    @cached_property
    def scales(self) -> Array:
        """The most of each measure that one year can use and pay for; 0 for fixed dovecotes."""
        terms = self.terms
        prices = np.array(terms.prices) + terms.building * (np.arange(4) == DOVECOTES)
        most, spare = terms.most - terms.idle(1)[0], max(terms.budget - terms.upkeep, 0)
        scales = np.minimum(most, spare / prices.clip(1e-12) + 1e15 * (prices == 0))
        scales[DOVECOTES] = np.floor(scales[DOVECOTES]) * (self.dovecotes is None)
        return scales * (scales >= terms.least)

    @cached_property
    def basis(self) -> Array:
        """What each entry of a point adds to a programme, by [entry, year, measure]."""
        periods, blocks = self.goal.periods, []
        allowed = self.terms.may_act(len(periods))
        for measure in np.flatnonzero(self.scales):
            runs = self.pattern.runs[:, measure] if self.pattern else periods
            years = np.equal.outer(np.unique(runs[runs >= 0]), runs) * allowed
            # Dovecotes are built in each year of a period, and stay. A steady plan builds once.
            if measure == DOVECOTES and len(years) > 1:
                years = years.cumsum(axis=1)
            blocks.append(years[..., None] * np.eye(4)[measure] * self.scales[measure])
        return np.concatenate([*blocks, np.zeros((1, len(periods), 4))])

    @cached_property
    def lows(self) -> Array:
        """The lowest value of each entry of a point, which gives the pattern's least order."""
        least = self.pattern.least if self.pattern else np.zeros(4)
        return self.basis.any(axis=1) @ (least / self.scales.clip(1e-12)).clip(0, 1)

    @cached_property
    def fixed(self) -> Array:
        """The programme at the point 0, by [year, measure]: the given dovecotes, or today's."""
        if self.dovecotes is None:
            return self.terms.idle(len(self.goal.periods))
        return np.outer(self.dovecotes, np.eye(4)[DOVECOTES])

    def programme(self, point: Array) -> Array:
        """Return the programme that a point stands for, by [year, measure]."""
        return self.fixed + (point @ self.basis.reshape(len(point), -1)).reshape(-1, 4)

    def point(self, programme: Array) -> Array:
        """Return the point whose programme is nearest to this one."""
        columns = self.basis.reshape(len(self.basis), -1).T
        return np.linalg.lstsq(columns, (programme - self.fixed).ravel())[0].clip(self.lows, 1)

    def _checked(self, bounds: Array, every: int) -> Indices:
        """Pick the months in which a bound is checked: its first, and each `every`th month."""
        months = 1 + np.flatnonzero(np.isfinite(bounds[1:]))
        return np.union1d(months[months % every == 0], months[:1])

    def solved(self, guess: Array) -> Array:
        """Improve the programme `guess` by SLSQP. The result may still miss the goal."""
        terms, goal, size = self.terms, self.goal, self.terms.ceiling
        if len(self.basis) == 1:
            return self.fixed
        rates = np.array(terms.rates._replace(softness=SOFTNESS), dtype=float)
        above = self._checked(goal.upper, 3 if len(goal.periods) <= 15 else 6)
        below = self._checked(np.where(goal.lower > 0, goal.lower, np.inf), 12)
        spending, owed = replace(terms, built=0).costs(self.basis).T, terms.costs(self.fixed)
        tight_years = np.flatnonzero(owed + spending.sum(axis=1) > terms.budget)
        money = max(spending.max(), 1e-9)  # The unit of costs, as `size` is that of birds.
        jumps = np.diff(self.basis / self.scales.clip(1e-12), axis=1)[..., 1:]
        jumps = jumps.reshape(len(self.basis), -1)
        roughness, miss = SMOOTHING * jumps @ jumps.T, np.eye(len(self.basis))[-1]
        costs = spending.sum(axis=0) / money * (0.01 if goal.haste else 1)
        linear = costs + LATENESS * miss * len(goal.periods)
        low, urgency = (0.9 * terms.middle + 0.1 * terms.floor) / size, goal.haste / 4
        known = dict[bytes, Array]()

        def simulated(point: Array, slopes: bool = False) -> Array:
            """Return a point's `outcomes` in units of `size`, or slopes by [entry, outcome]."""
            if (key := point.tobytes() + bytes(slopes)) not in known:
                pause_if_needed()
                programmes = self.programme(point) + (NUDGE * self.basis if slopes else 0)
                programmes = programmes.reshape(-1, *self.fixed.shape)
                results = outcomes(terms.start, programmes, rates, goal.held)
                results[:, :-1] /= size
                known[key] = (results - results[-1]) / NUDGE if slopes else results[0]
            return known[key]

        def room(point: Array) -> Array:
            """Return what each constraint has to spare. None may be negative."""
            birds, lenience = simulated(point), point[-1]
            under_upper = goal.upper[above] / size + lenience - birds[above]
            over_lower = birds[below] + lenience - goal.lower[below] / size
            unspent = (terms.budget - owed - spending @ point)[tight_years] / money
            return np.concatenate([under_upper, over_lower, [lenience - birds[-1]], unspent])

        def room_slopes(point: Array) -> Array:
            slopes = simulated(point, slopes=True).T
            of_birds = miss - slopes[above], miss + slopes[below], miss - slopes[-1]
            return np.vstack([*of_birds, -spending[tight_years] / money])

        def price(point: Array) -> float:
            """Weigh a point's cost, miss and roughness; and, in haste, its surplus of birds."""
            surplus = np.hypot((simulated(point)[:-1] - low).clip(0), 0.1).sum()
            return float(linear @ point + point @ roughness @ point + urgency * surplus)

        def price_slopes(point: Array) -> Array:
            surplus = (simulated(point)[:-1] - low).clip(0)
            pull = simulated(point, slopes=True)[:, :-1] @ (surplus / np.hypot(surplus, 0.1))
            return linear + 2 * roughness @ point + urgency * pull

        point = self.point(guess)
        point[-1] = max(-room(point)[: len(above) + len(below) + 1].min(), 0)
        guide = self.dovecotes is None and self.scales[DOVECOTES] and not goal.haste  # To rounding.
        result = slsqp(
            price,
            point,
            jac=price_slopes,
            bounds=[*((low, 1) for low in self.lows[:-1]), (0, None)],
            constraints={"type": "ineq", "fun": room, "jac": room_slopes},
            options={"maxiter": MOST_STEPS, "ftol": 1e-3 if guide else 1e-4},
        )
        return self.programme(np.nan_to_num(result.x).clip(self.lows, 1))
