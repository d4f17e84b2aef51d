"""Times 100 classes, and the refusal of files over the limits: `python -m benchmarks.large`.

The herds are made up. Their times are also given as ratios to the culling page's own example.
"""

import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from importing import preview
from models.core.inputs import InputError
from models.core.scenario import Scenario
from pages import PAGES

CLASSES = 100


def _seconds(work: Callable[[], Any]) -> float:
    began = time.perf_counter()
    with suppress(InputError):
        work()
    return time.perf_counter() - began


def _dense(horizon: int) -> dict[str, Any]:
    """Return inputs for size classes that grow smoothly, with every entry of the matrix above 0."""
    sizes = np.linspace(0, 1, CLASSES)
    growth = np.exp(-(((sizes[:, None] - 0.15 - 0.8 * sizes) / 0.12) ** 2)) + 1e-3
    young = np.exp(-(((sizes - 0.1) / 0.08) ** 2))
    matrix = growth / growth.sum(axis=0) * (0.6 + 0.3 * sizes)
    matrix += np.outer(young / young.sum(), 1.2 * sizes)
    return {"matrix": matrix.round(6).tolist(), "population": [38] * CLASSES, "horizon": horizon}


def main() -> None:
    """Print the seconds for the advice on a dense matrix, and for each refusal."""
    threadpool_limits(1)
    model = PAGES["culling"].model
    usual = _seconds(partial(model.assess, model.inputs()))
    print(f"advice for the example: {usual:.1f} s")
    for horizon in (15, 50):
        seconds = _seconds(partial(model.assess, model.inputs.parse(_dense(horizon))))
        print(f"dense, {horizon} years: {seconds:.1f} s, {seconds / usual:.0f} times as long")
    reading = partial(preview, Scenario(model, model.inputs()), answers={})
    refusals: dict[str, Callable[[], Any]] = {
        "700 by 700 cells": partial(reading, (b"0.123," * 699 + b"0.1\n") * 700),
        "20 MB of short lines": partial(reading, b"1,2\n" * 4_999_000),
        "250,000 unknown names": partial(model.inputs.parse, {f"n{i}": 1 for i in range(250_000)}),
    }
    for name, work in refusals.items():
        print(f"refusing {name}: {_seconds(work):.2f} s")


if __name__ == "__main__":
    main()
