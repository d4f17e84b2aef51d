"""The woodpigeons' fit to counts, and their simulated futures."""

from functools import lru_cache

import numpy as np

from models.arrays import Array, Mask
from models.compiled import compiled
from models.evidence import tracking
from models.evidence.fitting import Fit, Parameter, fit_counts, rescaled
from models.evidence.futures import Ledger, Simulator, steady
from models.viability.system import Schedule
from models.woodpigeon.analysis import advise
from models.woodpigeon.dynamics import one_year, rollout
from models.woodpigeon.flock import Setting
from models.woodpigeon.inputs import AGES, MOST_FEMALES, WoodpigeonInputs

RATES = {
    "Fecundity": 0,
    "Harm from one-year-olds": None,
    "Harm from two-year-olds": None,
    "Winter crowding (k)": 1,
}


@lru_cache(maxsize=16)
def fit(inputs: WoodpigeonInputs) -> Fit:
    """The local baseline and the fecundity, starting from the baseline's ages."""
    history, setting = np.array(inputs.history, dtype=float), Setting.of(inputs)
    most, size = max(np.nanmax(history[:, 1], initial=0), 1), setting.baseline_ages.sum()

    def trajectory(baseline: float, fecundity: float, first: float, efforts: Array) -> Array:
        start = np.append(setting.baseline_ages * first / baseline, [0, 0])
        years = np.arange(len(efforts))
        rates = np.array(setting.flock.rates._replace(fecundity=fecundity))
        return (
            baseline
            / size
            * rollout(start, years.astype(float), years, efforts[None], rates)[0, :, :3]
        )

    scale = Parameter(
        "baseline", [most, 3 * most, 15 * most], max(most / 30, 10), min(500 * most, MOST_FEMALES)
    )
    estimates, series, converged, ages = fit_counts(
        history, scale, Parameter("fecundity", [1.4, 0.7, 0.4], 0.05, 10), trajectory
    )
    changes = {each.name: float(f"{each.value:.6g}") for each in estimates} | dict(
        zip(AGES, ages.tolist(), strict=True)
    )
    return Fit(estimates, [series], converged, rescaled(inputs, changes, "baseline"))


@compiled
def _next_years(states: Array, efforts: Array, rates: Array, crowding: Array) -> Array:
    """A larger k is the same as more birds at k = 1."""
    moved = np.zeros_like(states)
    for i, k in enumerate(crowding):
        ages = one_year(
            (k * states[i, 0], k * states[i, 1], k * states[i, 2]),
            efforts[i, 0],
            efforts[i, 1],
            rates[i],
        )[0]
        moved[i, 0], moved[i, 1], moved[i, 2] = ages[0] / k, ages[1] / k, ages[2] / k
    return moved


def simulator(inputs: WoodpigeonInputs) -> Simulator:
    setting, plan = Setting.of(inputs), advise(inputs)
    system = setting.flock.system

    def advance(states: Array, efforts: Array, factors: Array) -> tuple[Array, Mask]:
        rates = np.tile(setting.flock.rates, (len(states), 1))
        rates[:, :3] *= factors[:, :3]
        states = _next_years(*map(np.ascontiguousarray, (states, efforts, rates, factors[:, 3])))
        return states, system.margins(states).min(axis=1) >= -1e-5

    def spent(before: Array, effort: Array, _: Array) -> tuple[float, float]:
        handled = setting.handled(setting.flock.years_under(before, Schedule.steady(effort), 1))[0]
        return float(handled @ [inputs.shot_cost, inputs.egg_cost]), float(handled.sum())

    back_in = plan.inside_from if plan else None
    ledger = Ledger(
        spent, "Birds and eggs taken", ["Females"], system.contains(setting.start), back_in
    )
    policies = {
        "do_nothing": steady([0, 0]),
        "fixed_effort": steady([inputs.shooting, inputs.egg_removal]),
    }
    ranked = "the fixed effort", policies["fixed_effort"]
    if plan:
        ranked = "the plan, unrevised", tracking.unrevised(plan.schedule, 1)
        revised = tracking.revised(
            system,
            plan.schedule,
            setting.start,
            inputs.horizon,
            1,
            lambda states, efforts: advance(states, efforts, np.ones((len(states), 4)))[0],
        )
        policies |= {"unrevised": ranked[1], "advised": revised}
    since = round(plan.inside_from) + 1 if plan and plan.inside_from else 0
    return Simulator(
        setting.start,
        inputs.horizon,
        RATES,
        advance,
        lambda states: setting.scale * states @ system.counted.T,
        policies,
        ranked,
        ledger,
        since,
    )
