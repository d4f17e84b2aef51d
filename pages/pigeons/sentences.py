"""What the pigeon page says about one site."""

from collections.abc import Sequence

from components.policies import fate
from components.view import Action, Verdict
from components.wording import Calendar, count, duration, listed, percent, rounded_up, sentence
from models.pigeons.analysis import Analysis
from models.pigeons.dynamics import Effort
from models.pigeons.effort import breeding_factor
from models.pigeons.equilibrium import settled_total
from models.pigeons.inputs import PigeonInputs
from models.pigeons.recovery import LONGEST_YEARS, WayBack
from models.pigeons.remedies import Remedy


def doing(effort: Sequence[float], decimals: int = 1) -> str:
    eggs, food = effort
    parts = [f"removing {percent(eggs, decimals)} of eggs"] * bool(eggs)
    parts += [f"cutting food by {percent(food, decimals)}"] * bool(food)
    return listed(parts) or "doing nothing"


def order(effort: Sequence[float], names: Sequence[str] = ()) -> str:
    """An effort as an instruction, with every digit that was checked; by site, given `names`."""
    if names:
        return "; ".join(
            f"in {name}, {order(effort[2 * i : 2 * i + 2])}" for i, name in enumerate(names)
        )
    text = doing(effort, 4).replace("removing", "remove").replace("cutting", "cut")
    return text.replace("doing nothing", "no action is needed")


def at_least(effort: Effort) -> str:
    return doing([rounded_up(part) for part in effort])


def fixed_effort(effort: Sequence[float]) -> str:
    if any(effort):
        return f"The fixed effort means {doing(effort)}, for ever."
    return "No fixed effort is set, so its line follows “Do nothing”."


def limits(inputs: PigeonInputs) -> str:
    return f"{count(inputs.floor * inputs.capacity)} and {count(inputs.ceiling * inputs.capacity)}"


def fastest_way(way: WayBack) -> str:
    how = doing(way.first)
    if way.first != way.second:
        how += f" for {duration(way.switch)}, then {doing(way.second)},"
    return (
        f"At the fastest, {how} brings the flock into the safe zone in about {duration(way.years)}."
    )


def remedy_action(remedy: Remedy, inputs: PigeonInputs) -> Action:
    theirs, share = remedy.name.startswith("second_"), percent(remedy.value)
    birds = count(remedy.value * (inputs.neighbour_capacity if theirs else inputs.capacity))
    label = {
        "ceiling": f"Raise the ceiling to {birds}",
        "floor": f"Lower the floor to {birds}",
        "max_egg_removal": f"Allow {share} egg removal",
        "max_food_limit": f"Allow {share} food limitation",
    }[remedy.name.removeprefix("second_")]
    if inputs.sites == "two":
        label += f" in {inputs.second_name if theirs else inputs.site_name}"
    if remedy.years is not None:
        label += f" (back in {duration(remedy.years)})" if remedy.years else " (safe at once)"
    return Action(label, {remedy.name: remedy.value})


def why_no_way_back(analysis: Analysis) -> str:
    inputs, site = analysis.inputs, analysis.site
    smallest = settled_total(breeding_factor(site.limits), site.rates)
    largest = settled_total(1.0, site.rates)
    if inputs.juveniles + inputs.adults == 0:
        return "There are no birds to breed, and none arrive from elsewhere."
    if largest == 0:
        return "With these rates the flock dies out even when it is left alone."
    if smallest > inputs.ceiling:
        return (
            f"Even with the most you can do ({doing(site.limits)}), the flock settles at "
            f"{count(smallest * inputs.capacity)} birds, above your ceiling."
        )
    if largest < inputs.floor:
        return (
            f"Even left alone, the flock settles at {count(largest * inputs.capacity)} birds, "
            "below your floor."
        )
    return f"No allowed effort brings the flock into the safe zone within {LONGEST_YEARS:g} years."


def _trouble(analysis: Analysis) -> str:
    inputs = analysis.inputs
    total = inputs.juveniles + inputs.adults
    floor, ceiling = inputs.floor * inputs.capacity, inputs.ceiling * inputs.capacity
    if total > ceiling + 1e-6:
        return f"Not yet: {count(total)} birds is above your ceiling of {count(ceiling)}."
    if total < floor - 1e-6:
        return f"Not yet: {count(total)} birds is below your floor of {count(floor)}."
    cause = {
        "floor": f"this mix of ages will fall below {count(floor)} whatever you do",
        "ceiling": f"they will pass {count(ceiling)} even with the most you can do",
        "both": "staying under the ceiling would later take them below the floor",
    }[str(analysis.obstacle)]
    return f"Not yet: {count(total)} birds is within your limits, but {cause}."


def _holding(analysis: Analysis, dates: Calendar) -> str:
    holding, peak = analysis.holding_effort, analysis.peak_effort
    if holding is None or peak is None or not any(peak):
        return (
            "The flock stays within your limits with no effort at all, so any effort that is "
            "advised is for the safety margin."
        )
    alone = f"Left alone, the flock {fate(analysis.do_nothing, dates)}"
    if not analysis.do_nothing.leaves:
        alone += ", but leaves them later"
    if any(holding):
        return f"{alone}. In the long run, holding it means {at_least(holding)}."
    return f"{alone}. {sentence(at_least(peak))} for a while prevents that."


def _first_estimate(analysis: Analysis) -> str:
    period, way = analysis.inputs.review_period, analysis.way_back
    if way:
        return f"For the fastest way back, start now: {order(way.first)}."
    if analysis.safe_effort is None:
        return f"This {period}: the flock is near the safe zone's edge, so wait for the plan."
    return f"This {period}, a first estimate: {order(analysis.safe_effort)}."


def verdict(analysis: Analysis) -> Verdict:
    """Its advice is a quick estimate, which the optimised plan then replaces."""
    inputs, advice = analysis.inputs, _first_estimate(analysis)
    if analysis.viable:
        total = count(inputs.juveniles + inputs.adults)
        headline = f"Yes: today's {total} birds can be kept between {limits(inputs)}."
        return Verdict(
            "good", headline, _holding(analysis, Calendar.starting(inputs.count_month)), advice
        )
    if analysis.way_back:
        return Verdict("caution", _trouble(analysis), fastest_way(analysis.way_back), advice)
    actions = [remedy_action(remedy, inputs) for remedy in analysis.remedies]
    reason = why_no_way_back(analysis) + " The smallest changes that would work:" * bool(actions)
    return Verdict(
        "bad", f"No: the flock cannot be kept between {limits(inputs)} birds.", reason, "", actions
    )
