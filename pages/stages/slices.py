"""The card with a slice of a stage population's safe zone."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from components.plots import figures
from components.text.language import _, paragraph, say
from components.views.cards import SAFE_ZONE, Card, Draw
from components.views.form import Pick
from components.views.view import Panel
from models.core.arrays import Array, Mask
from models.core.messages import N_
from models.core.model import DetailsT, InputsT
from models.core.stages.herd import StageHerd
from models.core.stages.inputs import StageInputs
from models.core.stages.viability import SHORT_LOOKAHEAD, judge, kernel_slice

MOST_QUICK_CLASSES = 15


@dataclass(frozen=True)
class Groups:
    """The groups of classes that the axes of a slice can show.

    `members` maps a key to a label and a mask over the classes. `usual` holds the keys of the x and
    y axes until others are picked.
    """

    members: Mapping[str, tuple[str, Mask]]
    usual: tuple[str, str]

    @classmethod
    def of(
        cls, names: Sequence[str], extra: Mapping[str, tuple[str, Mask]], usual: tuple[str, str]
    ) -> "Groups":
        """Make a group of each class, keyed by its number from 1, after the `extra` groups."""
        single = {str(i + 1): (name, np.arange(len(names)) == i) for i, name in enumerate(names)}
        return cls({**extra, **single}, usual)

    def options(self) -> dict[str, list[dict[str, str]]]:
        """List the options of the inputs `slice_x` and `slice_y`. The usual one's value is ""."""
        labels = {key: say(label) for key, (label, _) in self.members.items()}
        return {
            name: [
                {"value": "" if key == usual else key, "label": label}
                for key, label in labels.items()
            ]
            for name, usual in zip(("slice_x", "slice_y"), self.usual, strict=True)
        }

    def picked(self, inputs: StageInputs) -> list[tuple[str, Mask]]:
        """Return each axis's label and mask. Where they overlap, the larger group gives way."""
        keys = zip((inputs.slice_x, inputs.slice_y), self.usual, strict=True)
        pair = [self.members.get(key, self.members[usual]) for key, usual in keys]
        (name, larger), (other, smaller) = sorted(pair, key=lambda group: -group[1].sum())
        overlapping = (larger & smaller).any() and not larger.all()
        rest = (
            _("{name} but {other}", name=name, other=other) if overlapping else name,
            larger & ~smaller,
        )
        return [rest if group[1] is larger else group for group in pair]


def _with_today(outline: Array, today: ArrayLike) -> Array:
    """Stretch an outline to include today's safe state, which is sound as the zone is convex."""
    hull = shapely.multipoints(np.vstack([outline, today])).convex_hull
    return shapely.get_coordinates(hull) if hull.area else outline


def slice_panel(
    herd: StageHerd, start: Array, groups: Groups, inputs: StageInputs, quick: bool = False
) -> Panel:
    """Plot a slice of the safe zone through today's population `start`, on the picked axes.

    A `quick` slice keeps up with a slider. It looks fewer years ahead, and is a little smaller.
    """
    (across, first), (up, second) = groups.picked(inputs)
    if not (first.any() and second.any()):
        return Panel(_("A slice of the safe zone needs two different classes."))
    mixes = [start * mask if (start * mask).any() else 1.0 * mask for mask in (first, second)]
    base, today = start * ~(first | second), (start @ first, start @ second)
    held, one_across, one_up = (
        tuple(np.round(vector, 12).tolist())
        for vector in (base, *(mix / mix.sum() for mix in mixes))
    )
    years = SHORT_LOOKAHEAD if quick else herd.lookahead
    outline = kernel_slice(herd, held, one_across, one_up, years)
    if quick and not len(outline):  # Only the full lookahead may call the safe zone empty.
        outline = kernel_slice(herd, held, one_across, one_up, years := herd.lookahead)
    elif quick and judge(herd, tuple(start.tolist())).status == "viable":
        outline = _with_today(outline, today)
    low, high = (max(bound - base.sum(), 0) for bound in (herd.floor, herd.ceiling))
    limits = figures.band_captions((low, high), (herd.floor, herd.ceiling))
    traces, lines = (
        [figures.band(low, high).captioned(limits)],
        [_("No population in this slice is safe.")],
    )
    if len(outline):
        traces.append(figures.safe_zone(outline))
        lines = [_("From the safe zone, all the limits can be kept for ever.")]
    if base.any():
        lines.append(_("The other classes are held at today's counts."))
    if max(first.sum(), second.sum()) > 1:
        lines.append(_("Each group keeps today's mix of classes."))
    lines.append(
        _(
            "Only what can be made steady within {years} years counts, so it errs on the "
            "safe side.",
            years=years,
        )
    )
    end = 1.06 * float(np.max([high, *today, 1]))
    axes = (figures.axis(_("{name} (animals)", name=name), 0, end) for name in (across, up))
    return Panel(paragraph(*lines), figures.figure([*traces, figures.today(today)], *axes))


def slice_card(
    draw: Draw[InputsT, DetailsT], classes: Callable[[InputsT], int] | None = None
) -> Card[InputsT, DetailsT]:
    """Declare the safe zone's card. It follows a slider if `classes(inputs)` is small enough."""

    def slow(inputs: InputsT) -> bool:
        return classes is None or classes(inputs) > MOST_QUICK_CLASSES

    axes, title = [Pick("slice_x"), Pick("slice_y")], N_("The safe zone")
    return Card(SAFE_ZONE, title, draw, redrawn=True, slow=slow, controls=axes, usual=True)
