"""The card of one district: its birds over time, and its orders by year."""

import numpy as np

from components.plots import figures, theme
from components.plots.timeline import ADVISED_STYLE, Style, height, limits
from components.plots.traces import Figure
from components.text.language import _, paragraph
from components.text.numbers import in_100, percent
from components.views.table import Table, words
from components.views.view import Panel
from models.city.model import BIRDS
from models.city.rule import MEASURES
from models.core.assessment import Quantity
from models.core.frames import Column
from models.districts.model import DistrictsAssessment
from pages.districts.by_district import ByDistrict, in_use


def _style(assessment: DistrictsAssessment) -> Style:
    if assessment.plan:
        return ADVISED_STYLE
    if assessment.depth:
        return Style(_("The best for this budget"), theme.ORANGE, "dot")
    return Style(_("A first try on this budget"), theme.BLUE, "dot")


def _over_time(districts: ByDistrict, place: int) -> Figure:
    programme, flock = districts.programme, districts.inputs.flocks[place]
    years, origin, town = len(programme.amounts), districts.dates.origin, programme.town
    quantity = Quantity(_("Birds"), BIRDS, flock.today, flock.floor, flock.ceiling)
    style, traces = _style(districts.assessment), [limits(quantity, origin, origin + years)]
    paths = {
        Style(_("No action anywhere"), theme.MUTED, "dash"): (
            town.monthly(0 * town.idle(years))[:, place, :2].sum(axis=-1)
        ),
        style: programme.monthly[:, place],
    }
    reach = list(paths.values())
    if futures := programme.futures:
        low, high = futures.low[: years + 1, place], futures.high[: years + 1, place]
        share, counts = percent(districts.inputs.band_level, 0), origin + np.arange(len(low))
        label = _("{policy}, {share} range", policy=style.name, share=share)
        fill = theme.tint(style.colour, 0.17)
        traces.append(figures.ribbon(label, counts, low, high, fill, role="futures"))
        reach += [low, high]
    times = origin + np.arange(len(programme.monthly)) / 12
    traces += [each.line(np.column_stack([times, birds])) for each, birds in paths.items()]
    up = figures.axis(quantity.label, *height(quantity, reach))
    return figures.figure(traces, figures.time_axis(districts.dates, 0, years), up)


def _orders(districts: ByDistrict, place: int) -> Table:
    programme = districts.programme
    used = np.flatnonzero(in_use(programme.amounts[:, place]).any(axis=0))
    columns = [Column("year", _("Year"), "year"), *(MEASURES[measure] for measure in used)]
    columns += [
        Column("cost", _("Cost"), unit=districts.inputs.currency),
        Column("total", _("Birds at its end")),
    ]
    years = np.arange(len(programme.amounts))
    figures_by_year = programme.amounts[:, place, used], programme.costs[:, place]
    rows = np.column_stack([years + 1, *figures_by_year, programme.birds[1:, place]]).tolist()
    starts = words("year", _("Year from")), [*map(districts.dates.date, years.tolist())]
    return Table.of(columns, rows, dates=starts)


def _standing(districts: ByDistrict, place: int) -> str:
    """Say why a district waits, or else how sure it is to keep its limits."""
    if not districts.programme.town.served[place]:
        return _("It is set to wait, so its limits do not count.")
    if place in districts.programme.waiting:
        return _("It waits: the programme does not bring it within its limits in time.")
    if np.isnan(chance := districts.chances()[place]):
        return ""
    return _(
        "From {date} on, it keeps its limits in {chance} futures.",
        date=districts.dates.date(districts.programme.due),
        chance=in_100(chance),
    )


def district_panel(assessment: DistrictsAssessment) -> Panel:
    """Show the chosen district, or else the one that most needs attention."""
    districts = ByDistrict(assessment)
    flock = assessment.inputs.flocks[place := districts.opened]
    unchosen = _("No district is chosen, so this is the one that most needs attention.")
    summary = paragraph(
        unchosen if districts.chosen is None and len(assessment.inputs.flocks) > 1 else "",
        districts.caveat,
        _standing(districts, place),
        _("Its count is assumed: it was not made there.") if flock.assumed else "",
    )
    title = _("{name}: birds and orders", name=flock.name)
    return Panel(summary, _over_time(districts, place), [_orders(districts, place)], title=title)
