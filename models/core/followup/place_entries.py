"""Build the entry for a year in many places, with an estimate for each that was not counted."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from models.core.arrays import Array
from models.core.followup.amounts import WHOLE, checked_amount, unknown_measure
from models.core.followup.figures import MOST_AMOUNT, read, written
from models.core.followup.log import CountEntry
from models.core.followup.place_log import PlaceYear
from models.core.followup.place_names import places_named
from models.core.followup.programme import Programme
from models.core.followup.progress import NOTABLE
from models.core.inputs import InputError
from models.core.messages import N_, labelled
from models.core.population import AnyPopulation
from models.core.splitting import whole_parts

# By name, or in the plan's order with None for no count; or one number for all the places.
GivenCounts = Mapping[str, float | None] | Sequence[float | None]
NONE_COUNTED = N_("At least one count is needed.")


@dataclass(frozen=True, eq=False)
class Said:
    """What is said of a year: `counts` by place, and what was `done` by [place, measure].

    NaN is not known. The places with no count share what the others leave of any `whole`.
    """

    counts: Array
    done: Array
    whole: float | None = None


def said_in(entry: CountEntry) -> Said:
    """Return what an entry says, without its estimates."""
    assert entry.places
    counts = entry.places.counted
    whole = entry.counts[0] if entry.counts and np.isnan(counts).all() else None
    return Said(counts, read(entry.places.done), whole)


def _counts(names: Sequence[str], known: Said, given: GivenCounts) -> tuple[Array, float | None]:
    counts, numbers = known.counts.copy(), given.values() if isinstance(given, Mapping) else given
    if isinstance(given, Mapping):
        places: Iterable[int] = places_named(given, names, "counts")
    elif len(given) == len(names):
        places = range(len(names))
    elif len(given) == 1:
        return counts * np.nan, checked_amount(given[0], "counts")
    else:
        fault = N_("Give them by name, or all {number} in the table's order.", number=len(names))
        raise InputError({"counts": fault})
    for place, n in zip(places, numbers, strict=True):
        counts[place] = np.nan if n is None else checked_amount(n, "counts", of=names[place])
    if np.isnan(counts).all():
        raise InputError({"counts": NONE_COUNTED})
    return counts, None


def _done(programme: Programme, known: CountEntry, given: Mapping[str, Any]) -> Array:
    """Lay the amounts that are `given`, by place and then by measure, over those `known`."""
    assert known.places
    plan, names, done = programme.plan, programme.places, read(known.places.done).copy()
    keys = [measure.key for measure in plan.measures]
    by_place = {name: own for name, own in given.items() if isinstance(own, Mapping)}
    for key in (key for key in given if key not in by_place and given[key] is not None):
        # A sum for all the places says where the work was done only if it is the one ordered.
        ordered = dict(zip(keys, known.ordered, strict=False)).get(key)
        if ordered is None or abs(checked_amount(given[key], key) - ordered) > 1e-4:
            fault = N_("Give each amount with its place and its measure.")
            raise InputError({"done": fault})
        done[:, keys.index(key)] = read(known.places.ordered)[:, keys.index(key)]
    for place, own in zip(places_named(by_place, names, "done"), by_place.values(), strict=True):
        for key, value in own.items():
            if key not in keys:
                raise unknown_measure(key, keys)
            at = keys.index(key)
            most = 1 if plan.measures[at].is_share else MOST_AMOUNT
            amount = np.nan if value is None else checked_amount(value, key, most, names[place])
            if plan.terms.building[at] and amount % 1 > 0:
                fault = N_("It must be {wanted}.", wanted=WHOLE)
                raise InputError({key: labelled(names[place], fault)})
            done[place, at] = amount
    return done


def said_with(
    programme: Programme, known: CountEntry, counts: GivenCounts | None, done: Mapping[str, Any]
) -> Said:
    """Check the counts and amounts that are given for a year, and lay them over those `known`."""
    old = said_in(known)
    numbers, whole = (
        (old.counts, old.whole) if counts is None else _counts(programme.places, old, counts)
    )
    return Said(numbers, _done(programme, known, done), whole)


def _expected(scenario: AnyPopulation, programme: Programme, entry: CountEntry) -> Array:
    """Return each place's number in an entry's year, from the count before and the work since."""
    assert scenario.by_place
    if entry.year == programme.first.year:
        return programme.place_counts[entry.year].animals
    last = max(year for year in programme.counts if year < entry.year)
    # Any count will do to close the year, since only its work is read.
    closed = entry.model_copy(update={"counts": programme.counts[last]})
    work = Programme([*programme.entries, closed]).place_work
    amounts = np.nan_to_num([work[year].done for year in range(last, entry.year)])
    return scenario.by_place.after(programme.place_counts[last].animals, amounts)


def _estimates(said: Said, expected: Array, scaled: bool) -> Array:
    """Return the number of each place with no count.

    If `scaled`, they stand to their `expected` numbers as the counted places together do. A place
    that is far from most of the others has had troubles of its own, and is left out of that.
    """
    missing = np.isnan(said.counts)
    counted, planned = said.counts[~missing].sum(), expected[~missing].sum()
    if said.whole is not None and missing.any():
        return np.array(whole_parts(max(said.whole - counted, 0), expected[missing].tolist()))
    ratios = said.counts / expected.clip(1)
    if (~missing).sum() > 2 and (usual := abs(ratios - np.nanmedian(ratios)) <= NOTABLE).any():
        counted, planned = said.counts[usual].sum(), expected[usual].sum()
    return (expected[missing] * (counted / planned if scaled and planned >= 1 else 1)).round()


def stated_by_place(
    scenario: AnyPopulation, programme: Programme, known: CountEntry, said: Said
) -> dict[str, Any]:
    """Return the fields `places`, `counts` and `done` that put what is `said` into an entry."""
    terms = programme.terms_in(known.year - 1).places
    assert known.places and terms
    places = known.places.model_copy(update={"done": written(said.done)})
    fields: dict[str, Any] = {"done": terms.summed(said.done), "counts": None, "places": places}
    missing = np.isnan(said.counts)
    if missing.all() and said.whole is None:
        return fields
    numbers = said.counts.copy()
    if missing.any():
        expected = _expected(scenario, programme, known.model_copy(update={"places": places}))
        numbers[missing] = _estimates(said, expected, known.year > programme.first.year)
    places = places.model_copy(update={"counts": written(np.column_stack([numbers, missing]))})
    return fields | {"counts": (float(places.animals.sum()),), "places": places}


def blank_year(scenario: AnyPopulation, programme: Programme, ordered: Array | None) -> PlaceYear:
    """Return a year of which only the amounts `ordered` are known, and perhaps not those."""
    assert scenario.by_place
    built = scenario.by_place.built
    blank = np.full(built.shape, np.nan)
    amounts = blank if ordered is None else ordered.reshape(built.shape)
    # What a change of terms has opened or closed since the count is not left to be assumed.
    done = np.where(built != programme.built_by_place, np.fmax(amounts, built), blank)
    return PlaceYear(ordered=written(amounts), done=written(done))
