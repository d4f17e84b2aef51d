"""Times the page by district on made-up towns of two sizes: `python -m benchmarks.districts`.

A slider's answer and the advice go through the page's own callbacks, with values that no cache
holds. The browser's part of a drag is in `benchmarks.sliders`.
"""

import math
import statistics
import time
from typing import Any

import numpy as np

from app import server
from tests.web.client import client_of

SIZES, MOVES, RUNS = (20, 200), 7, 3
SLIDER_SECONDS, ADVICE_SECONDS, MOST_RATIO = 0.3, 10, 15


def made_up_town(size: int, seed: int = 0) -> dict[str, Any]:
    """Return the inputs of a grid of square districts, of 200 to 6,000 birds each."""
    rng, width = np.random.default_rng(seed), math.ceil(math.sqrt(size))
    counts, names = (100 * rng.integers(2, 61, size)).tolist(), [f"D{i + 1}" for i in range(size)]
    ceilings = (np.array(counts) * rng.uniform(0.45, 0.9, size)).round().tolist()
    outlines, pairs = [], []
    for i, name in enumerate(names):
        x, y = i % width, i // width
        corners = ((x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1), (x, y))
        outlines.append(
            [name, f"POLYGON (({', '.join(f'{a / 100} {b / 100}' for a, b in corners)}))"]
        )
        pairs += [[name, names[j]] for j in [i + width, *[i + 1] * (x + 1 < width)] if j < size]
    rows = [[n, c, None, None, most] for n, c, most in zip(names, counts, ceilings, strict=True)]
    return {
        "districts": rows,
        "neighbours": pairs,
        "outlines": outlines,
        "budget": 15 * sum(counts),
    }


def _slider(client: Any, **changes: float) -> float:
    """Return the seconds to a move's answer, which must redraw the map."""
    start = time.perf_counter()
    answer = client.edit({"kind": "set", "changes": changes, "notice": ""})
    if not answer["view"]["cards"]["map"]["figure"]:
        raise SystemExit("A move did not redraw the map.")
    return time.perf_counter() - start


def _advice(client: Any) -> tuple[float, int]:
    """Return the seconds to a verdict with a chance, and how many answers showed progress first."""
    start = time.perf_counter()
    for steps, answer in enumerate(client.steps()):
        if "Or better in each district" in str(answer["view"]["verdict"]):
            return time.perf_counter() - start, steps
        if answer["view"]["verdict"] or not answer["view"]["progress"]:
            break
    raise SystemExit("The advice was not sure enough, or its progress was not shown.")


def main() -> None:
    """Print the median seconds for each size, and the ratios between the sizes."""
    client_of(server, "districts").edit({"kind": "none"})
    print("districts | budget slider, s | year slider, s | advice, s | answers with progress")
    medians = []
    for size in SIZES:
        drags, years, waits = [], [], []
        for seed in range(RUNS if size == SIZES[0] else 1):
            client = client_of(server, "districts", **(town := made_up_town(size, seed)))
            drags += [_slider(client, budget=town["budget"] + 100 * n) for n in range(MOVES)]
            waits.append(_advice(client))
            years += [_slider(client, map_year=year) for year in range(MOVES)]
        medians.append([statistics.median(each) for each in (drags, years, [w for w, _ in waits])])
        print(size, *(f"{n:.2f}" for n in medians[-1]), waits[-1][1], sep=" | ", flush=True)
    print("ratio", *(f"{n:.1f}" for n in np.divide(medians[1], medians[0])), sep=" | ")
    print(f"targets: {SLIDER_SECONDS} s, {ADVICE_SECONDS} s, and a ratio of {MOST_RATIO}")


if __name__ == "__main__":
    main()
