"""Adjusts other inputs to suit a typed number, so that numbers can be entered in any order.

Only example values ever move: the model's scale, and a limit that the user has not set.
"""

import math
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Any

from components.controls.bindings import as_number
from components.controls.draft import Draft
from components.controls.marking import Example
from components.text.inputs import display_scale
from components.text.language import _, say
from components.text.numbers import count
from models.core.model import AnyModel
from models.core.scenario.links import usable_inputs
from models.core.warnings import OUT_OF_SCALE

FAR_SMALLER = 4
LIMITS = ("floor", "ceiling")


def _numbers(draft: Draft, names: Collection[str]) -> dict[str, float]:
    return {name: as_number(draft.inputs.get(name)) or 0.0 for name in names}


def _is_own(model: AnyModel, draft: Draft, name: str) -> bool:
    usual = draft.moved.get(name, model.inputs.model_fields[name].default)
    return name in draft.typed or draft.inputs[name] != usual


def _shares(model: AnyModel) -> list[str]:
    names = model.inputs.model_fields if model.scale_input else ()
    return [name for name in names if model.inputs.about(name).share_of == model.scale_input]


def _fitting_scale(
    model: AnyModel, draft: Draft, limits: Mapping[str, float], to_count: bool
) -> float:
    """Return a scale for the model that suits today's count and the user's `limits`, in animals.

    With `to_count`, a typed count is always taken to be where the population settles unmanaged.
    """
    fields, counts = model.inputs.model_fields, [*model.today_inputs, ()][0]
    usual, today = fields[model.scale_input].default, sum(_numbers(draft, counts).values())
    rates = {name: v for name, v in draft.inputs.items() if name not in (*counts, *LIMITS)}
    settled = model.at(usable_inputs(model, rates)[0]).unmanaged_share()
    counted = settled > 1e-3 and today > 0 and any(name in draft.typed for name in counts)
    if counted and to_count:
        return float(round(today / settled))
    tiny = max(today, limits.get("ceiling", math.inf)) < settled * usual / FAR_SMALLER
    too_high = {n: v for n, v in limits.items() if v > usual * model.inputs.about(n).high}
    if counted and (today > OUT_OF_SCALE * settled * usual or tiny or too_high):
        least = (value / model.inputs.about(name).high for name, value in limits.items())
        return float(max(round(today / settled), math.ceil(max(least, default=0))))
    return float(max((round(v / fields[n].default) for n, v in too_high.items()), default=usual))


def _rescale(
    model: AnyModel, draft: Draft, changed: Collection[str], before: Any, to_count: bool
) -> Iterator[str]:
    """Fit the model's scale to the typed numbers, and yield sentences that say what changed."""
    scale, about = model.scale_input, model.inputs.about(model.scale_input)
    old, new = as_number(before[scale]), as_number(draft.inputs[scale])
    if not (old and new and min(old, new) > 0):
        return
    own = [
        n
        for n in _shares(model)
        if n in draft.typed or scale not in changed and _is_own(model, draft, n)
    ]
    limits = {name: share * old for name, share in _numbers(draft, own).items()}
    if not _is_own(model, draft, scale):
        new = min(max(_fitting_scale(model, draft, limits, to_count), about.low), about.high)
    if new == old:
        return
    draft.inputs |= {name: float(f"{value / new:.12g}") for name, value in limits.items()}
    if scale not in changed:
        draft.inputs[scale] = draft.moved[scale] = new
        yield _(
            "The model is scaled to your numbers: “{scale}” is now {size}.",
            scale=about.label,
            size=count(new * display_scale(about)),
        )
        if len(own) < len(_shares(model)):
            yield _("Limits that you have not set scale with it.")


def _separate_limits(model: AnyModel, draft: Draft) -> Iterator[str]:
    """Move a limit that the user has not set, if floor and ceiling cross, and yield a sentence."""
    floor, ceiling = _numbers(draft, LIMITS).values()
    if not set(LIMITS) <= draft.inputs.keys() or floor < ceiling or ceiling <= 0:
        return
    usual_floor, usual_ceiling = (model.inputs.model_fields[name].default for name in LIMITS)
    wanted = {
        "floor": ceiling * usual_floor / usual_ceiling,
        "ceiling": floor * usual_ceiling / usual_floor,
    }
    for name in (name for name in LIMITS if not _is_own(model, draft, name)):
        about = model.inputs.about(name)
        unit = (as_number(draft.inputs[about.share_of]) or 1) if about.share_of else 1
        animals = float(f"{wanted[name] * unit:.2g}")
        draft.moved[name] = min(float(f"{animals / unit:.12g}"), about.high)
        draft.inputs[name] = Example(draft.moved[name])
        shown = display_scale(model.inputs.about(about.share_of)) if about.share_of else 1
        size = count(draft.inputs[name] * unit * shown)
        yield _("“{limit}” moves to {size}, until you set it.", limit=say(about.label), size=size)
        return


def accommodate(
    model: AnyModel,
    draft: Draft,
    changed: Collection[str],
    before: Any,
    scales_to_count: Callable[[Mapping[str, Any]], bool] = lambda values: False,
) -> list[str]:
    """Adjust `draft` to suit the typed inputs `changed`, and return sentences that say how.

    `before` holds the inputs as they were before the typing. `scales_to_count` is the page's.
    """
    draft.typed = sorted({*draft.typed, *changed})
    bearing = {*LIMITS, model.scale_input, *(n for names in model.today_inputs for n in names)}
    to_count = scales_to_count(draft.inputs)
    if bearing.isdisjoint(changed) and (not to_count or scales_to_count(before)):
        return []
    scaled = list(_rescale(model, draft, changed, before, to_count)) if model.scale_input else []
    return [*scaled, *_separate_limits(model, draft)]
