"""Read what a table of places says otherwise than the log: its counts, and what is built."""

from datetime import date

import numpy as np

from models.core.followup.by_place import ByPlace
from models.core.followup.log import CountEntry
from models.core.followup.place_entries import Said, said_in, stated_by_place
from models.core.followup.programme import Programme
from models.core.followup.recording import check_year, years_ahead
from models.core.followup.replay import programme_of
from models.core.model import AnyModel
from models.core.population import AnyPopulation
from models.core.uncertainty.inputs import UncertainInputs


def _differences(typed: ByPlace, recorded: ByPlace) -> Said:
    """Return only the numbers that differ from the record's."""
    # A place whose cell is blank has a share of the whole, which is no count.
    changed = ~np.isclose(typed.counts, recorded.counts, 1e-9, 1e-6) & ~typed.shared
    changed |= recorded.shared & ~typed.shared
    built = np.where(typed.built != recorded.built, typed.built, np.nan)
    whole = typed.whole if typed.whole != recorded.whole else None
    return Said(np.where(changed, typed.counts, np.nan), built, whole)


def _year(now: AnyPopulation, programme: Programme, due_on: date | None) -> int:
    """Return the year that new numbers are for: as dated, or else that of a count that is due."""
    (year, month), latest = now.count_date(), programme.latest
    if due_on and (year, month) == (latest.year, latest.month):
        return programme.year_due(due_on)
    return max(year, latest.year)


def typed_entries(
    model: AnyModel, now: AnyPopulation, recorded: UncertainInputs, due_on: date | None
) -> list[CountEntry]:
    """List the entries for what the scenario `now` says otherwise than the `recorded` inputs.

    New counts are for a new year if they are dated so, or were typed on a day `due_on` which a
    count is due. A place whose number was left as it was is then taken not to have been counted.
    """
    programme, scenario = programme_of(recorded), model.at(recorded)
    assert programme and now.by_place and scenario.by_place
    new, latest = _differences(now.by_place, scenario.by_place), programme.latest
    counted = new.whole is not None or not np.isnan(new.counts).all()
    year = _year(now, programme, due_on if counted else None)
    month = now.count_date()[1] if now.count_date()[0] >= latest.year else latest.month
    passed, known = list[CountEntry](), latest
    if year > latest.year:
        check_year(programme, year)
        *passed, known = years_ahead(model, recorded, year)
    elif year == programme.first.year:  # What stood built before any work is one of the terms.
        new = Said(new.counts, new.done * np.nan, new.whole)
    if known is latest and not counted and np.isnan(new.done).all() and month == latest.month:
        return []
    old, whole = said_in(known), new.whole
    counts = np.where(np.isnan(new.counts), old.counts, new.counts)
    counts[now.by_place.shared] = np.nan
    if now.by_place.shared.any() and known is latest:
        whole = now.by_place.whole
    elif not np.isnan(counts).all():  # The counts by place then hold, and set the estimates.
        whole = None
    if whole is None and np.isnan(counts).all():
        whole = float(now.by_place.counts.sum())
    said = Said(counts, np.where(np.isnan(new.done), old.done, new.done), whole)
    fields = stated_by_place(scenario, Programme([*programme.entries, *passed]), known, said)
    fields |= {"month": month, "confirmed": known.confirmed and not counted}
    return [*passed, known.model_copy(update=fields)]
