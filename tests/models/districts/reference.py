"""The districts' equations, written apart from the model; and made-up towns."""

from types import SimpleNamespace

import numpy as np
from scipy.integrate import solve_ivp

from models.districts import DistrictInputs
from tests.models.city.reference import slopes

MEASURES = ("dovecotes", "dosed", "trapped", "food_cut")


def town(sizes, ceilings=0.6, **inputs):
    """A row of districts, each the neighbour of the next."""
    shares = np.broadcast_to(ceilings, len(sizes))
    rows = [[f"D{i}", n, n, n // 10, round(n * shares[i])] for i, n in enumerate(sizes)]
    pairs = [[one[0], other[0]] for one, other in zip(rows, rows[1:], strict=False)]
    usual = {"districts": rows, "neighbours": pairs, "budget": 40 * sum(sizes), "confidence": 0}
    return DistrictInputs.parse(usual | inputs)


def changes(inputs, state, orders, births=1, deaths=1, **rates):
    """`state` is by [age, ..., district], and `orders` by [measure, ..., district]."""
    given = dict(inputs) | {"room": np.array([flock.unmanaged for flock in inputs.flocks])} | rates
    own = SimpleNamespace(**given)
    young, adults = slopes(own, *state, *orders, births, deaths)
    room, names = (1 - orders[3]) * own.room + 0 * young, inputs.names
    crowding = state[1] / room
    for pair in inputs.neighbours:
        i, j = map(names.index, pair)
        most = max(sum(name in each for each in inputs.neighbours) for name in pair)
        gap = crowding[..., j] - crowding[..., i]
        moved = np.squeeze(own.exchange) * np.minimum(room[..., i], room[..., j]) * gap / most
        adults[..., i] += moved
        adults[..., j] -= moved
    return np.array([young, adults])


def start(inputs):
    return np.outer([0.69746, 0.47659], [flock.today for flock in inputs.flocks]) / 1.17405


def monthly(inputs, programme):
    """The birds by [month, district], for a `programme` by [year, district, measure]."""
    states = [start(inputs).ravel()]
    for orders in programme:
        year = solve_ivp(
            lambda _, at, orders=orders: changes(inputs, at.reshape(2, -1), orders.T).ravel(),
            (0, 1),
            states[-1],
            t_eval=np.arange(1, 13) / 12,
            rtol=1e-8,
            atol=1e-8,
        )
        states += list(year.y.T)
    return np.reshape(states, (len(states), 2, -1)).sum(axis=1)


def costs(inputs, programme):
    """The whole city's cost in each year."""
    dovecotes, dosed, trapped, food_cut = np.moveaxis(programme, -1, 0)
    before = [[row.open_dovecotes or 0 for row in inputs.rows]]
    shares = np.array([flock.unmanaged for flock in inputs.flocks]) / inputs.room
    return (
        inputs.dovecote_cost * np.diff(dovecotes, prepend=before, axis=0)
        + inputs.dovecote_upkeep * dovecotes
        + inputs.dose_cost * dosed
        + inputs.trap_cost * trapped
        + inputs.campaign_price * 100 * food_cut * shares
    ).sum(axis=1)


def programme_of(plan):
    """A plan of the JSON results, by [year, district, measure]."""
    each = plan["districts"].values()
    return np.array([[district[name] for name in MEASURES] for district in each]).transpose(2, 0, 1)
