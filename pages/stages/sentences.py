"""The sentences that the verdicts on stage populations share."""

from collections.abc import Sequence
from typing import Any

from components.text.language import _, paragraph
from components.text.numbers import amount, count, percent
from models.core.arrays import Array
from models.core.assessment import Assessment
from models.core.messages import N_
from models.core.stages.model import ANIMALS
from models.core.stages.viability import LONGEST_WAY_BACK

CENSUS = N_("Counts are taken once a year, after that year's births, deaths and removals.")


def growth(rate: float) -> str:
    """Say how fast a population grows or shrinks, given its yearly growth factor λ."""
    share = percent(abs(rate - 1))
    if abs(rate - 1) < 5e-4:
        return _("Left alone, the population barely changes in the long run.")
    if rate > 1:
        return _("Left alone, the population grows by {share} a year in the long run.", share=share)
    return _("Left alone, the population shrinks by {share} a year in the long run.", share=share)


def with_solver_doubt(assessment: Assessment[Any, Any], *outlook: str) -> str:
    """Say what the solver could not show or find, if anything, and then the `outlook` sentences."""
    doubt = ""
    if assessment.status == "borderline":
        doubt = _("The solver could neither show that the limits hold for ever nor that they fail.")
    elif assessment.status == "impossible" and assessment.breach:
        doubt = _("There is no way back within {years} years.", years=LONGEST_WAY_BACK)
    return paragraph(doubt, *outlook)


def by_class(animals: Array, names: Sequence[str]) -> str:
    """Write the total of `animals`, and the number in each class if four or fewer have any."""
    total, pairs = amount(animals.sum(), ANIMALS), zip(names, animals, strict=True)
    parts = [
        _("{name}: {number}", name=name, number=count(number)) for name, number in pairs if number
    ]
    return f"{total} ({'; '.join(parts)})" if 0 < len(parts) <= 4 else total
