"""The pigeon page's sentences and warnings on a single site."""

from collections.abc import Sequence

from components.text.dates import duration
from components.text.fate import left_alone
from components.text.language import _, listed, paragraph
from components.text.numbers import count, exact_percent, percent, rounded_up
from components.text.warnings import Action, Caveat, caveat
from models.core.messages import N_
from models.pigeons.analysis import SiteAnalysis
from models.pigeons.effort import breeding_factor
from models.pigeons.equilibrium import settled_total
from models.pigeons.model import PigeonAssessment, TooCoarse
from models.pigeons.recovery import LONGEST_YEARS, WayBack

REVIEWS = {"month": N_("Review each month"), "quarter": N_("Review each quarter")}


def effort_phrase(effort: Sequence[float]) -> str:
    """Word an (egg removal, food limitation) effort as a phrase, such as "removing 20% of eggs"."""
    eggs, food = effort
    parts = [_("removing {share} of eggs", share=percent(eggs))] if eggs else []
    parts += [_("cutting food by {share}", share=percent(food))] if food else []
    return listed(parts) or _("doing nothing")


def order(effort: Sequence[float]) -> str:
    """Word an (egg removal, food limitation) effort as an instruction, with every digit checked."""
    eggs, food = effort
    parts = [_("remove {share} of eggs", share=exact_percent(eggs))] if eggs else []
    parts += [_("cut food by {share}", share=exact_percent(food))] if food else []
    return listed(parts) or _("no action is needed")


def least_effort_phrase(effort: Sequence[float]) -> str:
    """Word an effort as `effort_phrase` does, rounded up so that it is still enough."""
    return effort_phrase([rounded_up(part) for part in effort])


def fastest_way(way: WayBack) -> str:
    """Say which effort, or which two in turn, the fastest way back uses."""
    first, second, months = (
        effort_phrase(way.first),
        effort_phrase(way.second),
        duration(way.switch),
    )
    if way.first == way.second:
        return _("That way is by {first}.", first=first)
    return _(
        "That way is by {first} for {duration}, then {second}.",
        first=first,
        duration=months,
        second=second,
    )


def deadline_allows_slower_way(analysis: SiteAnalysis) -> bool:
    """Tell whether the deadline leaves room for a gentler way back than the fastest."""
    return analysis.way_back is not None and analysis.way_back.years < analysis.inputs.deadline


def why_no_way_back(analysis: SiteAnalysis) -> str:
    """Say why no allowed effort brings the flock into the safe zone."""
    inputs, site = analysis.inputs, analysis.site
    smallest = settled_total(breeding_factor(site.limits), site.rates)
    largest = settled_total(1.0, site.rates)
    if inputs.juveniles + inputs.adults == 0:
        return _("There are no birds to breed, and none arrive from elsewhere.")
    if largest == 0:
        return _("With these rates the flock dies out even when it is left alone.")
    if smallest > inputs.ceiling:
        return _(
            "Even with the most effort allowed ({effort}), the flock settles at {number} birds, "
            "above the ceiling.",
            effort=effort_phrase(site.limits),
            number=count(smallest * inputs.capacity),
        )
    if largest < inputs.floor:
        number = count(largest * inputs.capacity)
        return _(
            "Even left alone, the flock settles at {number} birds, below the floor.", number=number
        )
    return _(
        "No allowed effort brings the flock into the safe zone within {years:g} years.",
        years=LONGEST_YEARS,
    )


def reason(assessment: PigeonAssessment, analysis: SiteAnalysis) -> str:
    """Explain one site's headline: the way back, why there is none, or the effort to stay safe."""
    if analysis.way_back and assessment.breach:
        ages = "" if assessment.breach.year == 0 else _("The trouble is the flock's mix of ages.")
        return paragraph(
            "" if deadline_allows_slower_way(analysis) else fastest_way(analysis.way_back), ages
        )
    if not analysis.viable:
        return why_no_way_back(analysis)
    holding, peak = analysis.holding_effort, analysis.peak_effort
    if holding is None or peak is None or not any(peak):
        return _(
            "The flock stays within the limits with no effort at all, so any effort that is "
            "advised is for safety."
        )
    needed = _("Preventing that means {effort} for a while.", effort=least_effort_phrase(peak))
    if any(holding):
        needed = _(
            "In the long run, holding the flock means {effort}.",
            effort=least_effort_phrase(holding),
        )
    later = "" if analysis.do_nothing.leaves else _("Numbers would leave the limits later.")
    return paragraph(left_alone(assessment, "do_nothing"), later, needed)


def first_estimate(analysis: SiteAnalysis) -> str:
    """Suggest a first effort, to be shown until the optimised plan replaces it; "" if none."""
    if deadline_allows_slower_way(analysis):
        return ""
    if analysis.way_back:
        return order(analysis.way_back.first)
    return "" if analysis.safe_effort is None else order(analysis.safe_effort)


@caveat.register
def _too_coarse(warning: TooCoarse) -> Caveat:
    opening = _("The reviews are too far apart: this plan leaves the limits for a while.")
    if (period := warning.finer_period) is None:
        return Caveat(
            paragraph(
                opening, _("The flock is very near the safe zone's edge; wider limits would help.")
            )
        )
    review = Action(paragraph(REVIEWS[period]), {"review_period": period}, remedy=False)
    return Caveat(paragraph(opening, _("With more reviews, one stays within them.")), [review])
