"""Life tables with rows for both sexes, or for several places."""

import re
from dataclasses import replace

import numpy as np

from importing import cells, life_columns, words
from importing.columns import HeadedTable
from importing.dialogue import Unreadable
from models.core.messages import N_

TWO_SEXES = N_(
    "The table has males and females, with young that are not split by sex. Use the goat page, "
    "which follows both sexes, or leave only the females' rows."
)


def sex_of(label: cells.Cell) -> str:
    """Return the sex that a label names: "female", "male", "young" for both, or "" for none."""
    text = re.sub(r"\d+", " ", cells.as_text(label))
    found = [
        sex
        for sex, word in (("female", words.FEMALE), ("male", words.MALE))
        if words.says(text, word)
    ]
    if len(found) == 1:
        return found[0]
    return "young" if found or words.says(text, f"{words.YOUNG}|^y$") else ""


def filled_down(labels: list[cells.Cell]) -> list[str]:
    """Return the labels as text, with each blank one replaced by the label above it."""
    texts = list(map(cells.as_text, labels))
    for i in range(1, len(texts)):
        texts[i] = texts[i] or texts[i - 1]
    return texts


def sex_column(table: HeadedTable) -> int | None:
    """Return the first column that names both females and males, or None."""
    both = {"female", "male"}
    return next((j for j in table.filled() if both <= set(map(sex_of, table.column(j)))), None)


def _groups(table: HeadedTable) -> tuple[int, list[str]] | None:
    """Find a column that tells apart the rows of one age. Return it, and each row's group."""
    age = life_columns.age_column(table)
    ages = None if age is None else life_columns.first_ages(table.column(age))
    if ages is None or (np.diff(ages) > 0).all():
        return None
    for j in table.filled():
        labels = filled_down(table.column(j))
        labels = [re.sub(r"[\d+]", "", label).strip() for label in labels] if j == age else labels
        if 1 < len(set(labels)) <= len(labels) / 2 and len(
            set(zip(labels, ages, strict=True))
        ) == len(ages):
            return j, labels
    return None


def females_only(table: HeadedTable) -> HeadedTable:
    """Keep only the females' rows, which set the growth. Among other groups, the user picks one."""
    reading = table.reading
    if (column := sex_column(table)) is not None:
        labels, kept = list(map(sex_of, filled_down(table.column(column)))), "female"
        if set(labels) - {"female", "male"}:
            raise Unreadable(TWO_SEXES)
        reading.note(
            N_(
                "The males are left out, since the females set the growth. Counts, limits and "
                "culls on this page are then of females; the goat page follows both sexes."
            )
        )
    elif groups := _groups(table):
        column, labels = groups
        title = table.title(column)
        label = N_(
            "Each age comes again. Which “{title}”? Of two sexes, take the females", title=title
        )
        kept = reading.choose(f"keep.{title}", label, {each: each for each in labels})
        reading.note(N_("Only the rows of “{title}” {kept} are used.", title=title, kept=kept))
    else:
        return table
    body = [row for row, label in zip(table.body, labels, strict=True) if label == kept]
    return replace(table, body=body, groups=[column])
