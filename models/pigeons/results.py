"""The pigeon analysis as plain numbers, in birds and years."""

from dataclasses import asdict
from typing import Any

import numpy as np

from models.pigeons.analysis import analyse
from models.pigeons.dynamics import Effort
from models.pigeons.inputs import REVIEW_MONTHS, PigeonInputs
from models.pigeons.plan import Advice, advise
from models.viability.system import Future


def _effort(effort: Effort | None) -> dict[str, float] | None:
    return None if effort is None else {"egg_removal": effort.eggs, "food_limit": effort.food}


def _policy(future: Future | None) -> dict[str, Any] | None:
    if future is None:
        return None
    return {
        "starts_inside": future.starts_inside,
        "enters_years": future.enters,
        "leaves_years": future.leaves.years if future.leaves else None,
        "leaves_through": future.leaves.edge if future.leaves else None,
    }


def _plan(inputs: PigeonInputs, advice: Advice) -> dict[str, Any]:
    periods = []
    if advice.plan:
        schedule, months = advice.plan.schedule, REVIEW_MONTHS[inputs.review_period]
        last = max(12 * inputs.horizon, round(12 * schedule.starts[-1]) + 1)
        starts = np.arange(0, last, months) / 12
        periods = [
            {"start_years": start, "egg_removal": eggs, "food_limit": food}
            for start, (eggs, food) in zip(
                starts.tolist(), schedule.effort_at(starts).tolist(), strict=True
            )
        ]
    return {
        "status": advice.status,
        "inside_from_years": advice.plan.inside_from if advice.plan else None,
        "cost": advice.cost,
        "finer_period": advice.finer_period,
        "periods": periods,
    }


def results(inputs: PigeonInputs) -> dict[str, Any]:
    analysis, advice = analyse(inputs), advise(inputs)
    juveniles, adults = (analysis.equilibrium * inputs.capacity).tolist()
    return {
        "viable": analysis.viable,
        "kernel": {"share": analysis.site.kernel.share},
        "equilibrium": {
            "juveniles": juveniles,
            "adults": adults,
            "stable": bool(analysis.eigenvalues.real.max() < 0),
        },
        "recovery_years": analysis.recovery_years,
        "remedies": [asdict(remedy) for remedy in analysis.remedies],
        "holding_effort": _effort(analysis.holding_effort),
        "peak_effort": _effort(analysis.peak_effort),
        "policies": {
            "do_nothing": _policy(analysis.do_nothing),
            "fixed_effort": _policy(analysis.fixed_effort),
            "advised": _policy(advice.future),
        },
        "plan": _plan(inputs, advice),
    }
