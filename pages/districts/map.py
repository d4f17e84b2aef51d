"""The cards of the map: the districts in colour, their table, and one district's own plot."""

from components.views.cards import Card
from models.districts import DistrictInputs
from models.districts.model import Details

CARDS: list[Card[DistrictInputs, Details]] = []
