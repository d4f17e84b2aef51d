"""Adopting the advice, and moving a scenario on to a later count."""

from collections.abc import Sequence
from datetime import date
from typing import Any

import numpy as np

from models.core.arrays import Array
from models.core.assessment import Assessment, Depth
from models.core.followup.record import AdoptedForecast, Adoption, Order, Review
from models.core.inputs import InputError
from models.core.messages import N_
from models.core.model import AnyModel
from models.core.uncertainty.futures import ADVISED, counted_futures
from models.core.uncertainty.inputs import UncertainInputs


def _orders(assessment: Assessment[Any, Any]) -> tuple[Order, ...]:
    """Return the plan's orders for its first year, averaged over that year's periods."""
    if (plan := assessment.plan) is None:
        return ()
    first_year = plan.amounts[plan.times[:-1] < 1 - 1e-9].mean(axis=0)
    amounts = plan.overall or dict(zip(plan.measures, first_year, strict=True))
    return tuple(
        Order(label=str(each.label)[:120], is_share="share" in each.format, advised=round(n, 4))
        for each, n in amounts.items()
    )


def _planned_states(assessment: Assessment[Any, Any]) -> Array:
    """Return the state in each year from 0 under the advice; only today's if there is none."""
    assert assessment.risk
    simulator = assessment.risk.simulator
    if ADVISED not in simulator.policies:
        return simulator.start[None]
    path = simulator.path(simulator.policies[ADVISED], simulator.exact_draws())
    return np.vstack(path[:: simulator.steps_a_year])


def adopted(model: AnyModel, inputs: UncertainInputs, day: date) -> UncertainInputs:
    """Return the inputs with the advice adopted on `day`: its orders and forecast on record."""
    inputs = inputs.dated().reset("adopted")
    assessment = model.assess(inputs)
    if assessment.withheld:
        raise InputError({"plan": N_("There is none to adopt until the data are checked.")})
    if not (assessment.plan and assessment.risk and assessment.risk.advised):
        raise InputError({"plan": N_("There is none to adopt. Change the limits or the measures.")})
    simulator, tails = assessment.risk.simulator, np.array([-0.5, 0.5]) * inputs.band_level + 0.5
    low, high = np.quantile(counted_futures(simulator, inputs), tails, axis=0)
    planned = simulator.totals(_planned_states(assessment))
    animals = np.stack([planned, np.floor(low), np.ceil(high)], axis=-1)
    rows = (inputs.share_seen * animals).clip(0, 1e15).round()
    labels = enumerate(str(quantity.label)[:120] for quantity in assessment.quantities)
    forecasts = tuple(AdoptedForecast(label=label, rows=rows[:, i].tolist()) for i, label in labels)
    month = getattr(inputs, "count_month", "")
    record = Adoption(
        day=day,
        first_year=assessment.start_year or (int(month[:4]) if month else day.year),
        level=inputs.band_level,
        forecasts=forecasts,
        orders=_orders(assessment),
    )
    return inputs.changed(adopted=record)


def _later(inputs: UncertainInputs, years: int) -> dict[str, Any]:
    """Return the changes that move the deadline and the count's date on by `years`.

    A deadline that has passed becomes 0, which asks for the fastest way back.
    """
    changes: dict[str, Any] = {"recover_within": max(inputs.deadline - years, 0)}
    if month := getattr(inputs, "count_month", ""):
        changes["count_month"] = f"{int(month[:4]) + years}{month[4:]}"
    if inputs.adopted:
        changes["count_year"] = inputs.adopted.first_year + inputs.adopted.reviewed_year + years
    return {name: value for name, value in changes.items() if hasattr(inputs, name)}


def reviewed(
    model: AnyModel,
    inputs: UncertainInputs,
    year: int,
    counts: Sequence[float],
    done: Sequence[float | None],
) -> UncertainInputs:
    """Return the inputs with the `counts` of a calendar `year` on record, and as today's numbers.

    `counts` has a number for each quantity. `done` has the amount that was carried out of each
    order on record, or None where that is not known.
    """
    if (record := inputs.adopted) is None:
        raise InputError({"plan": N_("None has been adopted.")})
    age, passed = year - record.first_year, year - record.first_year - record.reviewed_year
    if passed < 1 or age > record.last_year:
        raise InputError({"year": N_("It must follow the last count, and be within the forecast.")})
    before = model.assess(inputs, Depth.PLANNED)
    if not len(counts) == len(record.forecasts) == len(before.quantities):
        raise InputError({"counts": N_("They are not those of the plan that was adopted.")})
    each = zip(record.orders, done, strict=True)
    orders = tuple(Order.model_validate(dict(order) | {"done": amount}) for order, amount in each)
    states = _planned_states(before)
    mix = states[min(passed, len(states) - 1)]
    recounted = model.at(inputs).recounted(counts, mix, year, done)
    moved = inputs.changed(**recounted, **_later(inputs, passed))
    reviews = *record.reviews, Review(year=age, counts=tuple(counts), orders=orders)
    changes = {"orders": _orders(model.assess(moved, Depth.PLANNED)), "reviews": reviews}
    return moved.changed(adopted=record.model_dump() | changes)
