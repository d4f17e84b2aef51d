"""The city's equations, written apart from the model; and random scenarios."""

import numpy as np
from scipy.integrate import solve_ivp

from models.city.inputs import CityInputs


def slopes(inputs, young, adults, dovecotes, dosed, trapped, food_cut, births=1, deaths=1):
    birds, room = young + adults, (1 - food_cut) * inputs.room
    capacity = room / 1.17406
    housed = np.minimum(inputs.reach, 2 * inputs.pairs_per_dovecote * dovecotes / adults)
    fed = np.minimum(inputs.reach - housed, dosed / birds)
    caught = np.minimum(trapped / birds, inputs.max_trapped_share)
    leaving, old = 0.43 * young * (1 + young / capacity), 0.34 * adults * (1 + adults / capacity)
    born = (
        (1 - housed - inputs.efficacy * fed)
        * 3
        * births
        * adults
        * np.maximum(0, 1 - adults / capacity)
    )
    arrived = inputs.inflow * np.maximum(0, room - birds)
    return np.array(
        [
            born - (0.47 + deaths) * leaving - caught * young,
            0.47 * leaving - deaths * old - caught * adults + arrived,
        ]
    )


def start(inputs):
    return inputs.today * np.array([0.69746, 0.47659]) / (0.69746 + 0.47659)


def monthly(inputs, programme):
    states = [start(inputs)]
    for measures in programme:
        year = solve_ivp(
            lambda _, state, measures=measures: slopes(inputs, *state, *measures),
            (0, 1),
            states[-1],
            t_eval=np.arange(1, 13) / 12,
            rtol=1e-9,
            atol=1e-9,
        )
        states += list(year.y.T)
    return np.sum(states, axis=1)


def costs(inputs, programme):
    """`programme` is by [year, measure, ...]."""
    dovecotes, dosed, trapped, food_cut = np.swapaxes(programme, 0, 1)
    return (
        inputs.dovecote_cost * np.diff(dovecotes, prepend=inputs.open_dovecotes, axis=0)
        + inputs.dovecote_upkeep * dovecotes
        + inputs.dose_cost * dosed
        + inputs.trap_cost * trapped
        + inputs.campaign_price * 100 * food_cut
    )


def cheapest_steady(inputs, years):
    """The least cost, on a grid, of keeping the limits from the deadline on; or infinity."""
    peak = max(inputs.today, inputs.room)
    most = min(
        inputs.budget // (inputs.dovecote_cost + inputs.dovecote_upkeep),
        inputs.reach * peak / 4 / inputs.pairs_per_dovecote + 1,
    )
    axes = [
        np.unique(np.linspace(0, most * inputs.allow_dovecotes, 9).round()),
        np.unique(
            np.linspace(
                0,
                min(inputs.reach * peak, inputs.budget / inputs.dose_cost) * inputs.allow_dosing,
                13,
            )
            // 1
        ),
        np.unique(np.linspace(0, inputs.max_trapped_share * peak * inputs.allow_trapping, 13) // 1),
        np.unique(np.linspace(0, inputs.max_food_cut * inputs.allow_campaign, 9)),
    ]
    grid = np.array([axis.ravel() for axis in np.meshgrid(*axes)])
    grid = grid[:, costs(inputs, grid[None])[0] <= inputs.budget]
    states, kept, h = np.repeat(start(inputs)[:, None], grid.shape[1], axis=1), True, 1 / 24
    for step in range(1, 24 * years + 1):
        first = slopes(inputs, *states, *grid)
        second = slopes(inputs, *(states + h / 2 * first), *grid)
        states = states + h / 6 * (
            first + 4 * second + slopes(inputs, *(states + h * (2 * second - first)), *grid)
        )
        birds = states.sum(axis=0)
        if step >= 2 * inputs.due:
            kept &= (inputs.floor <= birds) & (birds <= inputs.ceiling)
    return costs(inputs, np.repeat(grid[None], years, axis=0)).sum(axis=0)[kept].min(initial=np.inf)


def scenario(seed, **changes):
    rng = np.random.default_rng(seed)
    birds = round(np.exp(rng.uniform(np.log(200), np.log(500_000))))
    ceiling = round(birds * rng.uniform(0.35, 0.95))
    allowed = ("allow_dovecotes", "allow_dosing", "allow_trapping", "allow_campaign")
    return CityInputs.parse(
        {name: bool(rng.random() < 0.8) for name in allowed}
        | {
            "birds": birds,
            "unmanaged": round(birds * rng.choice([1, 1, 1, 0.9, 1.3])),
            "ceiling": ceiling,
            "floor": round(ceiling * rng.choice([0, 0.4, 0.8])),
            "budget": round(birds * np.exp(rng.uniform(0, 3.5)) + 5000 * rng.integers(5)),
            "recover_within": int(rng.integers(2, 9)),
            "horizon": int(rng.choice([8, 10, 10, 20])),
            "reach": rng.uniform(0.4, 1),
            "inflow": rng.choice([0, 0.1, 0.3]),
            "max_trapped_share": rng.choice([0.05, 0.15, 0.5]),
            "max_food_cut": rng.choice([0.1, 0.2, 0.4]),
            "dovecote_cost": rng.choice([3000, 12_500, 25_000]),
            "dovecote_upkeep": rng.choice([1000, 5000, 8300]),
            "trap_cost": rng.choice([4.2, 25, 80]),
            "food_cost": birds * rng.choice([0.02, 0.05, 0.3]),
        }
        | changes
    )


def barely_possible(seed, spare=0.003):
    """Terms that one steady programme meets with little to `spare`; and its cost."""
    inputs, rng = scenario(seed, floor=0), np.random.default_rng(seed + 1)
    own = rng.random(4) * (rng.random(4) < 0.7)
    own *= [
        inputs.today / 600,
        inputs.today / 2,
        inputs.max_trapped_share * inputs.today,
        inputs.max_food_cut,
    ]
    own *= [
        inputs.allow_dovecotes,
        inputs.allow_dosing,
        inputs.allow_trapping,
        inputs.allow_campaign,
    ]
    programme = np.tile([*own[:3].round(), own[3]], (inputs.horizon, 1))
    birds, spent = monthly(inputs, programme), costs(inputs, programme)
    if birds[-1] > birds[-13] or (highest := birds[inputs.due :].max()) < 20:
        return None
    return inputs.changed(ceiling=(1 + spare) * highest, budget=spent.max() + 1e-6), spent.sum()
