"""What a manager could change, and how far it is worth looking."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from models.core.inputs import SHARE, Inputs

Kind = Literal["limits", "effort", "counts", "time"]
STRIDES = (0.04, 0.08, 0.14, 0.22, 0.33, 0.5, 0.72, 1.0)  # Shares of the way to the utmost.


@dataclass(frozen=True)
class Lever:
    """Inputs that move together, as far as their `utmost` values."""

    kind: Kind
    utmost: Mapping[str, float]

    def rungs(self, inputs: Inputs) -> list[dict[str, float]]:
        """Ever larger changes, in round numbers."""
        rungs = [{name: getattr(inputs, name) for name in self.utmost}]
        for stride in STRIDES:
            rung = {name: _part_way(inputs, name, end, stride) for name, end in self.utmost.items()}
            rungs += [rung] if rung not in rungs else []
        return rungs[1:]


def _part_way(inputs: Inputs, name: str, end: float, stride: float) -> float:
    about, start = inputs.about(name), getattr(inputs, name)
    end = min(max(end, about.low), about.high)
    value = start + stride * (end - start)
    if about.unit == SHARE and not about.share_of:
        value = float(f"{value:.2g}")
    else:
        scale = getattr(inputs, about.share_of) if about.share_of else 1
        animals = float(f"{value * scale:.3g}")
        value = round(math.ceil(animals) / scale, 9) if scale > 1 else math.ceil(animals)
    return min(max(value, start), about.high) if end > start else max(min(value, start), about.low)


def halfway(inputs: Inputs, name: str, low: float, high: float) -> float:
    """A round number between two values of an input."""
    return _part_way(inputs.changed(**{name: low}), name, high, 0.5)


def wider(inputs: Inputs, floor: str, ceiling: str, today: float) -> list[Lever]:
    """`today` is in animals. Each limit can go well past it."""
    whole = inputs.about(ceiling).share_of
    today /= getattr(inputs, whole) if whole else 1
    higher = Lever("limits", {ceiling: max(1.6 * getattr(inputs, ceiling), 1.25 * today)})
    if not floor:
        return [higher]
    return [higher, Lever("limits", {floor: min(0.5 * getattr(inputs, floor), 0.75 * today)})]


def harder(inputs: Inputs, *shares: str) -> list[Lever]:
    return [Lever("effort", {name: 2.5 * getattr(inputs, name) + 0.3}) for name in shares]
