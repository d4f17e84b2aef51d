"""Quick estimates of how well a changed scenario does, and the search for the least that will do.

A *ladder* is a list of ever larger changes of one lever, and a *rung* is one of those changes.
"""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from models.core.advice.adviser import Adviser
from models.core.advice.choice import best_foresight, chance_of, score
from models.core.advice.tradeoff import margins
from models.core.caching import resumable_cache
from models.core.inputs import InputError
from models.core.uncertainty.caution import Caution
from models.core.uncertainty.futures import ADVISED
from models.core.uncertainty.inputs import UncertainInputs

JUST_ENOUGH = 0.008  # A chance this little over what is needed is not worth trimming a rung off.
OUTDONE = 0.15  # A margin whose chance trails by this much is not tried on the other rungs.
Changes = Mapping[str, float]


@dataclass(frozen=True, order=True)
class Merit:
    """A quick estimate of how well a changed scenario does. A greater merit is a better one.

    Attributes:
        planned: True if there is a plan.
        enough: True if the plan meets the deadline and the confidence.
        years_early: Minus the years by which the plan misses the deadline; 0 if it is in time.
        chance: The share of futures that keep the limits, if the plan is in time.
    """

    planned: bool = False
    enough: bool = False
    years_early: float = 0.0
    chance: float = 0.0


@resumable_cache(1024)
def _way_back(model: Adviser, inputs: UncertainInputs) -> float | None:
    """Return the years until the plain plan is within the limits, or None if there is no plan."""
    simulator = model.futures(inputs.without_uncertainty(), Caution())
    return simulator.ledger.back_in or 0.0 if ADVISED in simulator.policies else None


@dataclass
class Ladder:
    """One lever's `rungs`, each a change of `inputs`, and the `merits` found so far, by place.

    A merit comes from a few margins at one `gain`, without the full search for advice. `shares` are
    how far up the model's margins those lie, with None for the plain plan. A rung is enough at the
    chance `wanted`. `today` is the chance with no change, which helps to guess a rung's.
    """

    model: Adviser
    inputs: UncertainInputs
    rungs: Sequence[Changes]
    wanted: float
    gain: float = 1.0
    today: float | None = None
    shares: Sequence[float | None] = (1.0, None)
    merits: dict[int, Merit] = field(default_factory=dict)

    @property
    def name(self) -> str:
        """The first input that the lever changes."""
        return next(iter(self.rungs[0]))

    def merit(self, place: int) -> Merit:
        """Estimate the merit of one rung."""
        if place not in self.merits:
            try:
                self.merits[place] = self._estimated(self.inputs.changed(**self.rungs[place]))
            except InputError:
                self.merits[place] = Merit()
        return self.merits[place]

    def _estimated(self, inputs: UncertainInputs) -> Merit:
        model, chances = self.model, dict[float | None, float]()
        if model.at(inputs).search.can_be_late:
            if (years := _way_back(model, inputs)) is None:
                return Merit()
            if inputs.deadline and years > inputs.deadline + 1e-9:
                return Merit(True, False, inputs.deadline - years)
            if not inputs.confidence:
                return Merit(True, True)
        foresight = best_foresight(model, inputs)
        tried = margins(model, inputs)
        for share in self.shares:
            margin = None if share is None else tried[round(share * (len(tried) - 1))]
            chances[share] = chance_of(model, inputs, Caution(margin, self.gain, foresight))
            if chances[share] >= self.wanted:
                return Merit(True, True, 0.0, chances[share])
        best = max(chances.values())
        self.shares = [share for share in chances if chances[share] > best - OUTDONE]
        return Merit(True, False, 0.0, best) if best >= 0 else Merit()

    def _guess(self, low: int, high: int) -> int | None:
        """Guess the first rung that is enough, by a line through the two nearest chances."""
        name, wanted = self.name, score(self.wanted)
        start = getattr(self.inputs, name) or 0
        sizes = [abs(rung[name] - start) for rung in self.rungs]
        known = [(sizes[n], merit.chance, n) for n, merit in self.merits.items() if merit.chance]
        known += [(0.0, self.today, -1)] if self.today else []
        known.sort(key=lambda point: max(low - point[2], point[2] - high))
        if len(known) < 2:
            return None
        (x1, y1), (x2, y2) = ((size, score(chance)) for size, chance, _ in sorted(known[:2]))
        if y2 <= y1:
            return None
        return bisect_left(sizes, x1 + (wanted - y1) * (x2 - x1) / (y2 - y1))

    def least_enough(self, first: int, end: int, stride: int | None = None) -> int | None:
        """Return the least rung before `end` that is enough, trying `first` first; or None.

        Until one rung is enough and one is not, a try is at most `stride` rungs from the last.
        """
        low, high, place = -1, end, min(first, end - 1)
        close = self.wanted + JUST_ENOUGH
        while high - low > 1:
            merit = self.merit(place)
            if merit.enough and merit.chance < close and place - low <= 3 and not stride:
                return place
            low, high = (low, place) if merit.enough else (place, high)
            guess, reach = self._guess(low, high), stride if low < 0 or high == end else None
            if guess is None:
                guess = (low + high) // 2 if high < end else end - 1
            elif high < end:  # A line can creep towards the answer, so it must make headway.
                guess = min(max(guess, low + (high - low) // 4), high - (high - low) // 4)
            elif len(self.merits) > 1 and not stride:
                guess = end - 1
            if reach:
                guess = min(max(guess, place - reach), place + reach)
            place = min(max(guess, low + 1), high - 1)
        if high < end:
            return high
        # Where more does worse, as when a limit passes today's number, less may do better.
        falls = (
            0 < first < end - 1 and self.merit(first).chance > self.merit(end - 1).chance + OUTDONE
        )
        return self.least_enough(max(first - 4, 0), first) if falls else None
