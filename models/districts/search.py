"""A local search for a programme by district in fractional amounts, by linear programmes in turn.

Each round measures how every order moves its own district's birds, with the neighbours' birds as
they last were, and solves one linear programme for the whole city within a small move. A point has
a share of each measure's scale, by [district, period, measure]; for dovecotes, those opened.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from models.city.dynamics import DOVECOTES
from models.core.arrays import Array
from models.core.stages.solver import LinearProblem, LinearSolution, solution_of
from models.districts import dynamics
from models.districts.goal import OFF_AIM, OFF_LIMITS, OFF_STEPS, Goal, Targets
from models.districts.replay import times_to
from models.districts.town import Town

TRIFLE = 1e-4  # The charge on any order, so that a free measure is not used for nothing.
SMOOTHING = 0.15  # The charge on a change of orders from one period to the next, in a year's cost.
DEAREST_YEAR = 100.0  # What a lean search charges for the dearest year, against any other.
NEAR_FLOOR = 0.4  # A lower floor, as a share of the aim, is left for the replay to check.
Bounds = tuple[Array, Array]
# The largest move in each round of a search: at first, for given dovecotes, and to finish.
FIRST, AGAIN = (0.5, 0.5, 0.3, 0.2, 0.1, 0.04), (0.4, 0.25, 0.15, 0.07, 0.03)
LAST = (0.08, 0.03, 0.008)


class Found(NamedTuple):
    """A search's last `point`, and what a unit of money is worth in each [purse, year]."""

    point: Array
    worth: Array


@dataclass(frozen=True, eq=False)
class Search:
    """The search for the cheapest programme that meets `targets`, or comes nearest to them."""

    targets: Targets

    @property
    def town(self) -> Town:
        """The terms of the search."""
        return self.targets.town

    @property
    def goal(self) -> Goal:
        """The goal of the search."""
        return self.targets.goal

    @cached_property
    def scales(self) -> Array:
        """The most that can be added to today's measures, by [district, 1, measure]."""
        town = self.town
        return ((town.most - town.standing) * (town.most >= town.each("least")))[:, None]

    @cached_property
    def basis(self) -> Array:
        """Whether a period's entry acts in a year, by [period, measure, year]. Dovecotes stay."""
        periods = self.goal.periods
        own = np.arange(periods[-1] + 1)[:, None]
        return np.stack([own <= periods, *[own == periods] * 3], axis=1).astype(float)

    @cached_property
    def spending(self) -> Array:
        """What each entry of a point costs, by [district, period, measure, year]."""
        running = self.town.prices[:, None, :, None] * self.basis
        first_years = np.diff(self.basis[:, DOVECOTES], prepend=0)
        running[:, :, DOVECOTES] += self.town.districts[0].building * first_years
        return running * self.scales[..., None]

    @cached_property
    def purses(self) -> sparse.csr_array:
        """The matrix, by [purse, district], of who pays from which budget."""
        size = len(self.town)
        return sparse.csr_array(np.eye(size) if self.goal.purses else np.ones((1, size)))

    @cached_property
    def spare(self) -> Array:
        """Each purse's yearly money beyond the upkeep of today's dovecotes."""
        budgets = self.goal.purses or (0 if self.goal.lean else self.town.budget)
        return (np.array(budgets) - self.purses @ self.town.each("upkeep")).clip(0, 1e15)

    @property
    def idle(self) -> Array:
        """The point that only keeps today's dovecotes open."""
        return np.zeros(self.spending.shape[:-1])

    def programme(self, point: Array) -> Array:
        """Return the programme that a point stands for."""
        return self.town.standing + np.einsum("dpm,pmy->ydm", point * self.scales, self.basis)

    def costs(self, point: Array) -> Array:
        """Return a point's cost beyond today's upkeep, by [district, year]."""
        return np.einsum("dpm,dpmy->dy", point, self.spending)

    def _birds(self, lanes: Array) -> Array:
        """Run programmes, one to a lane. Return the birds by [district, month checked, lane]."""
        town, months, lanes = self.town, self.goal.months, np.ascontiguousarray(lanes)
        steps = np.union1d((12 * times_to(self.goal.years, 4)).round(), months)
        path = dynamics.follow(town.start, lanes, town.rates, town.borders, steps / 12, True)
        return path[np.searchsorted(steps, months), :, :2].sum(axis=2).swapaxes(0, 1)

    def birds(self, point: Array) -> Array:
        """Return a point's birds by [district, month checked]."""
        return self._birds(self.programme(point)[..., None])[..., 0]

    def merits(self, point: Array) -> Array:
        """Return each district's cost at a point, with its charges for falling short."""
        return self.costs(point).sum(axis=1) + self.targets.charges(self.birds(point))

    def _slopes(self, point: Array, room: Array) -> tuple[Array, Array]:
        """Return a point's birds, and their change for a unit of each move up and then down.

        Each slope is taken over the whole of that move's `room`, by [district, move]. So a move
        past a cap, such as on the share trapped, is seen to gain nothing.
        """
        entries = np.einsum("pmy,mn->ynpm", self.basis, np.eye(4)).reshape(self.goal.years, 4, -1)
        used = np.flatnonzero(room.any(axis=0))
        moves = np.dstack([entries, -entries])[:, None, :, used]
        moves = moves * self.scales[:, 0, :, None] * room[:, None, used]
        birds = self._birds(self.programme(point)[..., None] + np.insert(moves, 0, 0, axis=-1))
        slopes = np.zeros((*birds.shape[:2], room.shape[1]))
        slopes[..., used] = (birds[..., 1:] - birds[..., :1]) / room[:, None, used].clip(1e-9)
        # Moving both ways at once must not seem to remove birds.
        up, down = np.split(slopes, 2, axis=-1)
        both = np.logical_and(*np.split(room > 0, 2, axis=-1))[:, None]
        return birds[..., 0], slopes - np.tile(both * (up + down).clip(max=0) / 2, 2)

    @cached_property
    def _own_rows(self) -> tuple[Array, Array]:
        """The parts of one district's rows that never change: for a point, and for its leeway.

        The rows are the upper bounds, the floors, the changes of orders, and the dovecotes' sum.
        The leeway is off the even steps, off the aim, over the ceiling, under the floor, and then
        each change of orders up and down.
        """
        months, goal, periods = self.goal.months, self.goal, len(self.basis)
        early, changes = np.eye(len(months))[:, months < goal.due], 3 * (periods - 1)
        upper = -np.column_stack([early, months >= goal.settled, months >= goal.due, 0 * months])
        lower = np.tile(np.eye(upper.shape[1])[-1], (len(months), 1))
        turns = np.vstack([np.kron([1, -1], np.eye(changes)), np.zeros(2 * changes)])
        leeway = sparse.block_diag([np.vstack([upper, lower]), turns]).toarray()
        steps = np.kron(np.diff(np.eye(periods), axis=0), np.eye(4)[1:])
        return np.vstack([steps, np.tile(np.eye(4)[DOVECOTES], periods)]), leeway

    @cached_property
    def _leeway(self) -> tuple[Array, Array]:
        """The charge on each district's leeway, and the most of it, by [district, kind]."""
        targets, early = self.targets, int((self.goal.months < self.goal.due).sum())
        rates = [*[OFF_STEPS] * early, OFF_AIM, OFF_LIMITS, OFF_LIMITS]
        full = (self.town.prices * self.scales[:, 0])[:, 1:]
        turns = SMOOTHING * np.tile(full, 2 * (len(self.basis) - 1))
        charges = np.hstack([targets.bird_year * np.outer(targets.sizes, rates), turns])
        most, served = np.full(charges.shape, np.inf), self.town.served
        most[served, early] = (targets.ceilings[served] - targets.aims[served]) / targets.sizes[
            served
        ]
        return charges, most

    def problem(self, point: Array, room: Array, worth: Array | None) -> LinearProblem:
        """Set up one round, whose variables are each district's moves up and down, and its leeway.

        A last variable is what a lean search spends in its dearest year.
        """
        targets, size, (fixed, leeway) = self.targets, len(self.town), self._own_rows
        (birds, slopes), units = self._slopes(point, room), targets.sizes[:, None]
        watched = (self.town.floors > NEAR_FLOOR * targets.aims)[:, None]
        slopes = np.hstack([slopes, slopes * watched[..., None]]) / units[..., None]
        moving = np.hstack([slopes, np.tile(np.hstack([fixed, -fixed]), (size, 1, 1))])
        own = _by_district(np.dstack([moving, np.tile(leeway, (size, 1, 1))]))
        none, owed = np.full(birds.shape, np.inf), point.reshape(size, -1) @ fixed.T
        floors = np.where(watched, (targets.lower - birds) / units, -np.inf)
        lows = np.hstack([-none, floors, -owed[:, :-1], -none[:, :1]])
        sites = (1 - owed[:, -1:]).clip(0)
        highs = np.hstack([(targets.upper - birds) / units, none, -owed[:, :-1], sites])
        money, (charges, most) = targets.bird_year * targets.sizes.mean(), self._leeway
        yearly = np.ones((size, self.goal.years)) if worth is None else self.purses.T @ worth
        prices = np.einsum("dpmy,dy->dpm", self.spending, yearly).reshape(size, -1)
        prices += TRIFLE * targets.bird_year * units
        unspent = self.spare[:, None] - self.purses @ self.costs(point)
        unspent = unspent if self.goal.lean else unspent.clip(0)
        dearest = np.append(np.zeros(own.shape[0]), -np.ones(unspent.size))[:, None]
        return LinearProblem(
            np.append(np.hstack([prices, -prices, charges]) / money, DEAREST_YEAR),
            np.append(np.hstack([room, most]), np.inf if self.goal.lean else 0),
            sparse.hstack([sparse.vstack([own, self._paid / money]), dearest], format="csc"),
            np.append(lows, np.full(unspent.size, -np.inf)),
            np.append(highs, unspent / money + (0 if worth is None else np.inf)),
            np.zeros(own.shape[1] + 1),
        )

    @cached_property
    def _paid(self) -> sparse.csr_array:
        """The matrix, by [(purse, year), variable], of what each variable costs."""
        size, years = len(self.town), self.goal.years
        blocks = self.spending.reshape(size, -1, years).swapaxes(1, 2)
        leeway = np.zeros((size, years, self._own_rows[1].shape[1]))
        own = _by_district(np.dstack([blocks, -blocks, leeway]))
        return sparse.csr_array(sparse.kron(self.purses, sparse.eye_array(years)) @ own)

    def affordable(self, point: Array, lows: Array) -> Array:
        """Move a point toward `lows`, as far as it takes to keep every year within the budget."""
        if self.goal.lean:
            return point
        least, extra = (self.purses @ self.costs(each) for each in (lows, point - lows))
        shares = ((self.spare[:, None] - least) / extra.clip(1e-9)).clip(0, 1).min(axis=1)
        return lows + (point - lows) * (self.purses.T @ shares)[:, None, None]

    def solved(
        self, point: Array, bounds: Bounds, moves: Sequence[float], worth: Array | None = None
    ) -> Found:
        """Improve a point within `bounds`, by a round for each of `moves`. It may miss the goal.

        Given the `worth` of money by [purse, year], that is charged in place of keeping a budget.
        """
        lows, highs = bounds[0], bounds[1] * (self.scales > 0)
        point, size = point.clip(lows, highs), len(point)
        point = self.affordable(point, lows) if worth is None else point
        solution: LinearSolution | None = None
        for move in moves:
            room = np.hstack([highs - point, point - lows]).reshape(size, -1).clip(max=move)
            room *= room > 1e-7
            if (found := solution_of(self.problem(point, room, worth), solution)) is None:
                break
            solution, values = found, found.values[:-1].reshape(size, -1)
            up, down = np.split(values[:, : room.shape[1]], 2, axis=1)
            point = (point + (up - down).reshape(point.shape)).clip(lows, highs)
        rows = len(self.spare) * self.goal.years
        duals = np.array(solution.duals[-rows:]) if solution else np.zeros(rows)
        return Found(point, 1 - duals.reshape(len(self.spare), -1))


def _by_district(blocks: Array) -> sparse.csr_array:
    """Set each district's block of rows and variables along the diagonal of one matrix."""
    places = np.arange(len(blocks) + 1)
    matrix = sparse.bsr_array((blocks, places[:-1], places)).tocsr()
    matrix.eliminate_zeros()
    return matrix
