"""How far a piece of advice goes beyond the plain least-cost plan."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Caution:
    """The three settings by which advice is made surer.

    The plan makes promptly for `margin`, a share of the room between the limits; with None it is
    the plain plan for the input `safety_margin`. `gain` is how hard the rule answers a count that
    is off the plan, where 1 is the model's usual. With `foresight` 1 the rule answers what the
    animals will add in later years, and with 0 their number. A model of many places may give each
    its own margin in `by_place`; `margin` is then their mean.
    """

    margin: float | None = None
    gain: float = 1.0
    foresight: float = 0.0
    by_place: tuple[float, ...] = ()


PLAIN = Caution()


@dataclass(frozen=True)
class CautionSearch:
    """Where, and how, a model's `Caution` is searched for.

    The search starts from `least`. `gains` rise, and 1 is among them. `choose(model, inputs)`
    replaces the shared search, and `trial(inputs, caution)` the simulation of each try. A search
    that `follows_slider` is quick enough to run during a drag. `margins`, if given, are tried in
    place of even steps up to `widest_margin`. Unless it `can_be_late`, a model has no plan where it
    would miss the deadline. `fixes(model, assessment, number)` replaces the shared search for them.
    """

    least: Caution = PLAIN
    widest_margin: float = 0.5
    gains: Sequence[float] = (0.08, 0.25, 0.5, 0.7, 0.85, 1.0, 1.15, 1.4, 2.0)
    foresights: Sequence[float] = (0.0,)
    choose: Callable[[Any, Any], Any] | None = None
    trial: Callable[[Any, Caution], float | None] | None = None
    follows_slider: bool = False
    margins: Sequence[float] = ()
    can_be_late: bool = True
    fixes: Callable[[Any, Any, int], Any] | None = None
