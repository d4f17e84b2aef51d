"""Choosing the columns that hold the stock and the catch of a prey, and of its predator."""

import re

from importing import cells, measures, units, words
from importing.columns import NONE, HeadedTable
from importing.labels import amount_columns
from importing.measures import BIOMASS, CATCH
from importing.removal_parts import further_parts
from importing.uncounted import NO_STOCK, check_caption, confirm_living
from importing.words import any_of
from models.core.messages import N_

PART_OF_STOCK = any_of(
    "ssb spawn* mature adults? exploitable fishable vulnerable survey acoustic estimated? model",
    "desovante reproduct* feconde laich* gyte* \\d+",
)
FILLERS = any_of("in of de del en la total* annual metric mt x")
PREDATORS = any_of(
    "cod hake saithe pollock whiting haddock tuna bonito salmon pike bass seals? wol(f|ves) lynx",
    "merluza merlu bacalao morue cabillaud dorsch kabeljau torsk predators?",
)
PREY = any_of(
    "anchov* anchoa anchois sprats? sprotte herring hering hareng arenque sardin* capelin",
    "sandeels? krill shrimps? smelt moose hares? prey",
)
BRACKETS = r"\([^()]*\)|\[[^\]]*\]"
ROLES = ("prey", "predator")


def species_of(table: HeadedTable, column: int) -> str:
    """Return the species in a column's header: the words that name no measure or unit."""
    others = "|".join(
        [BIOMASS, CATCH, measures.REMOVED, PART_OF_STOCK, FILLERS]
        + [*units.POWERS.values(), *units.WEIGHTS.values()]
    )
    heading = table.heading(column)
    for text in (re.sub(BRACKETS, " ", heading), heading):
        kept = [w for w in cells.key(text).split() if w.isalpha() and not words.says(w, others)]
        if kept:
            return " ".join(kept).capitalize()[:40].strip()
    return ""


def _size(table: HeadedTable, column: int) -> float:
    return table.usual_size(column) * (units.tonnes(table.heading(column)) or 1)


def _usual_stocks(table: HeadedTable, stocks: list[int], catches: list[int]) -> list[int] | None:
    """Return the likely columns of the prey and any predator, or None if that must be asked."""
    by_species: dict[str, list[int]] = {}
    for column in stocks:
        by_species.setdefault(species_of(table, column), []).append(column)
    chosen = []
    for own in by_species.values():
        whole = [j for j in own if not table.matching(PART_OF_STOCK, [j])] or own
        if len(whole) > 1:
            return None
        if len(own) > 1:
            title = table.title(whole[0])
            table.reading.note(
                N_("Of several measures of one stock, “{title}” is used.", title=title)
            )
        chosen += whole
    if len(chosen) != 2:
        return chosen if len(chosen) == 1 else None
    unowned = catches and not {species_of(table, j) for j in catches} & set(by_species)
    prey, predator = chosen
    if table.matching(PREY, [prey]) and table.matching(PREDATORS, [predator]):
        return chosen
    against = table.matching(PREDATORS, [prey]) or table.matching(PREY, [predator])
    smaller = _size(table, prey) < _size(table, predator)
    return None if against or smaller or unowned or "" in by_species else chosen


def _stock_columns(table: HeadedTable, numeric: list[int], catches: list[int]) -> dict[str, int]:
    stocks = [j for j in table.matching(BIOMASS, numeric) if j not in catches]
    stocks = [j for j in stocks if not table.matching(words.ABOUT_ONE, [j])]
    usual = _usual_stocks(table, stocks or numeric[: len(numeric) == 1], catches)
    label = N_("Which stock is the prey?")
    prey = table.pick("prey_biomass", label, numeric, usual[0] if usual else None)
    others = [
        j for j in stocks if prey is not None and species_of(table, j) != species_of(table, prey)
    ]
    likely: int | str | None = others[0] if len(others) == 1 and len(catches) != 1 else None
    if usual and prey == usual[0]:
        likely = usual[1] if len(usual) > 1 else NONE
    elif stocks and prey is not None and not others:
        likely = NONE
    label = N_("Which stock is the predator?")
    predator = table.pick("predator_biomass", label, numeric, likely, True)
    table.reading.ask()
    return {role: j for role, j in zip(ROLES, (prey, predator), strict=True) if j is not None}


def _catch_columns(table: HeadedTable, year: int, amounts: list[int]) -> list[int]:
    """Return the columns of catches. Refuse a file with nothing else, unless the user insists."""
    rates = table.matching(measures.PER_EFFORT, amounts)
    catches = [j for j in amounts if measures.is_taken(table.heading(j)) and j not in rates]
    rest = [
        j
        for j in amounts
        if j not in catches and not measures.is_effort(table.heading(j))
        if not measures.is_only(table.heading(j), measures.METHODS, *units.WEIGHTS.values())
    ]
    if catches and not rest:
        answers = table.reading.answers
        insists = "prey_biomass" in answers and answers.get("prey_catch", "").casefold() == NONE
        confirm_living(table, catches, "", "living" if insists else "removed", NO_STOCK)
        return []
    if not catches:
        check_caption(table, year, rest, NO_STOCK)
    return catches


def further_catches(table: HeadedTable, year: int, used: dict[str, int]) -> dict[str, list[int]]:
    """Return each catch's columns, with any that the user adds to it, such as discards."""
    catches = {key: [column] for key, column in used.items() if key.endswith("_catch")}
    spare = [j for j in amount_columns(table, year) if j not in used.values()]
    ways = table.matching(measures.METHODS, spare)
    passed_over = set(spare) - set(ways) if set(catches) & set(table.reading.answers) else set()
    largest = 3 * max((table.usual_size(own[0]) for own in catches.values()), default=0)
    return further_parts(table, catches, spare, largest, passed_over)


def stock_and_catch_columns(
    table: HeadedTable, year: int, labels: dict[str, str]
) -> dict[str, int]:
    """Choose the column for each role, such as "prey_biomass", that the table has."""
    numeric = amount_columns(table, year)
    amounts = [j for j in numeric if not table.matching(f"{words.ABOUT_ONE}|{words.SITE}", [j])]
    catches = _catch_columns(table, year, amounts)
    stocks = _stock_columns(table, numeric, catches)
    catches = [j for j in catches if j not in stocks.values()]
    used = {f"{role}_biomass": column for role, column in stocks.items()}
    spare = [j for j in amounts if j not in used.values() and not table.matching(BIOMASS, [j])]
    owned = {
        role: [
            j
            for j in catches
            if species_of(table, j) == species_of(table, stock)
            or len(stocks) == 1
            and not species_of(table, j)
        ]
        for role, stock in stocks.items()
    }
    spare = [j for j in spare if [j] not in owned.values()]
    for role, own in owned.items():
        usual = own[0] if len(own) == 1 else None if own or spare else NONE
        key = f"{role}_catch"
        if (column := table.pick(key, labels[key], numeric, usual, True)) is not None:
            used[key] = column
    table.reading.ask()
    return used
