"""A local search for a programme, in fractions of things or with its dovecotes given."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from models.city.dynamics import DOVECOTES, outcomes
from models.city.terms import Terms
from models.core.arrays import Array, Indices
from models.core.pacing import pause_if_needed
from models.core.viability.slsqp import slsqp

SOFTNESS, NUDGE = 0.03, 1e-6
MOST_PERIODS, MOST_STEPS = 10, 60
SMOOTHING = 0.01  # A small price on changes from year to year, so that a council can read it.
LATENESS = 30.0  # What passing the ceiling weighs, against getting numbers down early.


def periods(years: int, due: int) -> Indices:
    """Each year's period. Late years share one, and a new one starts after the `due` month."""
    turn = min(-(-due // 12), years)
    early = min(turn, MOST_PERIODS - 3)
    edges = [*np.linspace(0, turn, early + 1), *(turn + np.array([1, 2, 4, 7, 12, 20]))]
    starts = np.unique(np.round(edges))[:MOST_PERIODS]
    return np.asarray(np.searchsorted(starts, np.arange(years), side="right") - 1)


@dataclass(frozen=True, eq=False)
class MonthlyBounds:
    """At most `upper` birds and at least `lower`, by month; and a last year that holds `held`.

    With `haste`, numbers come down as fast as they can, and the rest is met as nearly as it can be.
    """

    upper: Array
    lower: Array
    held: float
    periods: Indices
    haste: bool = False


@dataclass(frozen=True, eq=False)
class Search:
    """A point has a share of each measure's scale for each period; and last, how far it misses."""

    terms: Terms
    goal: MonthlyBounds
    dovecotes: Array | None = None

    @cached_property
    def scales(self) -> Array:
        """The most that a year can add, use and pay for."""
        terms = self.terms
        prices = np.array(terms.prices) + terms.building * (np.arange(4) == DOVECOTES)
        scales = np.minimum(terms.most, terms.budget / prices.clip(1e-12) + 1e15 * (prices == 0))
        scales[DOVECOTES] = np.floor(scales[DOVECOTES]) * (self.dovecotes is None)
        return np.asarray(scales)

    @cached_property
    def basis(self) -> Array:
        """The programme that each entry of a point adds. A period builds in each of its years."""
        years = np.equal.outer(np.unique(self.goal.periods), self.goal.periods).astype(float)
        years *= self.terms.may_act(years.shape[1])
        built = years if len(years) == 1 else years.cumsum(axis=1)
        blocks = [
            (built if measure == DOVECOTES else years)[..., None] * np.eye(4)[measure] * scale
            for measure, scale in enumerate(self.scales)
            if scale > 0
        ]
        return np.concatenate([*blocks, np.zeros((1, years.shape[1], 4))])

    @cached_property
    def fixed(self) -> Array:
        given = np.zeros(len(self.goal.periods)) if self.dovecotes is None else self.dovecotes
        return np.outer(given, np.eye(4)[DOVECOTES])

    def programme(self, point: Array) -> Array:
        return np.asarray(self.fixed + (point @ self.basis.reshape(len(point), -1)).reshape(-1, 4))

    def point(self, programme: Array) -> Array:
        columns = self.basis.reshape(len(self.basis), -1).T
        return np.linalg.lstsq(columns, (programme - self.fixed).ravel())[0].clip(0, 1)

    def _checked(self, bounds: Array, every: int) -> Indices:
        """Some of the months with a bound, and the first of them."""
        months = 1 + np.flatnonzero(np.isfinite(bounds[1:]))
        return np.union1d(months[months % every == 0], months[:1])

    def solved(self, guess: Array) -> Array:
        terms, goal, size = self.terms, self.goal, self.terms.ceiling
        if len(self.basis) == 1:
            return self.fixed
        rates = np.array(terms.rates._replace(softness=SOFTNESS), dtype=float)
        above = self._checked(goal.upper, 3 if len(goal.periods) <= 15 else 6)
        below = self._checked(np.where(goal.lower > 0, goal.lower, np.inf), 12)
        spending, owed = terms.costs(self.basis).T, terms.costs(self.fixed)
        unit = max(spending.max(), 1e-9)
        widths = self.scales.clip(1e-12)
        jumps = (np.diff(self.basis / widths, axis=1)[..., 1:]).reshape(len(self.basis), -1)
        rough, latest = SMOOTHING * jumps @ jumps.T, dict[bytes, Array]()
        miss = np.eye(len(self.basis))[-1]

        def simulated(point: Array, slopes: bool) -> Array:
            """In units of the ceiling: the outcomes, or their slopes by [entry, outcome]."""
            if (key := point.tobytes() + bytes(slopes)) not in latest:
                pause_if_needed()
                programmes = self.programme(point) + (NUDGE * self.basis if slopes else 0)
                results = outcomes(
                    terms.start, programmes.reshape(-1, *self.fixed.shape), rates, goal.held
                )
                results[:, :-1] /= size
                latest[key] = (results - results[-1]) / NUDGE if slopes else results[0]
            return latest[key]

        def room(point: Array) -> Array:
            birds, lenience = simulated(point, False), point[-1]
            return np.concatenate(
                [
                    goal.upper[above] / size + lenience - birds[above],
                    birds[below] + lenience - goal.lower[below] / size,
                    [lenience - birds[-1]],
                    (terms.budget - owed - spending @ point)[affords] / unit,
                ]
            )

        def room_slopes(point: Array) -> Array:
            slopes = simulated(point, True).T
            return np.vstack(
                [
                    miss - slopes[above],
                    miss + slopes[below],
                    miss - slopes[-1],
                    -spending[affords] / unit,
                ]
            )

        affords = np.flatnonzero(owed + spending.sum(axis=1) > terms.budget)
        linear = spending.sum(axis=0) / unit * (0.01 if goal.haste else 1) + LATENESS * miss * len(
            goal.periods
        )
        low, weight = (0.9 * terms.middle + 0.1 * terms.floor) / size, goal.haste / 4

        def price(point: Array) -> float:
            surplus = (simulated(point, False)[:-1] - low).clip(0)
            return float(
                linear @ point + point @ rough @ point + weight * np.hypot(surplus, 0.1).sum()
            )

        def price_slopes(point: Array) -> Any:
            surplus = (simulated(point, False)[:-1] - low).clip(0)
            pull = simulated(point, True)[:, :-1] @ (surplus / np.hypot(surplus, 0.1))
            return linear + 2 * rough @ point + weight * pull

        point = self.point(guess)
        point[-1] = max(-room(point)[: len(above) + len(below) + 1].min(), 0)
        result = slsqp(
            price,
            point,
            jac=price_slopes,
            bounds=[*[(0, 1)] * (len(point) - 1), (0, None)],
            constraints={"type": "ineq", "fun": room, "jac": room_slopes},
            options={"maxiter": MOST_STEPS, "ftol": 1e-4},
        )
        return self.programme(np.nan_to_num(result.x).clip(0, 1))
