"""The table in which a review's counts and work are entered by place, and how it is read.

Its boxes are the browser's own, since Dash would track a thousand widgets too slowly.
`assets/review.js` fills them from pasted cells, and sends their text with the dialog's command.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from components.controls.typed import typed_amount
from components.text.language import _, digits, say
from components.text.progress import measured
from components.views.programme.places import place_column
from components.views.programme.words import Teller
from components.web.markup import Node, node, untracked
from models.core.arrays import Array
from models.core.followup.decision import plan_to_follow
from models.core.followup.figures import read
from models.core.followup.place_entries import NONE_COUNTED
from models.core.inputs import InputError
from models.core.messages import labelled

WHOLE = "whole"  # The field for one count of all the places.


def _cell(name: str, label: str, value: float, hint: str = "") -> Node:
    text = "" if np.isnan(value) else digits(value, ",.10g")
    props = {"data-field": name, "defaultValue": text, "placeholder": hint, "aria-label": label}
    return node("td", node("input", None, inputMode="decimal", autoComplete="off", **props))


def _ordered(told: Teller, year: int, shape: tuple[int, int]) -> Array:
    """Return what was ordered for the twelve months before the count of `year`, if it is known."""
    if (known := told.programme.years.get(year)) and known.places:
        return read(known.places.ordered)
    plan = plan_to_follow(told.page.model, told.assessment.inputs)
    if plan is None:
        return np.full(shape, np.nan)
    ahead = min(year - told.programme.latest.year, len(plan.amounts))
    return plan.amounts[ahead - 1].reshape(shape)


def place_table(told: Teller, year: int) -> Node:
    """Build the table for a `year`, with what is on record, and the plan and orders as hints."""
    programme, plan = told.programme, told.programme.plan_in(year - 1)
    assert plan.places
    known, shape = programme.years.get(year), (len(programme.places), len(plan.measures))
    counts, done = np.full(shape[0], np.nan), np.full(shape, np.nan)
    if known and known.places:
        counts, done = known.places.counted, read(known.places.done)
    planned = plan.places.forecast(min(year, plan.ends) - plan.year)[:, 0]
    ordered, labels = _ordered(told, year, shape), [*map(say, told.measures(plan))]
    measures = [] if year == programme.first.year else [*enumerate(plan.measures)]
    head = [say(place_column(told).label), _("Planned for {year}", year=str(year)), _("Counted")]
    head += [
        _("{measure} (%)", measure=labels[i]) if m.is_share else labels[i] for i, m in measures
    ]
    rows = []
    for place, name in enumerate(programme.places):
        cells = [node("th", name, scope="row"), node("td", told.animals(planned[place]))]
        cells.append(_cell(f"count {place}", say(labelled(name, head[2])), counts[place]))
        for i, measure in measures:
            order, label = ordered[place, i], say(labelled(name, head[3 + i]))
            hint = "" if np.isnan(order) else measured(measure, order)
            amount = done[place, i] * (100 if measure.is_share else 1)
            cells.append(_cell(f"done {place} {i}", label, amount, hint))
        rows.append(node("tr", cells))
    header = node("thead", node("tr", [node("th", text, scope="col") for text in head]))
    texts = {
        "data-unknown": _("These pasted rows were left out, since no row has their name:"),
        "data-spare": _("More was pasted than the table has room for. Check where it landed."),
    }
    # The key makes the browser drop the text of an earlier form.
    key = f"{year} {len(told.assessment.inputs.log)}"
    return untracked(
        node("div", node("table", [header, node("tbody", rows)]), id="review-places", key=key),
        node("p", None, id="review-pasted", className="problem", role="status", **texts),
    )


def read_place_table(told: Teller, typed: Mapping[str, str], needs_count: bool) -> dict[str, Any]:
    """Read the `counts` in the plan's order, and what was `done` by name. A blank is None."""
    plan, names = told.programme.plan, told.programme.places

    def optional(field: str, label: str, is_share: bool = False) -> float | None:
        text = typed.get(field, "")
        return typed_amount(text, label, is_share) if text.strip() else None

    counts = [optional(f"count {place}", name) for place, name in enumerate(names)]
    whole, counted = optional(WHOLE, _("One count for all")), {*counts} != {None}
    if counted and whole is not None:
        raise InputError({_("One count for all"): _("Leave it blank if the table has counts.")})
    measures = [*enumerate(zip(plan.measures, told.measures(plan), strict=True))]
    done = {
        name: {
            m.key: optional(f"done {place} {i}", labelled(name, label), m.is_share)
            for i, (m, label) in measures
        }
        for place, name in enumerate(names)
    }
    if needs_count and not counted and whole is None:
        raise InputError({_("Counted"): NONE_COUNTED})
    return {"counts": counts if counted else None if whole is None else [whole], "done": done}
