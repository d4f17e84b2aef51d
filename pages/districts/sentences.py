"""The sentences of the verdict by district."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from components.text.chance import judged_period
from components.text.dates import clock_of
from components.text.language import _, digits, listed, ngettext, paragraph
from components.text.numbers import amount, count, exact_percent, in_100, money
from components.text.places import MOST_NAMED, few_names
from components.text.tiles import THIS_PERIOD, Tile
from models.city.model import BIRDS
from models.core.arrays import Array
from models.core.places.futures import PlacesOutlook
from models.core.uncertainty.futures import ADVISED
from models.districts.model import DistrictsAssessment
from pages.city.sentences import dovecote_order, rounded_birds

MOST_SITES_NAMED = 2


def names_at(assessment: DistrictsAssessment, places: Iterable[int]) -> str:
    """Name the first few districts at these places, and say how many more there are."""
    return few_names([assessment.inputs.names[place] for place in sorted(places)])


def _some(assessment: DistrictsAssessment, number: int) -> str:
    """Name a number of the districts: "all 10 districts", or "8 of the 10 districts"."""
    names = assessment.inputs.names
    if number < len(names):
        return _("{number} of the {all} districts", number=count(number), all=count(len(names)))
    if number <= 2:
        return listed(names)
    return _("all {number} districts", number=count(number))


def _budget(assessment: DistrictsAssessment) -> str:
    return money(assessment.inputs.budget, assessment.inputs.currency)


def promise(assessment: DistrictsAssessment) -> str:
    """Say, as a clause, which districts the budget gets within their limits."""
    served = _some(assessment, int(assessment.details.prospect.town.served.sum()))
    values = {"budget": _budget(assessment), "districts": served}
    if assessment.status == "safe":
        return _("{budget} a year can keep {districts} within the limits", **values)
    return _("{budget} a year can bring {districts} within the limits", **values)


def obstacle(assessment: DistrictsAssessment) -> str:
    """Say, as a clause, how the budget falls short."""
    town, short = assessment.details.prospect.town, assessment.details.shortfall
    budget = _budget(assessment)
    if town.each("upkeep").sum() > town.budget:
        return _("{budget} a year does not pay for the dovecotes already open", budget=budget)
    if short is None:
        return _("checking whether {budget} a year can keep the limits", budget=budget)
    if short.stuck:
        names = names_at(assessment, short.stuck)
        return _(
            "at any budget, nothing was found that gets {districts} within the limits",
            districts=names,
        )
    if not serves_any(assessment):
        names = names_at(assessment, short.waiting)
        return _("{budget} a year is too little for {districts}", budget=budget, districts=names)
    served = int(town.served.sum()) - len(short.waiting)
    values = {"budget": budget, "districts": _some(assessment, served)}
    if assessment.inputs.confidence:
        return _("{budget} a year serves only {districts}, with a margin for bad luck", **values)
    return _("{budget} a year is enough for only {districts}", **values)


def serves_any(assessment: DistrictsAssessment) -> bool:
    """Tell whether the budget's best effort orders anything, in any district."""
    town, short = assessment.details.prospect.town, assessment.details.shortfall
    return bool(short and (short.best.amounts > town.standing).any())


def order(assessment: DistrictsAssessment, amounts: Array) -> str:
    """Word a year's orders for the whole city, and name the one or two sites of new dovecotes."""
    built = assessment.details.prospect.town.standing[:, 0]
    dovecotes, dosed, trapped, cuts = amounts.reshape(-1, 4).T
    housing = dovecote_order(round(dovecotes.sum()), round(built.sum()))
    if len(built) > 1 and 0 < len(sites := np.flatnonzero(dovecotes > built)) <= MOST_SITES_NAMED:
        number, names = round((dovecotes - built).sum()), names_at(assessment, sites)
        housing = ngettext(
            "open {n} dovecote in {names}", "open {n} dovecotes in {names}", number, names=names
        )
    cut = _("cut food by {share}", share=exact_percent(cuts.max()))
    if len({*cuts}) > 1:
        cut = _("cut food by up to {share}", share=exact_percent(cuts.max()))
    parts = [
        (dovecotes, housing),
        (dosed, _("dose {birds}", birds=amount(dosed.sum(), BIRDS))),
        (trapped, _("trap {birds}", birds=amount(trapped.sum(), BIRDS))),
        (cuts, cut),
    ]
    return listed(text for each, text in parts if each.any()) or _("nothing is needed")


def where(assessment: DistrictsAssessment) -> str:
    """Say in which districts the first year has orders; "" if in none, or there is only one."""
    if not assessment.plan or len(assessment.inputs.rows) == 1:
        return ""
    places = np.flatnonzero(assessment.plan.amounts[0].reshape(-1, 4).any(axis=1))
    if len(places) > MOST_NAMED:
        return _("In {number} districts.", number=count(len(places)))
    return _("In {names}.", names=names_at(assessment, places)) if len(places) else ""


def aim(assessment: DistrictsAssessment) -> str:
    """State a motion's aim: the limits, the districts outside them today, and the city's birds."""
    town, due = assessment.details.prospect.town, assessment.judged_years[0]
    path, today = assessment.projections[ADVISED], assessment.quantities[0].today
    outside = np.flatnonzero(~town.holds(town.start.sum(axis=1)))
    return paragraph(
        _(
            "The aim is to have {districts} within the limits in the table from {date} on.",
            districts=_some(assessment, int(town.served.sum())),
            date=clock_of(assessment).date(due),
        ),
        _("Outside them today: {names}.", names=names_at(assessment, outside))
        if 0 < len(outside) < len(town)
        else "",
        _(
            "The whole city should then have about {birds}, against {today} today.",
            birds=rounded_birds(np.interp(due, path.times, path.totals[:, 0])),
            today=count(today),
        )
        if len(outside)
        else "",
        _(
            "Set to wait, with no orders or limits: {names}.",
            names=names_at(assessment, town.waiting),
        )
        if town.waiting
        else "",
    )


def left_alone(assessment: DistrictsAssessment) -> str:
    """Say how many districts are outside their limits at the end, if nothing is done."""
    outlook = assessment.details.prospect
    town, date = outlook.town, clock_of(assessment).date(outlook.years)
    birds = town.monthly(0 * town.idle(1), outlook.years)[-1, :, :2].sum(axis=-1)
    within = (town.each("floor") <= birds) & (birds <= town.each("ceiling") * (1 + 1e-5))
    if not (outside := int((~within).sum())):
        return _("Left alone, every district is within its limits in {date}.", date=date)
    values = {"districts": _some(assessment, outside), "date": date}
    return _("Left alone, numbers are outside the limits in {districts} in {date}.", **values)


def _unplanned(assessment: DistrictsAssessment) -> Iterator[str]:
    town, short = assessment.details.prospect.town, assessment.details.shortfall
    assert short
    currency = assessment.inputs.currency
    if (upkeep := town.each("upkeep").sum()) > town.budget:
        yield _(
            "The open dovecotes alone cost {cost} a year. Close some, or raise the budget.",
            cost=money(upkeep, currency),
        )
        return
    if too_many := [p for p, birds in short.stuck.items() if birds > town.ceilings[p]]:
        place = max(too_many, key=lambda each: short.stuck[each] / town.ceilings[each])
        yield _(
            "With every measure allowed there, {name} still has about {birds}, against its "
            "ceiling of {ceiling}.",
            name=assessment.inputs.names[place],
            birds=amount(math.ceil(short.stuck[place]), BIRDS),
            ceiling=count(town.ceilings[place]),
        )
        if assessment.inputs.confidence:
            yield _("A ceiling must be well over that number, to allow for bad luck.")
        if place in town.borders.pairs:
            yield _("Lower ceilings next door may help a little.")
    if too_few := short.stuck.keys() - too_many:
        yield _("The floor cannot be kept in {names}.", names=names_at(assessment, too_few))
    if short.waiting - short.stuck.keys() and serves_any(assessment):
        names = names_at(assessment, short.waiting)
        yield _("The best use of this budget leaves {names} to wait.", names=names)
        rank, served = np.array(town.priorities), town.without(short.waiting).served
        if len(first := np.flatnonzero(served & (rank < rank[[*short.waiting]].max()))):
            yield _("Served first, by priority: {names}.", names=names_at(assessment, first))
    if short.least_budget:
        yield _(
            "From {budget} a year there is a programme for all, though only if nothing goes wrong.",
            budget=money(short.least_budget, currency),
        )


def advice(assessment: DistrictsAssessment) -> str:
    """Say what to buy this year, or why there is no programme; "" until one has been sought."""
    if (plan := assessment.plan) is None:
        return paragraph(*_unplanned(assessment)) if assessment.details.shortfall else ""
    if not plan.amounts.any():
        return _("Nothing needs to be bought. Count again in a year.")
    first = _(
        "{when}: {order}.", when=THIS_PERIOD["year"], order=order(assessment, plan.amounts[0])
    )
    assert plan.costs is not None
    held = _(
        "After the programme, holding about {birds} costs about {cost} a year, for good.",
        birds=rounded_birds(plan.totals[-1, 0]),
        cost=money(
            plan.amounts[-1] @ assessment.details.prospect.town.prices.ravel(),
            assessment.inputs.currency,
            True,
        ),
    )
    return paragraph(first, held if plan.amounts[-1].any() else "")


def _expected_outside(futures: PlacesOutlook) -> str:
    number = digits(futures.outside, ".1f" if futures.outside < 10 else ".0f")
    return _("On average, {number} districts break a limit at some time.", number=number)


def chance_tile(assessment: DistrictsAssessment, usual: Tile, futures: PlacesOutlook) -> Tile:
    """Reword the tile of the chance, which is that of the least sure district."""
    period = judged_period(assessment)
    notes = [_("Or better in each district, {period}.", period=period), _expected_outside(futures)]
    if assessment.details.prospect.town.waiting:
        notes[0] = _("Or better in each district that is served, {period}.", period=period)
    if assessment.unsure:
        name = assessment.inputs.names[int(futures.chances.argmin())]
        notes[0] = _("In {name}, the least sure district, {period}.", name=name, period=period)
    return replace(usual, notes=[*notes, *usual.notes[1:]])


def how_sure(assessment: DistrictsAssessment, futures: PlacesOutlook) -> str:
    """Say how sure the least sure district is, and all of them together."""
    return paragraph(
        _(
            "Then follow the rule at each count. The least sure district, {name}, keeps its limits "
            "in {chance} simulated futures, {period}. All keep theirs at once in {together}.",
            name=assessment.inputs.names[int(futures.chances.argmin())],
            chance=in_100(futures.chances.min()),
            period=judged_period(assessment),
            together=in_100(futures.together),
        ),
        _(
            "The confidence required is {asked}, but no surer advice was found.",
            asked=in_100(assessment.inputs.confidence),
        )
        if assessment.unsure
        else "",
    )
