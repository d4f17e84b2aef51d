"""The ways to colour the districts: by status, density, orders, cost or chance."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from components.plots import shades, theme
from components.plots.places import Colouring, Spot
from components.plots.shades import Shade
from components.text.language import _, say
from components.text.numbers import amount, count, in_100, money, plain
from components.text.places import few_names
from models.city.dynamics import DOVECOTES
from models.city.model import BIRDS
from models.core.arrays import Array
from models.core.messages import N_
from pages.districts.by_district import ByDistrict, in_use, orders_in_words

YEARLONG = ("orders", "cost")  # These are for the year that follows a count.
NO_ORDERS = Shade(N_("No orders"), "#ffffff")
MAIN_MEASURES = (
    Shade(N_("Dovecotes"), "#c583a9"),
    Shade(N_("Contraceptive feed"), "#f0c050", hatched=True),
    Shade(N_("Trapping"), theme.SHADES[5]),
    Shade(N_("Campaign"), theme.SHADES[1]),
)
ALSO = (N_("Also dovecotes"), N_("Also feed"), N_("Also trapping"), N_("Also a campaign"))


class Coloured(NamedTuple):
    """A colouring of the districts, with its card's title and a note on how to read it."""

    colouring: Colouring
    title: str
    note: str


def last_year(districts: ByDistrict) -> int:
    """Return the last year, from today's count, that the chosen colouring can show."""
    return len(districts.programme.amounts) - (districts.inputs.map_shows in YEARLONG)


def year_shown(districts: ByDistrict) -> int:
    """Return the map's year. A blank is this year for orders and cost, or else the deadline."""
    usual = 0 if districts.inputs.map_shows in YEARLONG else districts.programme.due
    year = districts.inputs.map_year
    return min(usual if year is None else year, last_year(districts))


def _spots(
    districts: ByDistrict,
    year: int,
    values: Array,
    colours: Sequence[Shade],
    lines: Sequence[Sequence[str]],
) -> list[Spot]:
    """Make each district's spot. Its tooltip has its own `lines`, and then its birds and limits."""
    spots, date = [], districts.dates.date(year)
    each = districts.inputs.flocks, districts.programme.birds[year], values, colours, lines
    for flock, birds, value, shade, own in zip(*each, strict=True):
        tip = [
            *own,
            _("{birds} in {date}", birds=amount(round(birds), BIRDS), date=date),
            _("Limits: {low} to {high}", low=count(flock.floor), high=count(flock.ceiling)),
            *([_("Count is assumed")] if flock.assumed else []),
        ]
        spots.append(Spot(flock.name, shade, float(value), tip, flock.assumed))
    return spots


def _status(districts: ByDistrict, year: int) -> Coloured:
    statuses, date = districts.statuses(year), districts.dates.date(year)
    colours = [shades.STATUSES[status] for status in statuses]
    shares = 100 * districts.programme.birds[year] / districts.ceilings
    spots = _spots(districts, year, shares, colours, [[say(shade.label)] for shade in colours])
    legend = [shades.WITHIN, shades.ABOVE, shades.BELOW]
    label, mark = _("Birds, as % of the ceiling"), (100, _("Ceiling"))
    note = _(
        "Within their limits in {date}, if nothing goes wrong: {number} of {all}.",
        date=date,
        number=count(statuses.count("within")),
        all=count(len(statuses)),
    )
    title = _("Status in {date}", date=date)
    return Coloured(Colouring(spots, legend, label, mark=mark), title, note)


def _density(districts: ByDistrict, year: int) -> Coloured:
    unknown, date = np.isnan(districts.areas), districts.dates.date(year)
    label, title = _("Birds a km²"), _("Birds a km² in {date}", date=date)
    note, values = _("This is for when nothing goes wrong."), districts.programme.birds
    if unknown.all():
        label, title = _("Birds"), _("Birds in {date}", date=date)
        note = _("A density needs areas or outlines. There are none, so this shows the birds.")
    else:
        values = values / districts.areas
    if unknown.any() and not unknown.all():
        names = [districts.inputs.names[place] for place in np.flatnonzero(unknown)]
        note = _("With no area, and so no density: {names}.", names=few_names(names))
    # One scale serves all the years, so that a colour keeps its meaning as the slider moves.
    grades = shades.even_grades(values.ravel().tolist(), plain)
    lines = [
        [] if blank else [_("{birds} a km²", birds=amount(value, BIRDS))]
        for value, blank in zip(values[year], unknown, strict=True)
    ]
    spots = _spots(districts, year, values[year], [*map(grades.of, values[year])], lines)
    return Coloured(Colouring(spots, grades.shades, label), title, note)


def _spending(districts: ByDistrict, year: int, colours: Sequence[Shade]) -> Colouring:
    """Colour the districts for a year's orders, with those and their cost in each tooltip."""
    programme, currency = districts.programme, districts.inputs.currency
    lines = [
        [*orders_in_words(amounts), _("Cost: {cost}", cost=money(cost, currency))]
        for amounts, cost in zip(programme.amounts[year], programme.costs[year], strict=True)
    ]
    spots = _spots(districts, year, programme.costs[year], colours, lines)
    return Colouring(spots, [], _("Cost a year ({currency})", currency=currency))


def _idle(districts: ByDistrict, place: int) -> Shade:
    return shades.WAITING if place in districts.programme.waiting else NO_ORDERS


def _orders(districts: ByDistrict, year: int) -> Coloured:
    programme, date = districts.programme, districts.dates.date(year)
    used, spent = in_use(programme.amounts[year]), programme.amounts[year] * programme.town.prices
    spent[:, DOVECOTES] += programme.costs[year] - spent.sum(axis=1)  # Their building.
    mains = np.where(used, spent, -1).argmax(axis=1)
    colours = [
        MAIN_MEASURES[main] if used[place].any() else _idle(districts, place)
        for place, main in enumerate(mains)
    ]
    colouring = _spending(districts, year, colours)
    spots = [
        replace(spot, badges=[int(other) for other in np.flatnonzero(own) if other != main])
        for spot, own, main in zip(colouring.spots, used, mains, strict=True)
    ]
    legend = [shade for shade in MAIN_MEASURES if shade in colours]
    return Coloured(
        replace(colouring, spots=spots, shades=legend, badges=ALSO),
        _("Orders from {date}", date=date),
        _("A district's colour is its costliest measure. Any other measure has a mark."),
    )


def _cost(districts: ByDistrict, year: int) -> Coloured:
    costs, currency = districts.programme.costs, districts.inputs.currency
    grades = shades.even_grades(costs.max(axis=0).tolist(), plain)
    used = in_use(districts.programme.amounts[year])
    colours = [
        grades.of(cost) if used[place].any() else _idle(districts, place)
        for place, cost in enumerate(costs[year])
    ]
    date = districts.dates.date(year)
    return Coloured(
        replace(_spending(districts, year, colours), shades=grades.shades),
        _("Cost a year from {date} ({currency})", date=date, currency=currency),
        _("The whole city spends {cost} in that year.", cost=money(costs[year].sum(), currency)),
    )


def _chance(districts: ByDistrict, year: int) -> Coloured:
    from_deadline, date = districts.inputs.map_year is None, districts.dates.date(year)
    chances = districts.chances(None if from_deadline else year)
    grades = shades.chance_grades(wanted := districts.inputs.confidence)
    colours = [
        shades.WAITING if place in districts.programme.waiting else grades.of(chance)
        for place, chance in enumerate(chances)
    ]
    lines = [[] if np.isnan(c) else [_("Chance: {chance}", chance=in_100(c))] for c in chances]
    spots = _spots(districts, year, 100 * chances, colours, lines)
    mark = (100 * wanted, _("The chance asked for")) if wanted else None
    colouring = Colouring(spots, grades.shades[::-1], _("Chance (%)"), (), mark, least_first=True)
    title = _("Chance in {date}", date=date)
    note = _("It is the chance of being within the limits at that one count.")
    if from_deadline:
        title = _("Chance from {date} on", date=date)
        note = _("It is the chance of keeping within the limits from the deadline on.")
    if districts.programme.futures is None:
        note = _("The chances are not known until the futures have been simulated.")
    return Coloured(colouring, title, note)


COLOURINGS: dict[str, Callable[[ByDistrict, int], Coloured]] = {
    "status": _status,
    "density": _density,
    "orders": _orders,
    "cost": _cost,
    "chance": _chance,
}
