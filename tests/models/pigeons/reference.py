"""The paper's equations written out naively, and random scenarios, to test the model against."""

import numpy as np
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from models.pigeons import PigeonInputs


def equation_20(inputs, juveniles, adults, r, s):
    """In birds, with the paper's own symbols."""
    big_m, nu, rho = (
        inputs.capacity,
        inputs.juvenile_mortality / inputs.adult_mortality,
        inputs.maturation,
    )

    def m(x):
        return inputs.adult_mortality * (1 + x / big_m)

    n = np.maximum(inputs.birth_rate * (1 - adults / big_m), 0)
    harm = (1 + r) * (1 + s**2)
    return (
        (1 - r) * (1 - s**2) * n * adults - nu * (1 + rho) * harm * m(juveniles) * juveniles,
        -harm * m(adults) * adults + nu * rho * harm * m(juveniles) * juveniles,
    )


def simulate(velocity, state, starts, efforts, years):
    """Times and states under piecewise-constant efforts."""
    times, states = [], []
    for begin, end, effort in zip(starts, [*starts[1:], years], efforts, strict=True):
        if end > begin:
            run = solve_ivp(
                lambda _, x, effort=effort: velocity(*x, *effort),
                (begin, end),
                state,
                method="DOP853",
                t_eval=begin + (end - begin) * np.linspace(0, 1, 400) ** 2 * (1 - 1e-12),
                rtol=1e-10,
                atol=1e-10,
            )
            times.append(run.t)
            states.append(run.y.T)
            state = run.y[:, -1]
    return np.concatenate(times), np.vstack(states)


def hundredths(low, high):
    return st.integers(round(100 * low), round(100 * high)).map(lambda value: value / 100)


@st.composite
def scenarios(draw, narrowest=0.05):
    """Bands near where the flock can live, with today's flock inside."""
    floor = draw(hundredths(0, 1.1))
    ceiling = floor + draw(hundredths(narrowest, 0.6))
    total = 1000 * (floor + (ceiling - floor) * draw(hundredths(0.01, 0.99)))
    adults = total * draw(hundredths(0, 1))
    return PigeonInputs(
        juveniles=total - adults,
        adults=adults,
        floor=floor,
        ceiling=ceiling,
        max_egg_removal=1 - draw(hundredths(0, 1)),
        max_food_limit=draw(hundredths(0, 1)),
        birth_rate=draw(hundredths(2, 8)),
        adult_mortality=draw(hundredths(0.15, 0.5)),
        juvenile_mortality=draw(hundredths(0.2, 0.8)),
        maturation=draw(hundredths(0.3, 1)),
    )
