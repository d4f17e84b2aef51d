"""Each district's figures under the programme that is shown, for the map and the tables."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from components.text.dates import Clock, clock_of
from components.text.language import _, ngettext, sentence
from components.text.numbers import amount, percent
from models.city.model import BIRDS
from models.core.arrays import Array, Mask
from models.core.places.futures import Places
from models.core.places.outlines import flat_shapes
from models.districts import DistrictInputs
from models.districts.model import DistrictsAssessment
from pages.districts.shown import Shown, shown


@dataclass(frozen=True)
class ByDistrict:
    """An assessment, read district by district. Arrays and lists are in the table's order."""

    assessment: DistrictsAssessment

    @property
    def inputs(self) -> DistrictInputs:
        """The scenario's inputs."""
        return self.assessment.inputs

    @cached_property
    def programme(self) -> Shown:
        """The programme that the page shows."""
        return shown(self.assessment)

    @cached_property
    def dates(self) -> Clock:
        """The clock that dates the years."""
        return clock_of(self.assessment)

    @cached_property
    def ceilings(self) -> Array:
        """Each district's ceiling, even if it waits."""
        return np.array([flock.ceiling for flock in self.inputs.flocks], dtype=float)

    @cached_property
    def areas(self) -> Array:
        """Each district's area in km², from the table or else its outline; NaN with neither."""
        drawn = {name: shape.area for name, shape in flat_shapes(self.inputs.outlines).items()}
        return np.array([row.area or drawn.get(row.name, np.nan) for row in self.inputs.rows])

    def statuses(self, year: int) -> list[str]:
        """List whether each district is "within", "above", "below" or "waiting" at a count."""
        floors = np.array([flock.floor for flock in self.inputs.flocks], dtype=float)
        limits, birds = Places(np.asarray, floors, self.ceilings), self.programme.birds[year]
        waits = np.isin(np.arange(len(birds)), list(self.programme.waiting))
        cases = [waits, self.programme.town.holds(birds), limits.above(birds), limits.below(birds)]
        words = np.select(cases, ["waiting", "within", "above", "below"], "within")
        return [str(word) for word in words]

    def chances(self, year: int | None = None) -> Array:
        """Return each district's chance to keep its limits at a count, or from the deadline on.

        It is NaN until the futures are simulated, and for a district that is set to wait.
        """
        if (futures := self.programme.futures) is None:
            return np.full(len(self.ceilings), np.nan)
        last = len(futures.within) - 1
        chances = futures.chances if year is None else futures.within[min(year, last)]
        return np.where(self.programme.town.served, chances, np.nan)

    @property
    def neediest(self) -> int:
        """The place of the district that most needs attention.

        That is the one furthest over its ceiling at the deadline; or else the least sure to keep
        its limits; or, while that is unknown, the one furthest over its ceiling today.
        """
        birds, served = self.programme.birds, self.programme.town.served
        late = served & (np.array(self.statuses(self.programme.due)) != "within")
        if late.any():
            return int(np.where(late, birds[self.programme.due] / self.ceilings, -1).argmax())
        if not np.isnan(chances := self.chances()).all():
            return int(np.nanargmin(chances))
        return int(np.where(served, birds[0] - self.ceilings, -np.inf).argmax())

    @property
    def chosen(self) -> int | None:
        """The place of the district that the user has opened, if it is still in the table."""
        names, name = self.inputs.names, self.inputs.map_place
        return names.index(name) if name in names else None

    @property
    def opened(self) -> int:
        """The place of the district whose own card is shown."""
        return self.neediest if self.chosen is None else self.chosen

    @property
    def caveat(self) -> str:
        """The sentence that says that the programme is not the advice; empty if it is."""
        if not self.assessment.depth:
            return _("This is only a first try, while the advice is worked out.")
        if self.assessment.plan is None:
            return _("This is the best that the budget can do, and is not advised.")
        return ""


def orders_in_words(amounts: Array) -> list[str]:
    """Word one district's orders for a year, leaving out each measure that it does not use."""
    dovecotes, dosed, trapped, cut = amounts
    texts = [
        ngettext("{n} dovecote open", "{n} dovecotes open", round(dovecotes)),
        sentence(_("dose {birds}", birds=amount(dosed, BIRDS))),
        sentence(_("trap {birds}", birds=amount(trapped, BIRDS))),
        sentence(_("cut food by {share}", share=percent(cut))),
    ]
    return [text for text, used in zip(texts, in_use(amounts), strict=True) if used]


def in_use(amounts: Array) -> Mask:
    """Mark the orders, by [..., measure], that are large enough to be written as more than 0."""
    return amounts > [0.5, 0.5, 0.5, 0.0005]
