"""The pigeon page's sentences on linked sites."""

from components.text.fate import left_alone
from components.text.language import _, paragraph
from components.text.numbers import count, percent
from components.text.verdict import CLOSE_TO_THE_EDGE
from models.pigeons import analysis as one_site
from models.pigeons.dynamics import NO_EFFORT
from models.pigeons.effort import breeding_factor, effort_for
from models.pigeons.linked.analysis import LinkedAnalysis, effort_at_ceiling
from models.pigeons.linked.sites import holding_steady
from models.pigeons.model import PigeonAssessment
from models.pigeons.site import Site
from pages.pigeons.sentences import least_effort_phrase


def reason(assessment: PigeonAssessment, analysis: LinkedAnalysis) -> str:
    """Explain the headline for linked sites, naming any flock that settles outside its limits."""
    if assessment.status == "safe":
        return left_alone(assessment, "do_nothing")
    if assessment.status != "impossible":
        return CLOSE_TO_THE_EDGE if assessment.status == "borderline" else ""
    if not analysis.start.any():
        return _("There are no birds at either site.")
    settled = analysis.sites.system.counted @ holding_steady(analysis.sites).state
    lines = [_("No steady effort holds the limits.")]
    for quantity, total in zip(
        assessment.quantities, analysis.inputs.capacity * settled, strict=True
    ):
        values = {"flock": quantity.name or _("the flock"), "number": count(total)}
        if total > quantity.ceiling:
            lines.append(
                _("At best, {flock} settles at {number} birds, above its ceiling.", **values)
            )
        elif total < quantity.floor:
            lines.append(
                _("At best, {flock} settles at {number} birds, below its floor.", **values)
            )
    return paragraph(*lines)


def dispersal_effect(analysis: LinkedAnalysis) -> str:
    """Say how birds moving between the sites change the safe zone, and the effort needed."""
    inputs, sites, alone = analysis.inputs, analysis.sites, Site.of(analysis.inputs)
    text = _(
        "With {number} birds next door, the safe zone covers {share} of the area between the "
        "limits, against {alone} if no birds moved.",
        number=count(inputs.capacity * analysis.start[2:].sum()),
        share=percent(analysis.slices[0].share),
        alone=percent(alone.kernel.share),
    )
    if sites.managed == 2 or not analysis.standing.holdable:
        return text
    needed = effort_at_ceiling(sites, NO_EFFORT, inputs.effort_order)
    if needed is None or alone.kernel.empty:
        return text
    without = effort_for(one_site.holding_factor(alone, 0), alone.limits, inputs.effort_order)
    if abs(breeding_factor(needed) - breeding_factor(without)) < 1e-3:
        return text
    efforts = {"needed": least_effort_phrase(needed), "alone": least_effort_phrase(without)}
    return paragraph(text, _("Holding the ceiling means {needed}, instead of {alone}.", **efforts))
