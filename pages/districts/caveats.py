"""The warnings of a programme by district, in words."""

from components.text.language import _
from components.text.numbers import count, percent
from components.text.places import few_names
from components.text.warnings import Action, Caveat, caveat
from models.city.warnings import MOST_DOVECOTES_SEEN
from models.districts import warnings


@caveat.register
def _split(warning: warnings.SplitCount) -> Caveat:
    names = few_names(warning.names)
    if warning.by == "area":
        how = _("The birds of {names} are assumed: the city's count is split by area.", names=names)
    else:
        how = _(
            "The birds of {names} are assumed: the city's count is split by inhabitants.",
            names=names,
        )
    return Caveat(f"{how} " + _("The chance leaves that doubt out, so count before ordering."))


@caveat.register
def _not_counted(warning: warnings.NotCounted) -> Caveat:
    return Caveat(
        _(
            "Not counted this time: {names}. Their birds are estimated from the plan and the other "
            "districts, and the chance leaves that doubt out.",
            names=few_names(warning.names),
        )
    )


@caveat.register
def _waiting(warning: warnings.Waiting) -> Caveat:
    return Caveat(
        _(
            "Set to wait, with {share} of the city's birds: {names}. They get no orders, and the "
            "chance leaves them out.",
            share=percent(warning.share, 0),
            names=few_names(warning.names),
        )
    )


@caveat.register
def _outgrown(warning: warnings.Outgrown) -> Caveat:
    return Caveat(
        _(
            "There are more birds than at the start in {names}, so “Birds with no management” is "
            "now taken from the new count. It may be higher still: set it in the table.",
            names=few_names(warning.names),
        )
    )


@caveat.register
def _unused(warning: warnings.UnusedCount) -> Caveat:
    text = _(
        "The count for the whole city is not used: every district has its own, and they add up to "
        "{sum}.",
        sum=count(warning.sum),
    )
    return Caveat(text, [Action(_("Clear the city's count"), {"birds": None}, remedy=False)])


@caveat.register
def _alone(warning: warnings.NoNeighbours) -> Caveat:
    return Caveat(
        _("No neighbours are listed, so no birds move between districts in this plan."), minor=True
    )


@caveat.register
def _crowded(warning: warnings.CrowdedDistricts) -> Caveat:
    return Caveat(
        _(
            "Today's birds are far over “Birds with no management” in {names}: check both.",
            names=few_names(warning.names),
        )
    )


@caveat.register
def _many(warning: warnings.ManySites) -> Caveat:
    return Caveat(
        _(
            "It needs sites for {number} dovecotes; no city is known to have run over {seen}.",
            number=count(warning.number),
            seen=MOST_DOVECOTES_SEEN,
        )
    )
