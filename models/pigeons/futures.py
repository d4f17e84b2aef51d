"""The pigeons' simulated futures."""

import numpy as np

from models.core.arrays import Array, Mask
from models.core.assessment import PERIOD_MONTHS
from models.core.compiled import compiled
from models.core.messages import N_
from models.core.uncertainty import tracking
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.futures import Accounting, Simulator, following, steady
from models.core.uncertainty.limits import band, first_judged_step, last_judged_step
from models.core.viability.grid import padded, row
from models.core.viability.system import ON_THE_EDGE
from models.pigeons import plan as one_site_plan
from models.pigeons.analysis import prices
from models.pigeons.inputs import PigeonInputs
from models.pigeons.linked import plan as linked_plan
from models.pigeons.linked.dynamics import advance
from models.pigeons.linked.sites import Sites, fixed_effort_of, start_of
from models.pigeons.measures import BANDS, counts_of, measures_of

# By their place in `Link`, with the yearly shock that each shares.
RATES: dict[str, int | None] = {
    N_("Young per adult"): 0,
    N_("Adult death rate"): 1,
    N_("Juvenile death rate"): 1,
    N_("Maturing"): None,
}
LINKED_RATES: dict[str, int | None] = {
    N_("Other site's capacity"): None,
    N_("Juveniles leaving"): None,
    N_("Adults leaving"): None,
}
USUAL_GAINS = {"month": 2.0, "quarter": 1.4, "year": 0.7}


@compiled
def _advance_all(states: Array, efforts: Array, links: Array, years: float) -> Array:
    moved = np.empty_like(states)
    for i in range(len(states)):
        state = advance(row(states, i), row(efforts, i), links[i], years)
        for k in range(4):
            moved[i, k] = state[k]
    return moved


def simulator(inputs: PigeonInputs, caution: Caution = PLAIN) -> Simulator:
    """Monthly. One site is simulated as a site that no birds leave, with no neighbours."""
    alone = inputs.sites == "one"
    advise = (one_site_plan if alone else linked_plan).advise
    plan, plain = advise(inputs, caution.margin).plan, advise(inputs).plan
    if alone:
        inputs = inputs.changed(
            sites="neighbour",
            neighbours=0,
            neighbour_capacity=inputs.capacity,
            juvenile_dispersal=0,
            adult_dispersal=0,
            neighbour_dispersal=0,
            dispersal="constant",
        )
    sites = Sites.of(inputs)
    start = start_of(inputs)
    fixed = fixed_effort_of(inputs)
    steps = 12 * inputs.horizon
    system, link = sites.system, sites.parameters

    def a_month_on(states: Array, efforts: Array, factors: Array) -> tuple[Array, Mask]:
        links = np.tile(link, (len(states), 1))
        links[:, : factors.shape[1]] *= factors
        states = _advance_all(states, padded(efforts), links, 1 / 12)
        return states, system.margins(states).min(axis=1) >= -100 * ON_THE_EDGE

    def a_year_on(states: Array, efforts: Array) -> Array:
        return _advance_all(
            np.ascontiguousarray(states), padded(efforts), np.tile(link, (len(states), 1)), 1.0
        )

    def spent(before: Array, effort: Array, after: Array) -> tuple[float, float]:
        """Only the eggs that would have fledged count: the model knows no others."""
        eggs, food = effort.reshape(-1, 2).T
        adults = (before + after)[1 : len(effort) : 2] / 2
        room = 1 - adults / np.array([1, sites.link.other_capacity])[: sites.managed]
        laid = (1 - food**2) * inputs.birth_rate * adults * room.clip(0)
        cost = effort @ np.resize(prices(inputs), len(effort))
        return float(cost) / 12, inputs.capacity * float(eggs @ laid) / 12

    series = [
        N_("Birds in {site_name}", site_name=inputs.site_name),
        N_("Birds in {second_name}", second_name=inputs.second_name),
    ]
    ledger = Accounting(
        spent,
        N_("Eggs removed"),
        series if sites.managed == 2 else [N_("Birds")],
        system.contains(start),
        plan.inside_from if plan else None,
    )
    policies = {"do_nothing": steady(0 * fixed), "fixed_effort": steady(fixed)}
    ranked = N_("the fixed effort"), policies["fixed_effort"]
    since = first_judged_step(inputs.deadline, plain.inside_from if plain else None, 12)
    months, rule = PERIOD_MONTHS[inputs.review_period], None
    if plan:
        rule = tracking.effort_rule(
            system,
            plan.schedule,
            start,
            last_judged_step(steps, since, 12) // months,
            12 // months,
            a_year_on,
            caution.gain * USUAL_GAINS[inputs.review_period],
            counts_of(inputs),
            measures_of(inputs),
            inputs.capacity,
        )
        ranked = N_("the plan, unrevised"), tracking.unrevised(plan.schedule, 12)
        policies |= {"unrevised": ranked[1], "advised": following(rule, months)}
    bands = zip(BANDS, system.counted, system.floors, system.ceilings, strict=False)
    return Simulator(
        start=start,
        steps=steps,
        rates=RATES if alone else RATES | LINKED_RATES,
        advance=a_month_on,
        totals=lambda states: inputs.capacity * states @ system.counted.T,
        policies=policies,
        ranked=ranked,
        ledger=ledger,
        since=since,
        steps_a_year=12,
        steps_a_count=months,
        limits=[limit for site in bands for limit in band(*site)],
        rule=rule,
    )
