"""Warnings about what a programme by district rests on."""

from collections.abc import Iterator
from dataclasses import dataclass

from models.city.dynamics import DOVECOTES
from models.city.warnings import MOST_DOVECOTES_SEEN, about_prices
from models.core.arrays import Array
from models.core.warnings import InputWarning
from models.districts.inputs import WITHIN_NOISE, DistrictInputs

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
class Waiting(InputWarning):
    """The districts with these `names` are set to wait. They have a `share` of today's birds."""

    names: tuple[str, ...]
    share: float


@dataclass(frozen=True)
class Outgrown(InputWarning):
    """The districts with these `names` have counted clearly more birds than at the start."""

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
    """Yield the warnings on districts that wait, on doubtful counts, and on missing neighbours."""
    each, firsts = list(zip(inputs.rows, inputs.flocks, strict=True)), dict(inputs.first_counts)
    if waiting := {row.name: flock.today for row, flock in each if row.waits}:
        yield Waiting(tuple(waiting), sum(waiting.values()) / (sum(f.today for _, f in each) or 1))
    blank = (flock for row, flock in each if row.unmanaged is None and row.name in firsts)
    if grown := tuple(f.name for f in blank if f.counted > WITHIN_NOISE * max(firsts[f.name], 10)):
        yield Outgrown(grown)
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
