"""The inputs of a pigeon programme by district."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Annotated, Any, Literal, NamedTuple, Self, cast

from pydantic import Field, field_validator, model_validator

from models.city.shared_inputs import (
    ASSUMED,
    MOST_CROWDED,
    MOST_MONEY,
    ProgrammeInputs,
    number_of_birds,
    number_of_dovecotes,
)
from models.core.followup.record import Amount
from models.core.inputs import SHARE, choice, number, record, share, table
from models.core.messages import N_, quoted
from models.core.places import inputs as maps
from models.core.places.outlines import Outlines, PlaceName, outline_fault
from models.core.splitting import whole_parts
from models.core.table_inputs import MOST_PLACES, in_row
from models.core.uncertainty.inputs import EXAMPLE, NO_SAY
from models.core.user_text import visible_cells
from models.districts import example
from models.districts.table import COLUMNS, NAME, DistrictRow, Rows, trimmed

WITHIN_NOISE = 1.1  # A count up to this many times the first may be only its error, or a good year.
A_KM2 = N_("a km²")
SHOWS = {
    "status": N_("Status"),
    "density": N_("Density"),
    "orders": N_("Orders"),
    "cost": N_("Cost"),
    "chance": N_("Chance"),
}
Problems = Iterator[tuple[str, str]]
_EACH_ONCE = Field(max_length=MOST_PLACES, fail_fast=True)


class Flock(NamedTuple):
    """A district's numbers once its blanks are filled in. All but `counted` include unseen birds.

    A count that is `assumed` was not made in the district.
    """

    name: str
    counted: float
    today: float
    unmanaged: float
    floor: float
    ceiling: float
    assumed: bool


class DistrictInputs(ProgrammeInputs):
    """A city's districts, their limits and neighbours, and the one budget that they share."""

    districts: Rows = table(example.DISTRICTS, N_("Districts"), "places", COLUMNS, source=EXAMPLE)
    neighbours: tuple[tuple[str, str], ...] = table(
        example.NEIGHBOURS,
        N_("Neighbouring districts"),
        "pairs",
        [NAME, replace(NAME, label=N_("Its neighbour"), name="neighbour")],
    )
    exchange: float = number(
        0.2,
        N_("Birds moving next door"),
        0,
        3,
        SHARE,
        source=ASSUMED,
        help=N_("How much of a gap in crowding between neighbours the adults close in a year."),
    )
    birds: float | None = number_of_birds(
        None,
        N_("Birds counted in the whole city"),
        low=0,
        help=N_("Only for districts with no count. They share the birds that the others leave."),
    )
    split_by: Literal["inhabitants", "area"] = choice(
        "inhabitants",
        N_("Split that count by"),
        {"inhabitants": N_("Inhabitants"), "area": N_("Area")},
        source=N_("Pigeons' density follows that of people (Senar et al. 2009)"),
    )
    limits_by: Literal["share", "density"] = choice(
        "share",
        N_("Limits for each district"),
        {"share": N_("A share of today"), "density": N_("A density")},
        help=N_("A limit that is typed in the table of districts replaces this rule."),
    )
    ceiling_share: float = number(0.6, N_("Most birds, of today's"), 0.01, 3, SHARE)
    floor_share: float = share(0.1, N_("Fewest birds, of today's"))
    ceiling_density: float = number(400, N_("Most birds, by area"), 1, 1e5, A_KM2)
    floor_density: float = number(0, N_("Fewest birds, by area"), 0, 1e5, A_KM2)
    budget: float = number(150_000, N_("Yearly budget"), 0, MOST_MONEY, money=True, source=EXAMPLE)
    max_dovecotes: int | None = number_of_dovecotes(
        None,
        N_("Sites for dovecotes in a district"),
        help=N_("For districts whose own number is blank in the table."),
    )
    first_counts: Annotated[tuple[tuple[PlaceName, Amount], ...], _EACH_ONCE] = record(
        N_("Each district's count when the programme began"), N_("as a page saves it"), ()
    )
    uncounted: Annotated[tuple[PlaceName, ...], _EACH_ONCE] = record(
        N_("The districts that the last review did not count"), N_("as a page saves it"), ()
    )
    outlines: Outlines = maps.outlines(example.OUTLINES)
    map_shows: Literal["status", "density", "orders", "cost", "chance"] = maps.map_shows(
        "orders", SHOWS
    )
    map_year: int | None = maps.map_year()
    map_place: PlaceName = maps.map_place(N_("District"))

    @model_validator(mode="before")
    @classmethod
    def _leave_the_example(cls, values: Any) -> Any:
        """Keep the example's neighbours and outlines only among the example's districts."""
        if not isinstance(values, dict) or not isinstance(values.get("districts"), list | tuple):
            return values
        rows = values["districts"][:MOST_PLACES]
        names = visible_cells([row[0] for row in rows if isinstance(row, list | tuple) and row])
        return values | example.kept_for(names, values)

    @field_validator("districts")
    @classmethod
    def _drop_blank_ends(cls, rows: Rows) -> Rows:
        # No dovecotes are a blank, as a programme's record writes them.
        named = (DistrictRow(*row) for row in cast(Any, rows))
        return tuple(trimmed(r._replace(open_dovecotes=r.open_dovecotes or None)) for r in named)

    @property
    def rows(self) -> Sequence[DistrictRow]:
        """The table of districts, with each cell by its name."""
        return _rows(self.districts)

    @property
    def names(self) -> list[str]:
        """The districts' names, in the table's order."""
        return [row.name for row in self.rows]

    @property
    def flocks(self) -> Sequence[Flock]:
        """Each district's birds and limits, in the table's order."""
        rule = self.floor_share, self.ceiling_share
        if self.limits_by == "density":
            rule = self.floor_density, self.ceiling_density
        counts = self.districts, self.birds, self.split_by, self.counted_share
        return _flocks(*counts, self.limits_by, rule, self.first_counts, self.uncounted)

    @property
    def room(self) -> float:
        """The number of birds that all the districts hold with no management."""
        return sum(flock.unmanaged for flock in self.flocks)

    def for_row(self, row: DistrictRow) -> Self:
        """Return the inputs with the measures and sites that one district's row allows."""
        sites = self.max_dovecotes if row.max_dovecotes is None else int(row.max_dovecotes)
        own = {
            "max_dovecotes": sites,
            "allow_dosing": self.allow_dosing and not row.no_dosing,
            "allow_trapping": self.allow_trapping and not row.no_trapping,
            "allow_campaign": self.allow_campaign and not row.no_campaign,
        }
        return self.model_copy(update=own)

    def with_cells(self, column: str, cells: Mapping[str, Any]) -> list[list[Any]]:
        """Return the table with new `cells`, given by district, in the column of that name."""
        rows = (r._replace(**{column: cells[r.name]}) if r.name in cells else r for r in self.rows)
        return [list(trimmed(row)) for row in rows]

    def for_search(self) -> Self:
        """Reset the inputs that have no say in the advice, so that they miss no cache."""
        return self.reset(*NO_SAY, "currency", "count_month", "band_level")

    def without_uncertainty(self) -> Self:
        """Reset the inputs that only the futures use. A warning depends on the currency."""
        reset = super().without_uncertainty().reset(*maps.MAP_INPUTS)
        return reset.model_copy(update={"currency": self.currency})

    def conflicts(self) -> Problems:
        """Yield a place and a reason for each value that contradicts another, or is missing."""
        yield from self.crossed(f"floor_{self.limits_by}", f"ceiling_{self.limits_by}")
        if fault := outline_fault(self.outlines):
            yield "outlines", fault
        if all(row.waits for row in self.rows):
            yield "districts", N_("Every district is set to wait, which leaves nothing to plan.")
        faults = [*self._name_faults(), *self._missing()]
        yield from faults or self._flock_faults()

    def _name_faults(self) -> Problems:
        seen, known = Counter[str](), set(self.names)
        for i, name in enumerate(self.names):
            seen[key := name.strip().casefold()] += 1
            if not key:
                yield f"districts.{i}.0", in_row(i, N_("the district needs a name."))
            elif seen[key] > 1:
                yield f"districts.{i}.0", in_row(i, N_("{name} is repeated.", name=quoted(name)))
        for i, pair in enumerate(self.neighbours):
            for j, name in enumerate(pair):
                if any(pair) and name not in known:  # A new row is blank.
                    fault = N_("{name} is not in the table of districts.", name=quoted(name))
                    yield f"neighbours.{i}.{j}", in_row(i, fault)
            if pair[0] and pair[0] == pair[1]:
                yield f"neighbours.{i}.1", in_row(i, N_("a district is not its own neighbour."))

    def _missing(self) -> Problems:
        """Yield the blank cells that the split of a citywide count, or a density, needs."""
        column, area = (DistrictRow._fields.index(name) for name in (self.split_by, "area"))
        for i, row in enumerate(self.rows):
            name = quoted(row.name)
            if row.birds is None and self.birds is None:
                fault = N_("{name} needs a count, unless the whole city has one.", name=name)
                yield f"districts.{i}.1", in_row(i, fault)
            elif row.birds is None and row[column] is None:
                fault = N_(
                    "{name} needs “{label}”, to get its share of the city's count.",
                    name=name,
                    label=COLUMNS[column].label,
                )
                yield f"districts.{i}.{column}", in_row(i, fault)
            if self.limits_by == "density" and row.area is None and row.ceiling is None:
                fault = N_("{name} needs an area, since its limits are a density.", name=name)
                yield f"districts.{i}.{area}", in_row(i, fault)
        counted = sum(row.birds or 0 for row in self.rows)
        if any(row.birds is None for row in self.rows) and counted > (self.birds or counted):
            yield "birds", N_("The districts' own counts add up to more: {sum:,.0f}.", sum=counted)

    def _flock_faults(self) -> Problems:
        for i, (row, flock) in enumerate(zip(self.rows, self.flocks, strict=True)):
            name = quoted(row.name)
            if flock.floor >= flock.ceiling and (row.floor, row.ceiling) != (None, None):
                fault = N_(
                    "the floor of {name} ({floor:,.0f}) must be under its ceiling "
                    "({ceiling:,.0f}).",
                    name=name,
                    floor=flock.floor,
                    ceiling=flock.ceiling,
                )
                yield f"districts.{i}.{4 if row.floor is None else 3}", in_row(i, fault)
            if flock.today > MOST_CROWDED * flock.unmanaged:
                fault = N_(
                    "{name} cannot have over {times} times its birds with no management.",
                    name=name,
                    times=MOST_CROWDED,
                )
                yield f"districts.{i}.2", in_row(i, fault)


@lru_cache(maxsize=64)
def _rows(districts: Any) -> Sequence[DistrictRow]:
    return [DistrictRow(*row) for row in districts]


def _counts(rows: Sequence[DistrictRow], whole: float | None, split_by: str) -> list[float]:
    """Return each district's count. Those with none share what is left of the `whole` city's."""
    weights = [getattr(row, split_by) or 0 for row in rows if row.birds is None]
    left = max((whole or 0) - sum(row.birds or 0 for row in rows), 0)
    parts = iter(whole_parts(left, weights) if weights else ())
    return [next(parts) if row.birds is None else row.birds for row in rows]


@lru_cache(maxsize=64)
def _flocks(
    districts: Rows,
    whole: float | None,
    split_by: str,
    seen: float,
    limits_by: str,
    rule: tuple[float, float],
    first_counts: tuple[tuple[str, float], ...],
    uncounted: tuple[str, ...],
) -> Sequence[Flock]:
    rows, firsts, flocks = _rows(districts), dict(first_counts), []
    for row, counted in zip(rows, _counts(rows, whole, split_by), strict=True):
        # A later count moves no limit, and the room for birds only if it is clearly over that.
        first = firsts.get(row.name, counted) / seen
        size = first if limits_by == "share" else row.area or 0
        ceiling = row.ceiling or max(round(rule[1] * size), 1)
        floor = min(round(rule[0] * size), int(ceiling) - 1) if row.floor is None else row.floor
        unmanaged = row.unmanaged or max(first, counted / seen / WITHIN_NOISE, 1)
        assumed = row.birds is None or row.name in uncounted
        flocks.append(Flock(row.name, counted, counted / seen, unmanaged, floor, ceiling, assumed))
    return flocks
