"""What the pigeon page says about linked sites."""

from collections.abc import Sequence

from components.policies import fate
from components.view import Verdict
from components.wording import Calendar, count, duration, listed, percent
from models.pigeons import analysis as one_site
from models.pigeons.dynamics import NO_EFFORT
from models.pigeons.effort import breeding_factor, effort_for
from models.pigeons.inputs import PigeonInputs
from models.pigeons.linked.analysis import Analysis, effort_at_ceiling
from models.pigeons.linked.plan import recovery_years
from models.pigeons.linked.sites import holding_steady
from models.pigeons.remedies import Remedy
from models.pigeons.site import Site
from pages.pigeons.plan import advised
from pages.pigeons.sentences import at_least, limits, remedy_action


def site_names(inputs: PigeonInputs) -> list[str]:
    return [inputs.site_name, inputs.second_name] if inputs.sites == "two" else ["The flock"]


def _breaches(analysis: Analysis, state: Sequence[float], verb: str) -> list[str]:
    found, birds = [], analysis.inputs.capacity
    for site, name in enumerate(site_names(analysis.inputs)):
        total, (floor, ceiling) = sum(state[2 * site : 2 * site + 2]), analysis.sites.bands[site]
        subject = name if analysis.sites.managed == 2 else name.lower()
        if not floor - 1e-9 <= total <= ceiling + 1e-9:
            side, edge = (
                ("above its ceiling", ceiling) if total > ceiling else ("below its floor", floor)
            )
            found.append(
                f"{subject} {verb} {count(birds * total)} birds, {side} of {count(birds * edge)}"
            )
    return found


def why_no_way_back(analysis: Analysis) -> str:
    if not analysis.start.any():
        return "There are no birds at either site."
    misses = listed(
        _breaches(analysis, holding_steady(analysis.sites).state.tolist(), "settles at")
    )
    return f"No steady effort holds the limits. With the nearest one, {misses or 'it just misses'}."


def way_back(analysis: Analysis) -> str:
    if analysis.advice is None:
        return "The way back is being worked out."
    years = recovery_years(analysis)
    if years is None:
        return "No way back to the safe zone was found."
    return f"The fastest way found reaches the safe zone in about {duration(years)}."


def dispersal_effect(analysis: Analysis) -> str:
    inputs, sites = analysis.inputs, analysis.sites
    alone, other = Site.of(inputs), count(inputs.capacity * analysis.start[2:].sum())
    text = (
        f"With {other} birds next door, the safe zone covers "
        f"{percent(analysis.slices[0].share)} of "
        f"the area between the limits, against {percent(alone.kernel.share)} if no birds moved."
    )
    if sites.managed == 2 or not analysis.standing.holdable:
        return text
    needed = effort_at_ceiling(sites, NO_EFFORT, inputs.effort_order)
    if needed is None or alone.kernel.empty:
        return text
    without = effort_for(one_site.holding_factor(alone, 0), alone.limits, inputs.effort_order)
    if abs(breeding_factor(needed) - breeding_factor(without)) < 1e-3:
        return text
    return f"{text} Holding the ceiling means {at_least(needed)}, instead of {at_least(without)}."


def _first_verdict(analysis: Analysis, remedies: Sequence[Remedy]) -> Verdict:
    inputs, two = analysis.inputs, analysis.sites.managed == 2
    dates, total = Calendar.starting(inputs.count_month), count(inputs.juveniles + inputs.adults)
    goal = "the two sites {} both be kept within their limits"
    if not two:
        goal = f"today's {total} birds {{}} be kept between {limits(inputs)}"
    if not analysis.standing.holdable or not analysis.start.any():
        actions = [remedy_action(remedy, inputs) for remedy in remedies]
        reason = why_no_way_back(analysis) + " The smallest changes that would work:" * bool(
            actions
        )
        opening = "Probably not" if analysis.standing.borderline else "No"
        return Verdict("bad", f"{opening}: {goal.format('cannot')}.", reason, "", actions)
    if analysis.standing.borderline:
        reason = "It is within the grid's error of the safe zone's edge, so treat it as unsafe."
        return Verdict("caution", "Borderline: today's situation is too close to call.", reason)
    if analysis.viable:
        leaves = analysis.do_nothing.leaves
        subject = (
            site_names(inputs)[leaves.site]
            if two and leaves
            else "each site"
            if two
            else "the flock"
        )
        reason = f"Left alone, {subject} {fate(analysis.do_nothing, dates)}."
        return Verdict("good", f"Yes: {goal.format('can')}.", reason)
    breaches = listed(_breaches(analysis, analysis.start.tolist(), "has"))
    cause = breaches or "today's numbers are within limits, but no allowed effort keeps them there"
    return Verdict("caution", f"Not yet: {cause}.", way_back(analysis))


def verdict(analysis: Analysis, remedies: Sequence[Remedy] = ()) -> Verdict:
    first, inputs = _first_verdict(analysis, remedies), analysis.inputs
    if analysis.advice is None:
        return first
    return advised(
        first, inputs, analysis.advice, site_names(inputs) if inputs.sites == "two" else ()
    )
