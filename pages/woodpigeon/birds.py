"""An assessment in birds of both sexes, as they are typed, where the model counts females."""

from dataclasses import replace
from typing import Any

from models.core.assessment import Projection, Quantity
from models.core.frames import Column
from models.core.messages import N_, Nn_
from models.core.uncertainty.futures import Risk
from models.core.uncertainty.rule import Rule
from models.core.warnings import InputWarning, OffPlan, OutOfScale
from models.woodpigeon.inputs import PER_FEMALE
from models.woodpigeon.model import WoodpigeonAssessment

LABEL, BIRDS = N_("Birds"), Nn_("{n} bird", "{n} birds")


def _doubled(part: Any, *numbers: str, **others: Any) -> Any:
    """Return a dataclass with its fields `numbers` turned from females into birds."""
    return replace(part, **{name: PER_FEMALE * getattr(part, name) for name in numbers}, **others)


def _quantity(females: Quantity) -> Quantity:
    birds: Quantity = _doubled(females, "today", "floor", "ceiling", label=LABEL, unit=BIRDS)
    return birds


def _rule(rule: Rule) -> Rule:
    counted = Column("birds", N_("Birds counted"))
    guides = [_doubled(guide, "counted", "levels", count=counted) for guide in rule.guides]
    return replace(rule, guides=guides)


def _risk(risk: Risk) -> Risk:
    females = risk.simulator
    simulator = replace(
        females,
        totals=lambda states: PER_FEMALE * females.totals(states),
        ledger=females.ledger and replace(females.ledger, series=[LABEL]),
        rule=females.rule and _rule(females.rule),
    )
    outlooks = {key: _doubled(outlook, "low", "high") for key, outlook in risk.outlooks.items()}
    return replace(risk, simulator=simulator, outlooks=outlooks)


def _warning(warning: InputWarning) -> InputWarning:
    match warning:
        case OutOfScale():
            warning = _doubled(warning, "today", "unmanaged", unit=BIRDS)
        case OffPlan(point=point) if point.label != LABEL:
            birds = _doubled(point, "count", "planned", "low", "high", label=LABEL)
            warning = replace(warning, point=birds)
    return warning


def is_in_birds(assessment: WoodpigeonAssessment) -> bool:
    """Tell whether an assessment has been through `in_birds`."""
    return assessment.quantities[0].unit is BIRDS


def in_birds(assessment: WoodpigeonAssessment) -> WoodpigeonAssessment:
    """Return the assessment with each number of females that any model has turned into birds.

    The model's own `details` stay in females, and so do all the inputs.
    """
    if is_in_birds(assessment):
        return assessment
    breach, risk = assessment.breach, assessment.risk
    paths: dict[str, Projection] = {
        key: _doubled(path, "totals") for key, path in assessment.projections.items()
    }
    return replace(
        assessment,
        quantities=list(map(_quantity, assessment.quantities)),
        projections=paths,
        breach=breach and replace(breach, quantity=breach.quantity and _quantity(breach.quantity)),
        plan=assessment.plan and _doubled(assessment.plan, "totals"),
        warnings=list(map(_warning, assessment.warnings)),
        risk=risk and _risk(risk),
    )
