"""The city model's warnings, in words."""

from components.text.language import _, ngettext
from components.text.numbers import count, percent
from components.text.warnings import Action, Caveat, caveat
from models.city import warnings


@caveat.register
def _placeholder(warning: warnings.PlaceholderCampaign) -> Caveat:
    return Caveat(
        _("The campaign's price is a placeholder: get a quote before relying on this plan."),
        minor=True,
    )


@caveat.register
def _euros(warning: warnings.PricesInEuros) -> Caveat:
    return Caveat(_("Some prices are still the usual ones, in euros: nothing was converted."))


@caveat.register
def _kept(warning: warnings.DovecotesKept) -> Caveat:
    return Caveat(
        ngettext(
            "No more dovecotes are allowed, but the {n} already open stays open, and is paid for.",
            "No more dovecotes are allowed, but the {n} already open stay open, and are paid for.",
            warning.number,
        )
    )


@caveat.register
def _none_to_return(warning: warnings.NoneToReturn) -> Caveat:
    return Caveat(
        _(
            "No birds were counted, so none are expected back unless “Birds with no management” "
            "is set."
        )
    )


@caveat.register
def _stray(warning: warnings.StrayCount) -> Caveat:
    if warning.is_today:
        return Caveat(
            _("Today's count is far from what earlier counts and measures explain: check them.")
        )
    return Caveat(
        _(
            "The count of {year} is far from what the others can explain, and is given little "
            "weight: check it.",
            year=str(warning.year),
        )
    )


@caveat.register
def _not_explained(warning: warnings.HistoryNotExplained) -> Caveat:
    return Caveat(
        _(
            "The model cannot explain the counts, so this answer ignores the earlier ones. Check "
            "them, and what was done in each year."
        )
    )


@caveat.register
def _left_out(warning: warnings.CountsLeftOut) -> Caveat:
    text = _(
        "Counts up to {year} are not learned from: one may be wrong, or some measures are missing "
        "from the history.",
        year=str(warning.year),
    )
    return Caveat(text, minor=True)


@caveat.register
def _noisy(warning: warnings.NoisyCounts) -> Caveat:
    return Caveat(
        _(
            "The counts scatter by about {error}, much more than the counting error that is "
            "entered. Check them, and what was done in each year.",
            error=percent(warning.error, 0),
        )
    )


@caveat.register
def _later(warning: warnings.LaterCount) -> Caveat:
    text = _(
        "The history's count of {birds} in {year} is not used, since it is not earlier than "
        "today's count.",
        birds=count(warning.count),
        year=str(warning.year),
    )
    return Caveat(text)


@caveat.register
def _many(warning: warnings.ManyDovecotes) -> Caveat:
    seen = warnings.MOST_DOVECOTES_SEEN
    text = _(
        "It needs sites for {number} dovecotes; no city is known to have run over {seen}.",
        number=count(warning.number),
        seen=seen,
    )
    label = _("Allow only {seen} dovecotes", seen=seen)
    return Caveat(text, [Action(label, {"max_dovecotes": seen}, remedy=False)])
