"""The advised plan's card and its sentences."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from components import plans
from components.view import Action, Panel, Verdict
from components.wording import Calendar, count, duration, plural
from models.pigeons.analysis import prices as yearly_prices
from models.pigeons.inputs import REVIEW_MONTHS, PigeonInputs
from models.pigeons.plan import Advice
from models.viability.system import System
from pages.pigeons.sentences import order

MEASURES = ("Egg removal", "Food limitation")
NOT_FOUND = "The search found no plan that passes the accuracy check, so none is advised."


def _too_coarse(inputs: PigeonInputs, advice: Advice) -> str:
    opening = (
        f"Changing effort once a {inputs.review_period} is too coarse: "
        "no such plan was found that stays within your limits."
    )
    if advice.finer_period:
        return f"{opening} Changing it each {advice.finer_period} works."
    return f"{opening} The flock is very near the safe zone's edge; wider limits would help."


def _finer(advice: Advice) -> list[Action]:
    period = advice.finer_period
    return (
        [Action(f"Review each {period}", {"review_period": period}, remedy=False)] if period else []
    )


def advised(
    verdict: Verdict, inputs: PigeonInputs, advice: Advice, names: Sequence[str] = ()
) -> Verdict:
    """`verdict`, with this season's advice taken from the plan."""
    if advice.status == "impossible":
        return verdict
    if advice.plan is None:
        return replace(verdict, advice=NOT_FOUND)
    if advice.status == "too_coarse":
        return replace(
            verdict, tone="caution", advice=_too_coarse(inputs, advice), actions=_finer(advice)
        )
    schedule, dates = advice.plan.schedule, Calendar.starting(inputs.count_month)
    text = f"This {inputs.review_period}: {order(schedule.efforts[0], names)}."
    if len(schedule.starts) > 1:
        then = "the effort changes, as the plan shows" if names else order(schedule.efforts[1])
        text += f" From {dates.month(schedule.starts[1])}: {then}."
    if advice.status == "recovering":
        text += f" This plan is back within limits in {duration(advice.plan.inside_from)}."
    return replace(verdict, advice=text)


def _summary(inputs: PigeonInputs, advice: Advice, inside_from: float, dates: Calendar) -> str:
    promise = "This plan stays within your limits"
    if inside_from:
        promise = f"This plan is back within your limits for good {dates.when(inside_from)}"
    text = (
        f"{promise}, and its last effort can be kept up for ever. "
        f"It costs {count(advice.cost or 0)} over {plural(inputs.horizon, 'year')}."
    )
    if {"egg_cost", "food_cost"} - inputs.model_dump(exclude_defaults=True).keys():
        text += " That uses placeholder costs, until you enter your own."
    eggs, food = advice.plan.schedule.efforts.reshape(-1, 2).T if advice.plan else np.zeros((2, 1))
    if ((eggs > 0) & (food > 0.95)).any():
        text += (
            " With nearly all food cut, few eggs are laid: egg removal then works only through "
            "the higher death rates that the model assumes."
        )
    return f"{_too_coarse(inputs, advice)} {text}" if advice.status == "too_coarse" else text


def plan_panel(
    inputs: PigeonInputs, advice: Advice, system: System, names: Sequence[str] = ()
) -> Panel:
    if advice.plan is None or advice.future is None:
        impossible = "No plan can work until a limit gives. The verdict above says why."
        return Panel(impossible if advice.status == "impossible" else NOT_FOUND)
    schedule, dates = advice.plan.schedule, Calendar.starting(inputs.count_month)
    period = inputs.review_period, REVIEW_MONTHS[inputs.review_period] / 12
    measures = [f"{name}: {measure.lower()}" for name in names for measure in MEASURES] or MEASURES
    prices = np.resize(yearly_prices(inputs), len(measures))
    columns = [f"Birds in {name}" for name in names] or ["Birds at its end"]
    totals = dict(
        zip(columns, inputs.capacity * system.counted @ advice.future.states.T, strict=True)
    )
    return Panel(
        _summary(inputs, advice, advice.plan.inside_from, dates),
        plans.effort_steps(schedule, measures, inputs.horizon, dates),
        [
            plans.phase_table(schedule, measures, prices, dates),
            plans.period_table(schedule, measures, prices, dates, period, advice.future, totals),
        ],
        _finer(advice),
    )
