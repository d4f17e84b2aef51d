"""What more exact counts would gain."""

from dataclasses import dataclass

from models.core.model import AnyModel
from models.core.uncertainty.futures import risk
from models.counts.model import CountsAssessment

SHARES_OF_ERROR = (1, 0.75, 0.5, 0.25, 0)


@dataclass(frozen=True)
class Gain:
    """The `chance` of today's aim; and the first `removal` of any advice that is sure enough."""

    error: float
    chance: float
    removal: float | None


def better_counts(model: AnyModel, assessment: CountsAssessment) -> list[Gain]:
    inputs, gains = assessment.inputs, []
    for share in SHARES_OF_ERROR:
        better = inputs.changed(later_error=share * inputs.later_error)
        outlook = risk(model.futures(better, assessment.caution), better).advised
        again = model.assess(better)
        gains.append(
            Gain(
                better.later_error * float(again.details.today.fit.typical[3]),
                outlook and outlook.chance or 0,
                None if again.needs_fixing else again.details.removal,
            )
        )
    return gains
