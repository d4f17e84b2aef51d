"""The pigeons' fit to counts, their simulated futures, and their worst-case kernel."""

import math
from functools import lru_cache

import numpy as np

from models.arrays import Array, Mask
from models.compiled import compiled
from models.evidence import tracking
from models.evidence.fitting import Fit, Parameter, fit_counts, rescaled
from models.evidence.futures import Ledger, Simulator, steady
from models.pigeons import plan as one_site_plan
from models.pigeons.analysis import prices
from models.pigeons.dynamics import rollout
from models.pigeons.effort import breeding_factor
from models.pigeons.equilibrium import balanced_adults
from models.pigeons.inputs import MOST_BIRDS, REVIEW_MONTHS, PigeonInputs
from models.pigeons.kernel import Kernel, viability_kernel
from models.pigeons.linked import plan as linked_plan
from models.pigeons.linked.dynamics import advance
from models.pigeons.linked.sites import Sites, fixed_effort_of, start_of
from models.pigeons.site import Site
from models.viability.grid import padded, row
from models.viability.system import ON_THE_EDGE

# By their place in `Link`, with the yearly shock that each shares.
RATES = {"Young per adult": 0, "Adult death rate": 1, "Juvenile death rate": 1, "Maturing": None}
LINKED_RATES = {"Other site's capacity": None, "Juveniles leaving": None, "Adults leaving": None}


@lru_cache(maxsize=16)
def fit(inputs: PigeonInputs) -> Fit:
    """One site's capacity and birth rate, starting from a flock whose ages are in balance."""
    history, rates = np.array(inputs.history, dtype=float), Site.of(inputs).rates
    most = max(np.nanmax(history[:, 1], initial=0), 1)

    def trajectory(capacity: float, births: float, first: float, efforts: Array) -> Array:
        total, years = first / capacity, np.arange(len(efforts))
        adults = balanced_adults(total, rates)
        start, fitted = np.array([total - adults, adults]), rates._replace(birth=births)
        return capacity * rollout(start, years.astype(float), years, efforts[None], fitted)[0]

    scale = Parameter(
        "capacity", [most, 2 * most, 5 * most], max(most / 20, 10), min(100 * most + 10, MOST_BIRDS)
    )
    estimates, series, converged, ages = fit_counts(
        history, scale, Parameter("birth_rate", [3, 2, 1.2], 0.1, 10), trajectory
    )
    changes = {each.name: float(f"{each.value:.6g}") for each in estimates} | {
        "juveniles": ages[0].item(),
        "adults": ages[1].item(),
    }
    return Fit(estimates, [series], converged, rescaled(inputs, changes, "capacity"))


def worst_case_kernel(inputs: PigeonInputs) -> Kernel:
    """Births may be off by `birth_error` at any time: low against the floor, and high against the
    ceiling.
    """
    site, error = Site.of(inputs), inputs.birth_error
    lean = site.rates._replace(birth=site.rates.birth * (1 - error))
    return viability_kernel(
        site.band, breeding_factor(site.limits) * (1 + error) / (1 - error), lean
    )


@compiled
def _advance_all(states: Array, efforts: Array, links: Array, years: float) -> Array:
    moved = np.empty_like(states)
    for i in range(len(states)):
        state = advance(row(states, i), row(efforts, i), links[i], years)
        for k in range(4):
            moved[i, k] = state[k]
    return moved


def simulator(inputs: PigeonInputs) -> Simulator:
    """Monthly. One site is simulated as a site that no birds leave, with no neighbours."""
    alone = inputs.sites == "one"
    plan = (one_site_plan if alone else linked_plan).advise(inputs).plan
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

    series = [f"Birds in {inputs.site_name}", f"Birds in {inputs.second_name}"]
    ledger = Ledger(
        spent,
        "Eggs removed",
        series if sites.managed == 2 else ["Birds"],
        system.contains(start),
        plan.inside_from if plan else None,
    )
    policies = {"do_nothing": steady(0 * fixed), "fixed_effort": steady(fixed)}
    ranked = "the fixed effort", policies["fixed_effort"]
    if plan:
        ranked = "the plan, unrevised", tracking.unrevised(plan.schedule, 12)
        policies |= {
            "unrevised": ranked[1],
            "advised": tracking.revised(system, plan.schedule, start, steps, 12, a_year_on),
        }
    return Simulator(
        start=start,
        steps=steps,
        rates=RATES if alone else RATES | LINKED_RATES,
        advance=a_month_on,
        totals=lambda states: inputs.capacity * states @ system.counted.T,
        policies=policies,
        ranked=ranked,
        ledger=ledger,
        since=12 * math.ceil(plan.inside_from + 0.5) if plan and plan.inside_from else 0,
        steps_a_year=12,
        steps_a_count=REVIEW_MONTHS[inputs.review_period],
    )
