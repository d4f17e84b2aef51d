"""The tables with a line for each district: on the page, and for a spreadsheet or a GIS."""

import numpy as np

from components.plots.shades import STATUSES
from components.text.language import _, paragraph
from components.views.places import PlaceResults
from components.views.table import Table, words
from components.views.view import Panel
from models.city.rule import MEASURES
from models.core.frames import Column
from models.districts.model import DistrictsAssessment
from pages.districts.by_district import ByDistrict, in_use
from pages.districts.programme import DISTRICT

STATUS = "status"


def _when_due(districts: ByDistrict) -> str:
    return _(
        "The orders and their cost are for the year from {today}. The status is for {date}, if "
        "nothing goes wrong; the chance is of keeping the limits from then on.",
        today=districts.dates.date(0),
        date=districts.dates.date(districts.programme.due),
    )


def _overall(districts: ByDistrict) -> Table:
    """Tabulate each district's birds, this year's orders and cost, and how it ends."""
    programme, flocks = districts.programme, districts.inputs.flocks
    columns = [
        DISTRICT,
        Column("birds", _("Birds today")),
        Column("ceiling", _("Ceiling")),
        *MEASURES,
        Column("cost", _("Cost"), unit=districts.inputs.currency),
        Column("at_deadline", _("Birds in {date}", date=districts.dates.date(programme.due))),
        Column("chance", _("Chance"), "chance", missing="–"),
        words(STATUS, _("Status")),
    ]
    figures = [np.array([f.today for f in flocks]), districts.ceilings, programme.amounts[0]]
    figures += [programme.costs[0], programme.birds[programme.due], districts.chances()]
    each = flocks, np.column_stack(figures).tolist(), districts.statuses(programme.due)
    rows = ([f.name, *row, STATUSES[status].label] for f, row, status in zip(*each, strict=True))
    return Table.of(columns, rows)


def districts_panel(assessment: DistrictsAssessment) -> Panel:
    """Give each district one line, with a column for each measure that any of them orders."""
    districts = ByDistrict(assessment)
    table, used = _overall(districts), in_use(districts.programme.amounts[0]).T
    unused = [measure for measure, each in zip(MEASURES, used, strict=True) if not each.any()]
    *others, birds, chance, status = (i for i, c in enumerate(table.columns) if c not in unused)
    kept = table.part([*others, status, birds, chance], "")  # The two that wrap are kept apart.
    assumed = {(row, 1) for row, flock in enumerate(districts.inputs.flocks) if flock.assumed}
    note = _("A count with * is assumed: it was not made in that district.") if assumed else ""
    lines = Table(kept.columns, kept.frame, opens="district", starred=assumed)
    return Panel(paragraph(districts.caveat, _when_due(districts), note), None, [lines])


def _yearly(districts: ByDistrict) -> Table:
    programme, years = districts.programme, range(len(districts.programme.amounts))
    columns = [DISTRICT, Column("year", _("Year"), "year"), words("from", _("Year from"))]
    columns += [Column("birds", _("Birds at its start")), *MEASURES]
    columns += [
        Column("cost", _("Cost"), unit=districts.inputs.currency),
        Column("total", _("Birds at its end")),
        Column("chance", _("Chance within limits at its end"), "chance"),
        words(STATUS, _("Status at its end")),
    ]
    dates, birds = [*map(districts.dates.date, years)], programme.birds
    ends = [(districts.chances(year + 1), districts.statuses(year + 1)) for year in years]
    rows = (
        [name, year + 1, dates[year], birds[year, place], *programme.amounts[year, place]]
        + [programme.costs[year, place], birds[year + 1, place], chances[place]]
        + [STATUSES[statuses[place]].label]
        for place, name in enumerate(districts.inputs.names)
        for year, (chances, statuses) in enumerate(ends)
    )
    return Table.of(columns, rows, fold=_("By district and year"))


def place_results(assessment: DistrictsAssessment) -> PlaceResults:
    """Gather every figure by district, and by district and year, for a file."""
    districts = ByDistrict(assessment)
    table, flocks = _overall(districts), assessment.inputs.flocks
    further = {
        Column("assumed", _("Count is assumed")): [flock.assumed for flock in flocks],
        Column("floor", _("Floor")): [flock.floor for flock in flocks],
        Column("area", _("Area (km²)"), "number"): districts.areas,
        Column("density", _("Birds a km² today")): districts.programme.birds[0] / districts.areas,
        Column("total_cost", _("Cost of all the years"), unit=assessment.inputs.currency): (
            districts.programme.costs.sum(axis=0)
        ),
    }
    frame = table.frame.assign(**{column.name: values for column, values in further.items()})
    overall = Table([*table.columns, *further], frame, _("By district"))
    note = paragraph(districts.caveat, _when_due(districts))
    return PlaceResults(overall, _yearly(districts), assessment.inputs.outlines, note)
