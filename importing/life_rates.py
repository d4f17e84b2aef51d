"""The survival and births in a life table's columns, whichever way it gives them."""

import re
from dataclasses import dataclass

import numpy as np

from importing import cells, class_ages, words
from importing import life_columns as named
from importing.columns import NONE, HeadedTable
from importing.dialogue import Unreadable, listing
from importing.life_columns import falls, plain_numbers
from importing.words import any_of
from models.core.arrays import Array
from models.core.messages import N_, joined, numeral, quoted

KINDS = {
    "survival": N_("Yearly survival, from one year to the next"),
    "survivors": N_("Survivors from birth to each age (lx)"),
    "mortality": N_("Yearly mortality"),
}
LITTERS = any_of(
    "litters? clutch* broods? embryos? fo?etus* both_sexes pregnan* wurf* portees? camadas?"
)
DAUGHTERS = any_of("daughters? tochter filles hijas ^fem* ^weib* female_(?!per)*")
OPEN = r"\+|[>≥]|\b(plus|over|older|above|more|up|alter|mas|mehr)\b"


@dataclass(frozen=True)
class LifeColumns:
    """The column of a life table that holds each thing, or None where it has none.

    Attributes:
        age: Ages or class names.
        living: Survival, survivors or mortality, as `kind` says with a key of `KINDS`.
        births: Births per animal.
        count: Today's counts.
        years: The years spent in each class.
        last_survival: Yearly survival beside survivors, which alone do not give the last class's.
    """

    age: int | None
    living: int
    kind: str
    births: int
    count: int | None
    years: int | None
    last_survival: int | None = None


def is_open(label: str) -> bool:
    """Return whether a class's name, such as "5+", says that it has no upper age."""
    return bool(re.search(OPEN, label.lower().replace("ä", "a").replace("á", "a")))


def likely_kind(table: HeadedTable, column: int) -> str | None:
    """Return which of `KINDS` a column holds, or None if its header and values leave it open."""
    values = plain_numbers(table, column)
    known = values[~np.isnan(values)]

    def says(pattern: str) -> bool:
        return bool(table.matching(pattern, [column]))

    if not len(known):
        return "survival"
    if falls(known) and known[0] > 100:
        return "survivors"
    if says(named.MORTALITY):
        of_cohort = (
            len(known) > 2 and min(abs(known.sum() / whole - 1) for whole in (1, 100)) < 0.005
        )
        return None if of_cohort or says("instant|cumulative") or known.max() > 100 else "mortality"
    if not falls(known):
        counted = says(named.FROM_BIRTH) and not says(named.YEARLY) and known[0] in (1, 100, 1000)
        return (
            "survivors"
            if counted or known.max() > 100
            else "survival"
            if says(named.SURVIVAL)
            else None
        )
    if says(named.YEARLY) and not says(named.FROM_BIRTH):
        return "survival"
    if known[0] in (1, 100) or (says(named.FROM_BIRTH) and not says(named.YEARLY)):
        return "survivors"
    plain = says(named.SURVIVAL) and not says("survivorship") and (known[0] < 1 or says("%|rate"))
    return "survival" if plain else None


def _likely_living(table: HeadedTable, among: list[int]) -> int | None:
    """Find the column of survival, preferring survivors, from which the others are derived."""
    worded = table.matching(named.LIVING, among)
    cohorts = [
        j for j in among if falls(plain_numbers(table, j)) and likely_kind(table, j) == "survivors"
    ]
    cohorts = [j for j in cohorts if j in worded] or [j for j in cohorts if not worded]
    if cohorts:  # Whole animals are not rounded, as their shares are.
        best = max(cohorts, key=lambda j: np.nanmax(plain_numbers(table, j)))
        rivals = set(cohorts) - {best, *named.derived_columns(table, best, cohorts)}
        symbols = [j for j in cohorts if re.fullmatch(r"l\W?x\W?|l_x", table.heading(j))]
        return symbols[0] if len(symbols) == 1 else None if rivals else best
    rates = [j for j in worded if not table.matching(named.MORTALITY, [j])] or worded
    return rates[0] if len(rates) == 1 else None


def _only(columns: list[int], otherwise: str | None = None) -> int | str | None:
    return columns[0] if len(columns) == 1 else None if columns else otherwise


def chosen_columns(table: HeadedTable) -> LifeColumns:
    """Choose the column for each part of a life table, asking wherever that is unclear."""
    reading, usual_age = table.reading, named.age_column(table)
    usual: int | str | None = NONE if usual_age is None else usual_age
    age = table.pick("name", N_("Ages or class names"), table.filled(), usual, True)
    numeric = [j for j in table.filled(numeric=True) if j != age]
    males = table.matching(words.MALE.replace("|m)", ")"), numeric)  # Here, m is for births.
    free = [j for j in numeric if j not in males and not table.matching(named.PRODUCT, [j])]
    lasting, counts = table.matching(named.DURATION, free), table.matching(named.COUNT, free)
    counts = counts or [
        j for j in free if re.search(named.COUNT, words.without(table.heading(j), words.FEMALE))
    ]
    fertile = [
        j for j in table.matching(named.BIRTHS, free) if not table.matching("from birth", [j])
    ]
    rest = [j for j in free if j not in (*lasting, *fertile)]
    likely = _likely_living(table, [j for j in rest if j not in counts] or rest)
    by_cohort = likely is not None and likely_kind(table, likely) == "survivors"
    released = "survivors" in reading.answers or (by_cohort and "survival" not in reading.answers)
    label = N_("The life table's survival")
    living = table.pick("survivors" if released else "survival", label, numeric, likely)
    reading.ask()
    assert living is not None
    label = N_("“{title}” holds", title=table.title(living))
    usual_kind = "survivors" if "survivors" in reading.answers else likely_kind(table, living)
    kind = reading.choose("survival_kind", label, KINDS, usual_kind)
    derived = named.derived_columns(table, living, free) if kind == "survivors" else []
    spare = [j for j in rest if j not in (living, *derived, *counts)]
    spare = [j for j in spare if not table.matching(named.LIVING, [j])]
    fertile = [j for j in fertile if j not in derived] or fertile
    fertile = [j for j in fertile if len(fertile) == 1 or table.matching(DAUGHTERS, [j])] or fertile
    births = table.pick("births", N_("The life table's births"), numeric, _only(fertile or spare))
    counts = [j for j in counts if j != living]
    unnamed = [
        j for j in spare if j != births and not (np.nan_to_num(plain_numbers(table, j)) % 1).any()
    ]
    usual = _only(counts, None if unnamed and kind != "survivors" else NONE)
    count = table.pick("count", N_("Today's counts"), numeric, usual, True)
    years = None
    if kind != "survivors":
        years = table.pick("years", N_("Years in class"), numeric, _only(lasting, NONE), True)
    used = {"living": living, "births": births, "count": count, "years": years}
    table.settle({role: j for role, j in used.items() if j is not None}, [count or -1])
    assert births is not None
    yearly = table.matching(
        f"{named.YEARLY}|^survival( rate)?$", [j for j in derived if j != births]
    )
    table.note_unused([j for j in (age, *used.values()) if j is not None])
    reading.note(
        N_(
            "“{living}” is read as: {kind}. “{births}” gives the births.",
            living=table.title(living),
            kind=KINDS[kind],
            births=table.title(births),
        )
    )
    return LifeColumns(age, living, kind, births, count, years, next(iter(yearly), None))


def rates(table: HeadedTable, column: int, may_be_empty: bool = False) -> list[float]:
    """Return a column's numbers, asking for unknown ones. With `may_be_empty`, a blank is 0."""
    places = [(row, column) for row in table.body]
    return table.reading.rates(places, set(places) if may_be_empty else ())


def yearly_survival(table: HeadedTable, column: int, kind: str, last_may_end: bool) -> Array:
    """Return each class's yearly survival as a fraction, from a column of this `kind`.

    With `last_may_end`, a last class with no value has no survivors.
    """
    places = [(row, column) for row in table.body]
    ends = last_may_end and len(places) > 1 and cells.is_missing(table.column(column)[-1])
    given = table.reading.rates(places[:-1] if ends else places)
    shares = np.array(table.as_shares(column, [*given, *[None] * ends]), dtype=float)
    if ends:
        table.reading.note(N_("The last class has no survival, so its animals die."))
    return np.nan_to_num(1 - shares if kind == "mortality" else shares).round(12)


def daughters(table: HeadedTable, column: int, given: list[float]) -> Array:
    """Return the `given` births as daughters per female, halving litters of both sexes."""
    per_mother = table.matching(rf"{words.YOUNG}.* (per|pro|par|por) {words.FEMALE}", [column])
    mixed = table.matching(LITTERS, [column]) or per_mother
    options = {
        "daughters": N_("Daughters per female, or young per animal"),
        "litter": N_("Young of both sexes per female"),
    }
    label = N_("“{title}” holds", title=table.title(column))
    usual = None if mixed and not table.matching(DAUGHTERS, [column]) else "daughters"
    if table.reading.choose("births_kind", label, options, usual) == "daughters":
        return np.array(table.as_shares(column, given) if "%" in table.heading(column) else given)
    table.reading.note(
        N_("Half of each litter is taken to be daughters, and every female to have one a year.")
    )
    return np.array(given) / 2


def last_span(labels: list[str]) -> float:
    """Return the years in a last class that is named by a range, such as "10-14", or else 1."""
    return class_ages.spans(labels)[-1] or 1


def age_labels(table: HeadedTable, labels: list[str]) -> list[str]:
    """Return the `labels` if they give ranges of ages, or else any column of ages that does."""
    columns = map(table.texts, table.matching(f"{named.AGE}|{named.DURATION}", table.filled()))
    return next((own for own in [labels, *columns] if any(class_ages.spans(own))), labels)


def _typed_years(table: HeadedTable, row: int, label: str) -> float:
    question = N_("The ages do not tell how long “{name}” lasts. Its years", name=label)
    typed = table.reading.choose(f"years.{label or row + 1}", question, {}).strip()
    if (years := cells.number(typed, ".") or cells.number(typed, ",") or 0) < 1:
        raise Unreadable(N_("A class lasts at least one year, not {typed}.", typed=quoted(typed)))
    return years


def years_in_class(
    table: HeadedTable, column: int | None, labels: list[str], open_last: bool
) -> list[float]:
    """Return the years in each class, from their own `column` or else from the classes' ages."""
    labels = age_labels(table, labels)
    in_years = not words.says(table.heading(0), words.SHORT_STEP)
    told = class_ages.years_in_classes(labels) if in_years else [1.0] * len(labels)
    if column is not None and not any(class_ages.spans(table.texts(column))):
        places = [(row, column) for row in table.body[: -1 if open_last else None]]
        for (i, j), years in zip(places, told, strict=False):
            if table.reading.rows[i][j] == "":
                note = N_("Empty, and taken as 1 year: {cells}.", cells="")
                if years != 1:
                    note = N_("Empty, and taken from the class's ages: {cells}.", cells="")
                table.reading.note_cell(note, i, j)
                table.reading.rows[i][j] = years or _typed_years(
                    table, i, labels[table.body.index(i)]
                )
        return table.reading.rates(places) + [1.0] * open_last
    found = [
        years or _typed_years(table, row, label)
        for row, label, years in zip(table.body, labels, told, strict=True)
    ]
    if max(found) > 1:
        longer = (
            joined([label, "→", numeral(years)])
            for label, years in zip(labels, found, strict=True)
            if years > 1
        )
        table.reading.note(
            N_(
                "The years in each class are taken from its ages: {classes}.",
                classes=listing(longer),
            )
        )
    elif (ages := named.first_ages(labels)) is None or (np.diff(ages) < 1).any():
        table.reading.note(N_("With no column of years, each class lasts one year."))
    return found
