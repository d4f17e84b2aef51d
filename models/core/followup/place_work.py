"""What was done in each place in each year of a programme, with its blanks filled in."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from models.core.arrays import Array, Mask
from models.core.followup.figures import read
from models.core.followup.log import Terms
from models.core.followup.place_log import PlaceYear


@dataclass(frozen=True, eq=False)
class PlaceWork:
    """One year's amounts, by [place, measure], with NaN for what is not known.

    Where an amount `done` is `assumed`, it is what was `ordered`. `costs` are reckoned by place.
    """

    ordered: Array
    done: Array
    assumed: Mask
    costs: Array


def place_work(
    years: Mapping[int, PlaceYear], terms: Mapping[int, Terms], built: Array
) -> Iterator[PlaceWork]:
    """Yield the work after the count of each year in `terms`, from what was `built` at first."""
    blank = np.full(built.shape, np.nan)
    for year, own in terms.items():
        assert own.places
        entry, building = years.get(year + 1), np.array(own.building)
        ordered, known = (read(entry.ordered), read(entry.done)) if entry else (blank, blank)
        later = _first_known([read(e.done) for n, e in years.items() if n > year + 1], blank)
        # What is built is no less than stood before, nor more than was seen later.
        standing = np.maximum(np.fmin(np.nan_to_num(ordered), later), built)
        done = np.where(np.isnan(known), np.where(building > 0, standing, ordered), known)
        new = np.where(building > 0, (done - built).clip(0) * building, 0)
        costs = (done * read(own.places.prices) + new).sum(axis=1)
        yield PlaceWork(ordered, done, np.isnan(known), costs)
        built = np.where(building > 0, done, 0)


def _first_known(amounts: Sequence[Array], blank: Array) -> Array:
    for each in amounts:
        blank = np.where(np.isnan(blank), each, blank)
    return blank
