"""The city model's warnings, in words."""

from components.text.language import _, ngettext
from components.text.numbers import count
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
def _many(warning: warnings.ManyDovecotes) -> Caveat:
    seen = warnings.MOST_DOVECOTES_SEEN
    text = _(
        "It needs sites for {number} dovecotes; no city is known to have run over {seen}.",
        number=count(warning.number),
        seen=seen,
    )
    label = _("Allow only {seen} dovecotes", seen=seen)
    return Caveat(text, [Action(label, {"max_dovecotes": seen}, remedy=False)])
