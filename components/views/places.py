"""A model's results by place, as its page hands them to a spreadsheet or a GeoJSON file."""

from dataclasses import dataclass

from components.views.table import Table
from models.core.places.outlines import Outlines


@dataclass(frozen=True)
class PlaceResults:
    """Results by place. The first column of each table has the places' names.

    Attributes:
        overall: A row for each place. Its `fold` names its sheet.
        yearly: A row for each place and year. Its `fold` names its sheet.
        outlines: The outlines of the places that have one.
        note: What a reader must know about these results, in whole sentences.
    """

    overall: Table
    yearly: Table
    outlines: Outlines
    note: str = ""
