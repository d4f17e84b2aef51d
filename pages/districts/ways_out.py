"""The verdict's buttons that change the table of districts, where the terms cannot all be met."""

import math
from collections.abc import Iterator

from components.text.language import _, ngettext
from components.text.numbers import count
from components.text.places import few_names
from components.text.warnings import Action
from models.city.shared_inputs import MOST_BIRDS
from models.core.arrays import round_step
from models.districts.model import DistrictsAssessment
from models.districts.studies import sure_ceilings
from pages.districts.sentences import serves_any


def _raising(assessment: DistrictsAssessment) -> Iterator[Action]:
    inputs, lowest = assessment.inputs, sure_ceilings(assessment)
    steps = {p: round_step(max(n / 100, 1)) for p, n in lowest.items()}
    ceilings = {
        inputs.names[place]: min(math.ceil(birds / steps[place]) * steps[place], MOST_BIRDS)
        for place, birds in lowest.items()
    }
    if ceilings:
        each = [_("{name} to {ceiling}", name=n, ceiling=count(c)) for n, c in ceilings.items()]
        label = _("Raise the ceiling of {changes}", changes=few_names(each))
        yield Action(label, {"districts": inputs.with_cells("ceiling", ceilings)}, remedy=False)


def ways_out(assessment: DistrictsAssessment) -> Iterator[Action]:
    """Yield buttons that raise the ceilings which cannot be kept, or let some districts wait."""
    inputs, fixes = assessment.inputs, assessment.fixes
    short = None if assessment.plan else assessment.details.shortfall
    unfixable = fixes is not None and not any(fix.enough for fix in fixes)
    if short or (assessment.plan and assessment.unsure and unfixable):
        yield from _raising(assessment)
    if short and short.waiting and serves_any(assessment):
        waits = {inputs.names[place]: True for place in short.waiting}
        label = ngettext(
            "Let {n} district wait, and plan for the rest",
            "Let {n} districts wait, and plan for the rest",
            len(waits),
        )
        yield Action(label, {"districts": inputs.with_cells("waits", waits)}, remedy=False)
