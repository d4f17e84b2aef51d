"""The released functions that assessed a stage population, as `StagePopulation` does now."""

from collections.abc import Mapping, Sequence

import numpy as np

from compat.stage_model import remedies
from models.core.arrays import Array
from models.core.assessment import Assessment, Breach, Plan, Projection, Quantity, Remedy, Status
from models.core.frames import Column
from models.core.messages import N_
from models.core.model import DetailsT, InputsT
from models.core.stages.herd import StageHerd
from models.core.stages.model import ANIMALS
from models.core.stages.quotas import Quotas
from models.core.stages.viability import Judgement, judge
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.futures import ADVISED
from models.goats.model import MATURE_MALES


def plan_of(quotas: Quotas | None, names: Sequence[str], prices: Sequence[float]) -> Plan | None:
    """Turn quotas into a `Plan`. `prices` are for an animal taken and, if any, one released."""
    if quotas is None:
        return None
    kinds = (("taken", N_("Taken")), ("released", N_("Released")))[: len(prices)]
    measures = [
        Column(f"{kind}_{i}", N_("{measure}: {name}", measure=label, name=name))
        for kind, label in kinds
        for i, name in enumerate(names, 1)
    ]
    amounts = np.hstack([quotas.taken, quotas.released][: len(prices)])
    totals = quotas.states[1:].sum(axis=1, keepdims=True)
    sums = amounts[0].reshape(len(kinds), -1).sum(axis=1).tolist()
    overall = {Column(*kind): total for kind, total in zip(kinds, sums, strict=True)}
    costs = amounts @ np.repeat(prices, len(names))
    return Plan(measures, amounts, totals, costs, quotas.since, overall=overall)


def way_back(judgement: Judgement, planned: float | None, deadline: float) -> int | None:
    """Return the years to the safe zone: the plan's if it is past `deadline`, or else the least.

    A plan in whole animals can take longer than the linear programme's fractions do.
    """
    return round(planned) if planned and planned > deadline else judgement.recovery_years


def assessed(
    inputs: InputsT,
    details: DetailsT,
    herd: StageHerd,
    start: Array,
    rivals: Mapping[str, Array],
    plan: Plan | None,
    changeable: Mapping[str, str],
) -> Assessment[InputsT, DetailsT]:
    """Assess a herd whose counts by class are `start`.

    `rivals` has each other policy's yearly totals. `changeable` maps each field of the herd that
    a remedy may change to the name of its input.
    """
    today, (total, protected) = tuple(start.tolist()), (herd.counted @ start).tolist()
    judgement, breach = judge(herd, today), None
    animals = Quantity(N_("Animals"), ANIMALS, total, herd.floor, herd.ceiling)
    statuses: dict[str, Status] = {"viable": "safe", "unknown": "borderline"}
    otherwise: Status = "impossible" if judgement.recovery_years is None else "recoverable"
    if judgement.years_left is not None:
        breach = Breach(animals, year=judgement.years_left + 1)
    elif judgement.status == "outside":
        males = Quantity(N_("Mature males"), MATURE_MALES, protected, herd.fewest_protected)
        breach = Breach.today([animals, males])
    totals = {**rivals, **({ADVISED: np.append(total, plan.totals)} if plan else {})}
    fixes = remedies(herd, today, tuple(changeable)) if changeable else {}
    return Assessment(
        inputs,
        details,
        statuses.get(judgement.status, otherwise),
        [animals],
        {
            name: Projection.yearly(path[: len(rivals["do_nothing"])])
            for name, path in totals.items()
        },
        breach,
        way_back(judgement, plan.inside_from if plan else None, inputs.deadline),
        plan,
        [Remedy(changeable[field], value) for field, value in fixes.items()],
    )


def least_caution(judgement: Judgement, safety_margin: float) -> Caution:
    """Return the least caution to try: `safety_margin` on a way back, and otherwise the plain one.

    With no margin, the fewest culls can mean hunting a herd that is under its floor.
    """
    return Caution(safety_margin) if judgement.recovery_years else PLAIN
