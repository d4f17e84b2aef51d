"""Warnings about what a programme by district rests on."""

from collections.abc import Iterator
from dataclasses import dataclass

from models.city.dynamics import DOVECOTES
from models.city.warnings import MOST_DOVECOTES_SEEN, about_prices
from models.core.arrays import Array
from models.core.warnings import InputWarning
from models.districts.inputs import DistrictInputs

CROWDED = 3  # Times a district's birds with no management.


@dataclass(frozen=True)
class SplitCount(InputWarning):
    """The districts with these `names` have no count, but a share of the city's, split `by`."""

    names: tuple[str, ...]
    by: str


@dataclass(frozen=True)
class NotCounted(InputWarning):
    """The last review did not count the districts with these `names`, so it estimated them."""

    names: tuple[str, ...]


@dataclass(frozen=True)
class UnusedCount(InputWarning):
    """Every district has a count, and their `sum` is not the count for the whole city."""

    sum: float


class NoNeighbours(InputWarning):
    """No district has a neighbour, so no birds move between them."""


@dataclass(frozen=True)
class CrowdedDistricts(InputWarning):
    """The districts with these `names` have far more birds than they have room for."""

    names: tuple[str, ...]


@dataclass(frozen=True)
class ManySites(InputWarning):
    """The programme opens a `number` of dovecotes that no city is known to have run."""

    number: int


def about_inputs(inputs: DistrictInputs) -> Iterator[InputWarning]:
    """Yield the warnings on counts that were not made, and on missing neighbours."""
    if split := tuple(row.name for row in inputs.rows if row.birds is None):
        yield SplitCount(split, inputs.split_by)
    if guessed := tuple(name for name in inputs.names if name in inputs.uncounted):
        yield NotCounted(guessed)
    if crowded := tuple(f.name for f in inputs.flocks if f.today > CROWDED * f.unmanaged):
        yield CrowdedDistricts(crowded)
    counted = sum(flock.counted for flock in inputs.flocks)
    if inputs.birds is not None and abs(counted - inputs.birds) >= 1 and not inputs.first_counts:
        yield UnusedCount(counted)
    if len(inputs.rows) > 1 and inputs.exchange and not any(map(any, inputs.neighbours)):
        yield NoNeighbours()


def about_programme(inputs: DistrictInputs, amounts: Array) -> Iterator[InputWarning]:
    """Yield the warnings that apply to a programme's `amounts`."""
    yield from about_prices(inputs, amounts)
    number, built = amounts[-1, :, DOVECOTES].sum(), sum(r.open_dovecotes or 0 for r in inputs.rows)
    capped = inputs.max_dovecotes is not None or all(
        r.max_dovecotes is not None for r in inputs.rows
    )
    if number > max(MOST_DOVECOTES_SEEN, built) and not capped:
        yield ManySites(int(number))
