"""The woodpigeons' simulated futures."""

import numpy as np

from models.core.arrays import Array, Mask
from models.core.compiled import compiled
from models.core.frames import Column
from models.core.messages import N_
from models.core.uncertainty import tracking
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.futures import Accounting, Simulator, following, steady
from models.core.uncertainty.limits import band, first_judged_step, last_judged_step
from models.core.viability.system import Schedule
from models.woodpigeon.analysis import advise
from models.woodpigeon.dynamics import one_year
from models.woodpigeon.flock import ScaledFlock
from models.woodpigeon.inputs import WoodpigeonInputs

RATES: dict[str, int | None] = {
    N_("Fecundity"): 0,
    N_("Harm from one-year-olds"): None,
    N_("Harm from two-year-olds"): None,
    N_("Winter crowding (k)"): 1,
}
MEASURES = (
    Column("shooting", N_("Shooting"), "exact_share"),
    Column("egg_removal", N_("Egg removal"), "exact_share"),
)
USUAL_GAIN = 0.5  # Crowding undoes about half of a surplus by itself.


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


def simulator(inputs: WoodpigeonInputs, caution: Caution = PLAIN) -> Simulator:
    setting, plan = ScaledFlock.of(inputs), advise(inputs, caution.margin)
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
    ledger = Accounting(
        spent, N_("Birds and eggs taken"), [N_("Females")], system.contains(setting.start), back_in
    )
    policies = {
        "do_nothing": steady([0, 0]),
        "fixed_effort": steady([inputs.shooting, inputs.egg_removal]),
    }
    ranked = N_("the fixed effort"), policies["fixed_effort"]
    plain, rule = advise(inputs), None
    since = first_judged_step(inputs.deadline, plain.inside_from if plain else None)
    if plan:
        rule = tracking.effort_rule(
            system,
            plan.schedule,
            setting.start,
            last_judged_step(inputs.horizon, since),
            1,
            lambda states, efforts: advance(states, efforts, np.ones((len(states), 4)))[0],
            caution.gain * USUAL_GAIN,
            [Column("females", N_("Females counted"))],
            MEASURES,
            setting.scale,
        )
        ranked = N_("the plan, unrevised"), tracking.unrevised(plan.schedule, 1)
        policies |= {"unrevised": ranked[1], "advised": following(rule)}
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
        limits=band(
            ("floor", "ceiling"), system.counted[0], setting.flock.floor, setting.flock.ceiling
        ),
        rule=rule,
    )
