"""The sentences and warnings that are particular to the fishery's verdict."""

from collections.abc import Iterable

import numpy as np

from components.text.dates import whole_years
from components.text.language import _, listed, ngettext, paragraph
from components.text.numbers import amount, percent, plain
from components.text.warnings import Caveat, caveat
from models.core.arrays import Array
from models.fishery.analysis import FisheryAnalysis
from models.fishery.inputs import FisheryInputs
from models.fishery.kernel import MOST_YEARS
from models.fishery.model import TONNES, FisheryAssessment, QuotaAboveStock
from models.fishery.recovery import LONGEST_YEARS


def tonnes(value: float) -> str:
    """Write a weight in tonnes to three significant digits, such as "5.4 million t"."""
    rough = float(f"{value:.3g}") if value > 1000 else value
    if rough < 1e6:
        return amount(rough, TONNES)
    return ngettext("{n} million t", "{n} million t", rough / 1e6, n=plain(rough / 1e6))


def tonnes_of_each(inputs: FisheryInputs, values: Iterable[float]) -> str:
    """Write the prey's and the predator's tonnes, as in "5 t of Anchovy and 2 t of Hake"."""
    pairs = zip(values, inputs.names, strict=True)
    return listed(_("{amount} of {species}", amount=tonnes(t), species=name) for t, name in pairs)


def _while_recovering(assessment: FisheryAssessment) -> str:
    """Set what the fixed quota leaves against what the advice leaves, outside the safe zone."""
    inputs, left = assessment.inputs, assessment.details.after_quota.clip(0)
    own = _(
        "The fixed quota leaves {stocks}, which is still outside the safe zone.",
        stocks=tonnes_of_each(inputs, left),
    )
    if assessment.plan is None:
        return own
    advised = tonnes_of_each(inputs, assessment.plan.totals[0])
    return paragraph(own, _("The advice leaves {stocks}.", stocks=advised))


def quota_judgement(assessment: FisheryAssessment) -> str:
    """Say whether the fixed quota is safe this year, and if it is not, why."""
    analysis = assessment.details
    names, least, after = analysis.inputs.names, analysis.kernel.least, analysis.after_quota
    if analysis.quota_viable and (analysis.quota > analysis.stocks).any():
        return _("The fixed quota is more than today's stock, though the model allows it.")
    if analysis.quota_viable:
        return _("The fixed quota is safe for this year.")
    for name, today, left, floor in zip(names, analysis.stocks, after, least, strict=False):
        if left < floor and (today >= floor or left < today):
            return _(
                "The fixed quota is unsafe: it leaves {left} of {species}, under the floor of "
                "{floor}.",
                left=tonnes(max(left, 0)),
                species=name,
                floor=tonnes(floor),
            )
    if not analysis.kernel.contains(after):
        if not analysis.viable:
            return _while_recovering(assessment)
        return _(
            "The fixed quota is unsafe: it leaves {stocks}, which is outside the safe zone.",
            stocks=tonnes_of_each(analysis.inputs, after),
        )
    for name, quota, catch in zip(names, analysis.quota, least[2:], strict=True):
        if quota < catch:
            return _(
                "The fixed quota is under the least {species} catch of {catch}.",
                species=name,
                catch=tonnes(catch),
            )
    return _("The fixed quota would bring the stocks into the safe zone.")


def _why_empty(analysis: FisheryAnalysis) -> str:
    catches, years = (
        tonnes_of_each(analysis.inputs, analysis.kernel.least[2:]),
        analysis.years_left or 0,
    )
    lasting = _("From today's, the floors hold for {years} at most.", years=whole_years(years))
    return paragraph(
        _("No stocks above the floors can yield {catches} every year.", catches=catches),
        lasting if years > 0 else "",
        "" if analysis.remedies else _("More than one limit must give."),
    )


def recovery_note(assessment: FisheryAssessment) -> str:
    """Say what the advice lands while the stocks recover, or why they cannot recover."""
    analysis, plan = assessment.details, assessment.plan
    if plan and plan.inside_from:
        landed = tonnes_of_each(
            analysis.inputs, plan.amounts[: round(plan.inside_from)].sum(axis=0)
        )
        return _("On its way back, the advice lands {catches} in all.", catches=landed)
    if analysis.way_back:
        return ""
    if analysis.kernel.system.unfished(analysis.stocks)[0] <= 0:
        return _(
            "The model has no {prey} left next year, even with no fishing.",
            prey=analysis.inputs.names[0],
        )
    return _(
        "No closure or reduced catch returns the stocks to the safe zone within {years} years.",
        years=LONGEST_YEARS,
    )


def reason(assessment: FisheryAssessment) -> str:
    """Explain the headline: why nothing is safe, how a stock is safe, or the way back."""
    analysis = assessment.details
    if analysis.empty:
        return _why_empty(analysis)
    if analysis.borderline:
        return _(
            "The limits can be met for {years} years, but were not shown to hold for ever.",
            years=MOST_YEARS,
        )
    if analysis.viable:
        return _("Some quota keeps both stocks, and both catches, above their floors every year.")
    return recovery_note(assessment)


def large_catch(analysis: FisheryAnalysis, catches: Array) -> str:
    """Warn of any of `catches` that is over half of today's stock; "" if none is."""
    shares = zip(analysis.inputs.names, catches / np.maximum(analysis.stocks, 1), strict=True)
    large = [
        _("{share} of today's {species}", share=percent(share, 0), species=name)
        for name, share in shares
        if share > 0.5
    ]
    text = _(
        "That is {shares}: it counts on the year's growth, so check it against a survey.",
        shares=listed(large),
    )
    return text if large else ""


@caveat.register
def _above_stock(warning: QuotaAboveStock) -> Caveat:
    text = _(
        "The fixed {species} quota of {quota} is more than today's whole stock of "
        "{stock}. It can come only from growth that the model expects this year: do not set it on "
        "that alone.",
        species=warning.species,
        quota=tonnes(warning.quota),
        stock=tonnes(warning.stock),
    )
    return Caveat(text)
