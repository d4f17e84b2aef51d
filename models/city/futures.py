"""Futures in which reach, inflow and the measures' effects are in doubt too."""

import numpy as np

from models.city import dynamics
from models.city.advice import advise, prospect
from models.city.dynamics import DOVECOTES
from models.city.inputs import CityInputs
from models.city.rule import rule
from models.core.arrays import Array, Mask
from models.core.messages import N_
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.futures import ADVISED, UNREVISED, Accounting, Policy, Simulator
from models.core.uncertainty.limits import band
from models.core.uncertainty.rule import Rule

# In the order of `Rates`: each label, with the yearly shock that it shares and its own doubt.
RATES = {
    N_("Births"): (0, ""),
    N_("Deaths"): (1, ""),
    N_("What the campaign achieves"): (None, "campaign_doubt"),
    N_("Birds with no management"): (None, ""),
    N_("Reach"): (None, "reach_doubt"),
    N_("Birds moving in"): (None, "inflow_doubt"),
    N_("Chicks prevented by the feed"): (None, "efficacy_doubt"),
}


def _buying(programme: Array, revised: Rule | None = None) -> Policy:
    """The four measures, and then the dovecotes built. The last year holds on."""
    built = np.append(np.diff(programme[:, DOVECOTES], prepend=0), 0)

    def policy(step: int, counted: Array, _: Array) -> Array:
        year = step // 12
        controls = np.full((len(counted), 5), built[min(year, len(programme))])
        controls[:, :4] = (
            revised.follow(year, counted) if revised else programme[min(year, len(programme) - 1)]
        )
        return controls

    return policy


def simulator(inputs: CityInputs, caution: Caution = PLAIN) -> Simulator:
    outlook = prospect(inputs)
    terms, advice = outlook.terms, advise(outlook, caution.margin or 0)
    limits = band(("floor", "ceiling"), np.ones(2), terms.floor, terms.ceiling)

    def advance(states: Array, controls: Array, factors: Array) -> tuple[Array, Mask]:
        states, factors = np.ascontiguousarray(states), np.ascontiguousarray(factors)
        states = dynamics.advance(states, controls, terms.numbers, factors)[:, :2].copy()
        return states, ~(limits[0].broken(states, controls) | limits[1].broken(states, controls))

    def spent(before: Array, controls: Array, _: Array) -> tuple[float, float]:
        killed = dynamics.advance(before[None], controls[None], terms.numbers, np.ones((1, 1)))[
            0, 2
        ]
        return float(controls @ [*terms.prices, terms.building]) / 12, float(killed)

    policies = {
        "do_nothing": _buying(np.zeros((1, 4))),
        "programme": _buying(np.array([inputs.own], dtype=float)),
    }
    revised, back_in = None, None
    if advice:
        planned = np.vstack([advice.programme.amounts, advice.afterwards])
        revised = rule(advice, caution.gain, inputs.counted_share)
        policies |= {UNREVISED: _buying(planned), ADVISED: _buying(planned, revised)}
        back_in, ranked = (
            (advice.programme.inside_from or 0) / 12,
            (N_("the plan"), policies[UNREVISED]),
        )
    else:
        policies["best_effort"] = _buying(outlook.best.amounts)
        ranked = N_("the best that this budget can do"), policies["best_effort"]
    return Simulator(
        terms.start,
        12 * outlook.years,
        {label: shock for label, (shock, _) in RATES.items()},
        advance,
        lambda states: states.sum(axis=1, keepdims=True),
        policies,
        ranked,
        Accounting(
            spent, N_("Birds killed"), [N_("Birds")], bool(terms.holds(terms.birds)), back_in
        ),
        outlook.judged_from,
        12,
        12,
        limits=limits,
        rule=revised,
        doubts={label: getattr(inputs, name) for label, (_, name) in RATES.items() if name},
    )
