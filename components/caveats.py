"""The warning about a count that is out of scale with its model."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from components.view import Action, Caveat
from components.wording import count
from models.inputs import InputError

OUT_OF_SCALE = 1.5


def out_of_scale(
    today: float, unmanaged: float, unit: str, rescale: Callable[[], dict[str, Any]]
) -> Caveat | None:
    """The model expects such a count to crash by itself, which flatters every plan."""
    if not 0 < OUT_OF_SCALE * unmanaged < today:
        return None
    actions = []
    with suppress(InputError):
        actions.append(Action("Scale the model to my count", rescale(), remedy=False))
    return Caveat(
        f"Check the scale: this model holds only {count(unmanaged)} {unit} when left alone, so it "
        f"expects your {count(today)} to fall by themselves.",
        actions,
    )
