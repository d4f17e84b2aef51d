"""The cards of the map: the districts in colour, their table, and one district's own plot."""

from typing import Any

from components.plots.places import places_figure, without_outline
from components.text.language import _, listed, paragraph
from components.views.cards import Card
from components.views.form import Choice, Slider
from components.views.view import Panel
from models.core.messages import N_
from models.districts import DistrictInputs
from models.districts.model import Details, DistrictsAssessment
from pages.districts.by_district import ByDistrict
from pages.districts.colourings import COLOURINGS, last_year, year_shown
from pages.districts.district import district_panel
from pages.districts.tables import districts_panel


def map_panel(assessment: DistrictsAssessment) -> Panel:
    """Colour the districts for one year, on a map or else as bars."""
    districts, inputs = ByDistrict(assessment), assessment.inputs
    colouring, title, note = COLOURINGS[inputs.map_shows](districts, year_shown(districts))
    notes = [districts.caveat, note]
    if len(missing := without_outline(colouring, inputs.outlines)) == len(inputs.names):
        notes.append(_("The districts have no outlines, so they are drawn as bars."))
        if any(flock.assumed for flock in inputs.flocks):
            notes.append(_("A count with * is assumed: it was not made in that district."))
    elif missing:
        notes.append(_("Not on the map, for want of an outline: {names}.", names=listed(missing)))
    figure = places_figure(colouring, inputs.outlines, inputs.map_place, _("District"))
    title = title if assessment.depth else _("First try: {title}", title=title)
    return Panel(paragraph(*notes), figure, title=title)


def slider_sizes(assessment: DistrictsAssessment) -> dict[str, float]:
    """Return the year that the map shows, and the last one to which its slider goes."""
    districts = ByDistrict(assessment)
    return {"map_year": year_shown(districts), "last_year": max(last_year(districts), 1)}


LEADING: dict[str, Any] = {"redrawn": True, "leads": True, "reported": False}
CARDS: list[Card[DistrictInputs, Details]] = [
    Card(
        "map",
        N_("The districts on a map"),
        map_panel,
        controls=[Choice("map_shows"), Slider("map_year", high=1, per="last_year")],
        hint=N_("Click a district."),
        places="map",
        **LEADING,
    ),
    Card("district", N_("One district"), district_panel, redrawn=True, places="plot"),
    Card(
        "districts",
        N_("District by district"),
        districts_panel,
        wide=True,
        places="table",
        **LEADING,
    ),
]
