"""How far a piece of advice goes beyond the plain least-cost plan."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Caution:
    """The plan makes for `margin` promptly; with None, it is the plain one for `safety_margin`.

    `gain` is how hard the rule answers a count that is off the plan: 1 is the model's usual.
    With `foresight` 1 it answers what the animals will add in later years, and with 0 their number.
    """

    margin: float | None = None
    gain: float = 1.0
    foresight: float = 0.0


PLAIN = Caution()
