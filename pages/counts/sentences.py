"""The sentences of the counts page's verdict."""

from collections.abc import Sequence

from components.text.fate import left_alone
from components.text.language import _, paragraph
from components.text.numbers import about, amount, count, in_100, percent
from components.text.verdict import Verdict
from components.text.warnings import Caveat, together
from models.counts.model import ANIMALS, CountsAssessment
from models.counts.quotas import quota_risk


def order(removal: float) -> str:
    """Word the removal of a number of animals before the next count as an instruction."""
    if not removal:
        return _("remove none before the next")
    return _("remove {animals} before the next", animals=amount(removal, ANIMALS))


def first_quota(assessment: CountsAssessment) -> tuple[str, str]:
    """Word the first quota briefly, and a note on the number that it is taken from."""
    advice = assessment.details
    quota = _("remove {animals}", animals=amount(advice.removal, ANIMALS))
    note = _("Of an estimated {size}, before the next count.", size=about(advice.today.size))
    if advice.today.counted is None:
        note = _("That year's count is needed before acting.")
    return quota if advice.removal else _("remove none"), note


def _today(assessment: CountsAssessment) -> str:
    today, inputs = assessment.details.today, assessment.inputs
    low, size, high = map(about, today.doubt.band(inputs.band_level))
    values = {"size": size, "low": low, "high": high, "year": str(today.year)}
    if today.counted is None:
        return _(
            "The last removal is filled in, so this is for {year}, and {size} is a forecast ({low} "
            "to {high}): that year's count is needed before acting.",
            **values,
        )
    estimate = _(
        "All the counts together put the number in {year} at {size} ({low} to {high}).", **values
    )
    seen = _("A count sees {share} of them.", share=percent(inputs.counted_share))
    return paragraph(estimate, seen if inputs.counted_share < 1 else "")


def _left_alone(assessment: CountsAssessment) -> str:
    """Say what happens with no action.

    If typical years keep the limits, give the chance instead, since many futures may not.
    """
    assert assessment.risk
    if assessment.projections["do_nothing"].against(assessment.quantities[0]).leaves:
        return left_alone(assessment, "do_nothing")
    chance = in_100(assessment.risk.outlooks["do_nothing"].chance or 0)
    return _("Left alone, numbers keep the limits in {chance} futures.", chance=chance)


def reason(assessment: CountsAssessment) -> str:
    """Give today's estimated number and, if that is safe, what happens with no action."""
    return paragraph(
        _today(assessment),
        _left_alone(assessment) if assessment.status == "safe" else "",
    )


def outcome(assessment: CountsAssessment, removal: float) -> str:
    """Say what removing this many animals leaves next year, as a clause to follow "That leaves"."""
    inputs = assessment.inputs
    risk = quota_risk(inputs, [removal])
    values = {"size": about(risk.likely[0]), "year": str(assessment.start_year + 1)}
    if assessment.plan and assessment.plan.inside_from > 1:
        chance = in_100(risk.decline[0])
        return _(
            "about {size} in {year}: fewer than now in {chance} futures", chance=chance, **values
        )
    return _(
        "about {size} in {year}: between {floor} and {ceiling} in {chance} futures",
        floor=count(inputs.floor),
        ceiling=count(inputs.ceiling),
        chance=in_100(risk.within[0]),
        **values,
    )


def at_next_count(assessment: CountsAssessment) -> str:
    """Say what the first quota leaves at the next count. With no plan, name the best quota too."""
    removal = assessment.details.removal
    result = outcome(assessment, removal)
    if assessment.plan and assessment.status != "safe":
        return _("The first year leaves {outcome}.", outcome=result)
    if assessment.plan:
        return _("That leaves {outcome}.", outcome=result)
    return _(
        "The best that can be done after the {year} count is to {order}. That leaves {outcome}.",
        year=str(assessment.start_year),
        order=order(removal),
        outcome=result,
    )


def awaiting_limits(assessment: CountsAssessment, warnings: Sequence[Caveat]) -> Verdict:
    """Build the verdict that asks for limits to be set, and gives no quota.

    A quota that steered the user's herd into the example's limits could be far off.
    """
    doubts = together(*warnings) or Caveat("")
    headline = _("The fewest and the most animals to accept must be set first.")
    return Verdict(
        "caution", headline, _today(assessment), actions=doubts.actions, caveat=doubts.text
    )
