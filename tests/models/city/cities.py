"""Made-up cities with rates of their own, run on the reference equations and re-planned yearly."""

from dataclasses import dataclass
from types import SimpleNamespace

import numpy as np
from scipy.integrate import solve_ivp

from models.city import MODEL, CityInputs
from models.city.forecast import next_count
from models.core.assessment import Depth
from tests.models.city import reference

FIRST_YEAR, KEYS = 2027, ("dovecotes", "dosed", "trapped", "food_cut")


class City:
    """A true flock. `noise` is both the counting error and the yearly variation."""

    def __init__(self, room, seed=0, noise=0.05, campaign=1, births=1, deaths=1, **rates):
        usual = {"reach": 0.7, "inflow": 0.1, "efficacy": 0.59, "pairs_per_dovecote": 50}
        self.rates = SimpleNamespace(room=room, today=room, max_trapped_share=0.15, **usual | rates)
        self.campaign, self.vital, self.noise = campaign, np.array([births, deaths]), noise
        self.random, self.state = np.random.default_rng(seed), reference.start(self.rates)
        for _ in range(5):  # It settles at its own rates.
            self.live([0, 0, 0, 0])

    def live(self, orders):
        """Run a year, and return the birds in each of its months."""
        done = np.multiply(orders, [1, 1, 1, self.campaign])
        vital = self.vital * self.random.lognormal(0, self.noise, 2)
        year = solve_ivp(
            lambda _, state: reference.slopes(self.rates, *state, *done, *vital),
            (0, 1),
            self.state,
            t_eval=np.arange(1, 13) / 12,
            rtol=1e-7,
        )
        self.state = year.y[:, -1]
        return year.y.sum(axis=0)

    def count(self):
        return round(self.state.sum() * self.random.lognormal(0, self.noise))


def a_year_later(inputs, orders, count):
    """The inputs that a review gives, without its log: a test holds the two equal."""
    history = [row for row in inputs.history if row[0] < inputs.year]
    history += [
        [inputs.year, inputs.birds, *map(float, orders)],
        [inputs.year + 1, count, *[None] * 4],
    ]
    return inputs.changed(
        birds=count,
        unmanaged=inputs.room,
        open_dovecotes=round(orders[0]),
        history=history,
        count_month=f"{inputs.year + 1}-03",
        recover_within=max(inputs.recover_within - 1, 0),
    )


def after(city, programme, **terms):
    """The inputs once a city has carried out a programme, and counted each year."""
    inputs = CityInputs.parse({"birds": city.count(), "count_month": f"{FIRST_YEAR}-03"} | terms)
    for orders in programme:
        city.live(orders)
        inputs = a_year_later(inputs, orders, city.count())
    return inputs


def made_up(seed, **rates):
    """A city and its terms. Unless `rates` are given, they are spread wider than the doubts."""
    random = np.random.default_rng([seed, 1])
    room = round(np.exp(random.uniform(np.log(3000), np.log(30_000))))
    terms = {
        "ceiling": round(room * random.uniform(0.55, 0.75)),
        "floor": round(0.2 * room),
        "budget": round(room * random.uniform(10, 20)),
        "allow_trapping": bool(random.random() < 0.5),
        "recover_within": 5,
    }
    rates = rates or {
        "campaign": random.uniform(0.25, 1.4),
        "reach": random.uniform(0.35, 0.95),
        "inflow": np.exp(random.uniform(np.log(0.03), np.log(0.4))),
        "efficacy": random.uniform(0.3, 0.8),
        "births": random.lognormal(0, 0.05),
        "deaths": random.lognormal(0, 0.05),
    }
    return City(room, seed, **rates), terms


@dataclass(frozen=True)
class Year:
    """A managed year: the advice at its start, and the true birds and the count at its end."""

    orders: np.ndarray
    cost: float
    forecast: object
    birds: float
    count: float
    within_limits: bool


def managed(city, terms, years):
    """Follow each year's fresh advice, or the best effort if there is no plan."""
    inputs, log = after(city, [], **terms), []
    for _ in range(years):
        orders = MODEL.assess(inputs, Depth.PLANNED).details.proposed[0]
        cost, forecast = reference.costs(inputs, orders[None])[0], next_count(inputs, orders)
        birds, count = city.live(orders), city.count()
        within = inputs.floor <= birds.min() and birds.max() <= inputs.ceiling
        log.append(Year(orders, cost, forecast, birds[-1], count, within))
        inputs = a_year_later(inputs, orders, count)
    return log
