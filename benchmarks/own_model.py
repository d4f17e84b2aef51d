"""The general methods' speed, and their answers for random herds against the exact ones.

Run it with `python -m benchmarks.own_model`.
"""

import time
from collections import Counter
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from models.core.arrays import Array
from models.core.assessment import Depth
from models.core.model import AnyModel, Model
from models.core.stages.herd import StageHerd
from models.core.stages.viability import judge
from wildbounds import Band, Inputs, Measure, Population, Rate, State, number, share

SCENARIOS = 40


class HerdInputs(Inputs):
    """A band on the total, and a cap on the share that is taken from each class."""

    floor: float = number(1000, "Fewest", 0, 1e5)
    ceiling: float = number(2000, "Most", 0, 1e5)
    cap: float = share(0.2, "Most taken")
    vigour: float = number(1, "Factor on the matrix", 0, 2)


def declared(matrix: Array, today: Array) -> AnyModel:
    """Declare the population that `matrix` projects, with a measure for each class."""

    class Herd(Population[HerdInputs]):
        states = [State(f"class_{i}", today=count) for i, count in enumerate(today)]
        rates = [Rate("vigour")]
        measures = [Measure(f"taken_{i}", most="cap") for i in range(len(today))]
        limits = [Band("herd", floor="floor", ceiling="ceiling", of=[each.key for each in states])]

        def step(self, state: Any, orders: Any, rates: Any) -> tuple[Array, ...]:
            counts, taken = (np.array(list(vars(each).values())) for each in (state, orders))
            return tuple(rates.vigour * (matrix @ counts) * (1 - taken))

    return Model(Herd)


def scenario(classes: int, seed: int) -> tuple[AnyModel, HerdInputs, StageHerd, Array]:
    """Draw a herd that grows by -3% to 40% a year, in a band that is 20% to 200% wide."""
    random = np.random.default_rng(seed)
    matrix = np.diag(random.uniform(0.4, 0.9, classes - 1), -1)
    matrix[0, 1:], matrix[-1, -1] = random.uniform(0.2, 1.5, classes - 1), random.uniform(0.1, 0.9)
    matrix *= random.uniform(0.97, 1.4) / np.abs(np.linalg.eigvals(matrix)).max()
    inputs = HerdInputs(ceiling=random.choice([1200, 1500, 3000]), cap=random.integers(5, 40) / 100)
    today = random.dirichlet(np.full(classes, 2)) * random.uniform(700, 1.3 * inputs.ceiling)
    herd = StageHerd(tuple(map(tuple, matrix)), inputs.floor, inputs.ceiling, inputs.cap)
    return declared(matrix, today), inputs, herd, today


def against_the_linear_programme(classes: int, scenarios: int) -> Counter[str]:
    """Count how the grid's years back compare with the exact ones, None being no way back."""
    outcomes = Counter[str]()
    for seed in range(scenarios):
        model, inputs, herd, today = scenario(classes, seed)
        exact, found = judge(herd, tuple(today)).recovery_years, model.assess(inputs, Depth.QUICK)
        outcomes["feasible"] += exact is not None
        if found.way_back == exact:
            outcomes["same"] += 1
        elif found.way_back is None:
            outcomes["missed, with doubt" if found.close_call else "missed, without doubt"] += 1
        else:
            outcomes["later" if exact is not None and found.way_back > exact else "sooner"] += 1
    return outcomes


def seconds(classes: int) -> tuple[float, float]:
    """Return the median seconds to a first answer, and then to the advice, where there is any."""
    times = []
    for seed in range(100, 112):
        (model, inputs, *_), began = scenario(classes, seed), time.perf_counter()
        if model.assess(inputs, Depth.QUICK).way_back is not None:
            first = time.perf_counter()
            assert model.assess(inputs).chance is not None
            times.append((first - began, time.perf_counter() - first))
    first, advice = np.median(times, axis=0)
    return first, advice


def main() -> None:
    """Print the outcomes and the times for 1 to 4 states."""
    threadpool_limits(1)
    for classes in range(1, 5):
        outcomes = dict(against_the_linear_programme(classes, SCENARIOS))
        first, advice = seconds(classes)
        print(f"{classes} states: {outcomes}; first answer {first:.2f} s, advice {advice:.2f} s")


if __name__ == "__main__":
    main()
