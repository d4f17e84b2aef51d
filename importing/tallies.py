"""The values of one yearly series site by site, before they are added up."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import pandas as pd

from importing import cells, words
from importing.columns import HeadedTable
from importing.dialogue import listing
from importing.labels import is_unnamed
from models.core.messages import N_

# A label from each column of sites, then the header if several columns are added. None if unused.
Site = tuple[str | None, ...]
MOSTLY = 0.8


class Entry(NamedTuple):
    """One site's value in one year, or None if it is unknown, and the sheet's row that gave it."""

    year: int
    site: Site
    value: float | None
    row: int


@dataclass(frozen=True)
class Tally:
    """The entries of the series `title`. `unnamed` sites stand for rows that name no site."""

    title: str
    entries: Sequence[Entry]
    unnamed: frozenset[Site] = frozenset()

    def by(self, name: Callable[[Site], Hashable]) -> pd.DataFrame:
        """Add up the entries into a row for each year, and a column for each `name` of a site."""
        names = {site: name(site) for site in dict.fromkeys(each.site for each in self.entries)}
        sums: dict[Hashable, dict[int, float | None]] = {own: {} for own in names.values()}
        for year, site, value, _row in self.entries:
            column = sums[names[site]]
            if year in column:
                known = [each for each in (value, column[year]) if each is not None]
                value = sum(known) if len(known) > (site not in self.unnamed) else None
            column[year] = value
        years = sorted({each.year for each in self.entries})
        return pd.DataFrame(sums, index=years, dtype=float)


def site_name(site: Site) -> str:
    """Return a site's labels as one name."""
    return " ".join(label for label in site if label is not None)


def tally_of(
    table: HeadedTable, years: Sequence[int], columns: dict[int, Sequence[float | None]]
) -> Tally:
    """Gather the values of the `columns`, each of which has one for every row of the table."""

    def label(column: int, text: str) -> str:
        return f"{table.title(column)} {text or '–'}" if not text or cells.marks_of(text) else text

    texts = [
        tuple(own) for _, *own in zip(table.body, *map(table.texts, table.groups), strict=True)
    ]
    labels = {own: tuple(map(label, table.groups, own)) for own in set(texts)}
    nameless = {labels[own] for own in labels if any(map(is_unnamed, own))}
    titles, entries = Counter(map(table.title, columns)), list[Entry]()
    for column, values in columns.items():
        title = table.title(column)
        title += f" {table.reading.column_key(column)}" * (titles[title] > 1)
        last = title if len(columns) > 1 or not table.groups else None
        sites = ((*labels[own], last) for own in texts)
        entries += map(Entry, years, sites, values, table.body)
    unnamed = frozenset(each.site for each in entries if each.site[:-1] in nameless)
    return Tally(listing(titles), entries, unnamed)


def _without_label(entry: Entry, level: int | None) -> Site:
    return tuple(None if at == level else label for at, label in enumerate(entry.site))


def _values_agree(tally: Tally, level: int | None) -> list[bool]:
    """Return whether the values agree in each set of rows that differ only at label `level`."""
    values: dict[tuple[int, Site], list[float]] = {}
    for entry in tally.entries:
        if entry.value is not None and entry.site not in tally.unnamed:
            values.setdefault((entry.year, _without_label(entry, level)), []).append(entry.value)
    return [len(set(own)) == 1 for own in values.values() if len(own) > 1 and any(own)]


def _merged(tally: Tally, level: int | None) -> Tally:
    sets: dict[tuple[int, Site], list[Entry]] = {}
    for entry in tally.entries:
        sets.setdefault((entry.year, _without_label(entry, level)), []).append(entry)
    entries = []
    for (year, site), own in sets.items():
        known = [each.value for each in own if each.value is not None]
        repeated = len(set(known)) == 1 and any(each.site not in tally.unnamed for each in own)
        value = known[0] if repeated else sum(known) if known else None
        entries.append(Entry(year, site, value, own[0].row))
    named = {
        _without_label(each, level) for each in tally.entries if each.site not in tally.unnamed
    }
    return replace(tally, entries=entries, unnamed=frozenset(site for _, site in sets) - named)


def counted_once(table: HeadedTable, tally: Tally, others: Sequence[Tally]) -> Tally:
    """Keep one of a value that is only repeated, as a unit's estimate is on each sex's row."""
    for level in [None, *range(len(table.groups))]:
        same = _values_agree(tally, level)
        if len(same) < 2 or sum(same) < MOSTLY * len(same):
            continue
        labels = [] if level is None else set(table.texts(table.groups[level]))
        by_class = any(words.says(label, words.CLASSES) for label in labels)
        varies = any(not all(_values_agree(other, level)) for other in others)
        usual = "once" if all(same) and (by_class or varies) else None
        options = {
            "once": N_("One number, repeated: take it once"),
            "add": N_("Parts: add them up"),
        }
        rows = N_("a year's rows")
        if level is not None:
            rows = N_("the rows of each “{title}”", title=table.title(table.groups[level]))
        label = N_("“{title}” is the same on {rows}. Those are", title=tally.title, rows=rows)
        if table.reading.choose(f"repeated.{tally.title}", label, options, usual) == "once":
            table.reading.note(
                N_(
                    "“{title}” is repeated on {rows}, so it is taken once.",
                    title=tally.title,
                    rows=rows,
                )
            )
            tally = _merged(tally, level)
    return tally
