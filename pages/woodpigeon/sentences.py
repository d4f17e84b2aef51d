"""What the woodpigeon page says."""

import calendar
from collections.abc import Sequence
from datetime import date, timedelta

from components.view import Action, Verdict
from components.wording import count, listed, percent, plural
from components.yearly import yearly_fate
from models.viability.system import Schedule
from models.woodpigeon.analysis import Analysis, remedies
from models.woodpigeon.equilibrium import equilibria
from models.woodpigeon.goal import NEAR_THE_END


def females(number: float) -> str:
    return f"{count(number)} females (about {count(2 * number)} birds)"


def day(time: float) -> str:
    """A share of the year since 1 October, as a date."""
    months, rest = divmod(round(12 * time, 6), 1)
    if months == 12:
        return "30 September"
    when = date(2001, (9 + int(months)) % 12 + 1, 1) + timedelta(int(28 * rest))
    return f"{when.day} {calendar.month_name[when.month]}"


def doing(effort: Sequence[float], time: float) -> str:
    parts = [f"shoot {percent(effort[0], 4)} of the birds still alive on {day(time)}"] * bool(
        effort[0]
    )
    return (
        listed(parts + [f"remove {percent(effort[1], 4)} of eggs"] * bool(effort[1]))
        or "do nothing"
    )


def extinction_warning(analysis: Analysis, effort: Sequence[float]) -> str:
    """For an effort that is kept up."""
    rates, harder = analysis.setting.flock.rates, [min(part / NEAR_THE_END, 1) for part in effort]
    if not any(effort) or equilibria(rates, *harder).any():
        return ""
    ends = "is close to one that ends" if equilibria(rates, *effort).any() else "ends"
    return f" Warning: kept up, this effort {ends} the population."


def why_not(analysis: Analysis) -> str:
    setting, flock = analysis.setting, analysis.setting.flock
    fewest, most = (
        setting.scale * equilibria(flock.rates, *effort).sum() for effort in (flock.limits, (0, 0))
    )
    if not setting.start.any():
        return "There are no birds to breed."
    if fewest >= setting.scale * flock.ceiling:
        return f"Even with the most you can do, it settles at {females(fewest)}."
    return f"Even left alone, it {f'settles at {females(most)}' if most else 'dies out'}."


def _impossible(analysis: Analysis, limits: str, final: bool) -> Verdict:
    inputs = analysis.inputs
    labels = {
        "ceiling": lambda value: f"Raise the ceiling to {count(value * inputs.baseline)}",
        "floor": lambda value: f"Lower the floor to {count(value * inputs.baseline)}",
        "max_shooting": lambda value: f"Allow {percent(value)} shooting",
        "max_egg_removal": lambda value: f"Allow {percent(value)} egg removal",
    }
    fixes = remedies(inputs) if final and not analysis.standing.holdable else {}
    actions = [Action(labels[name](value), {name: value}) for name, value in fixes.items()]
    reason = why_not(analysis) + " The smallest changes that would work, if slowly:" * bool(actions)
    return Verdict(
        "bad", f"No: the population cannot be kept between {limits} females.", reason, "", actions
    )


def _advice(analysis: Analysis) -> str:
    if analysis.plan is None:
        return "The search found no plan that passes the accuracy check, so none is advised."
    schedule = analysis.plan.schedule
    shot, eggs = analysis.setting.handled(analysis.states(schedule))[0]
    amounts = listed(
        [
            f"{count(number)} {what}"
            for number, what in ((shot, "birds"), (eggs, "eggs"))
            if number >= 0.5
        ]
    )
    order = doing(schedule.efforts[0], analysis.inputs.shooting_time)
    return f"This year, {order}: about {amounts}." if amounts else f"This year, {order}."


def verdict(analysis: Analysis, final: bool) -> Verdict:
    """Until it is `final`, the plan and the way back are still to come."""
    inputs, setting, standing = analysis.inputs, analysis.setting, analysis.standing
    floor = inputs.floor * inputs.baseline
    ceiling = inputs.ceiling * inputs.baseline
    total = setting.scale * setting.start.sum()
    limits, advice = f"{count(floor)} and {count(ceiling)}", _advice(analysis) if final else ""
    if not standing.viable and not (standing.holdable and setting.start.any()):
        return _impossible(analysis, limits, final)
    if standing.borderline:
        reason = "It is within the grid's error of the safe zone's edge, so treat it as unsafe."
        return Verdict(
            "caution", "Borderline: today's population is too close to call.", reason, advice
        )
    if standing.viable:
        alone = setting.scale * analysis.states(Schedule.steady([0, 0]))[:, :3].sum(axis=1)
        reason = f"Left alone, the population {yearly_fate(alone, floor, ceiling)}."
        return Verdict(
            "good",
            f"Yes: today's {females(total)} can be kept between {limits} females.",
            reason,
            advice,
        )
    place = "within your limits, but cannot stay there"
    if not standing.inside:
        place = (
            f"above your ceiling of {count(ceiling)}"
            if total > ceiling
            else f"below your floor of {count(floor)}"
        )
    back = "No way back was found." if final else "The way back is being worked out."
    if analysis.recovery_years:
        back = f"The shortest way back found takes {plural(analysis.recovery_years, 'year')}."
    return Verdict("caution", f"Not yet: {females(total)} is {place}.", back, advice)
