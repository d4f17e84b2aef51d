"""Measures the solver's time and memory against its grid: `python -m benchmarks.grid_growth`."""

import resource
import time
from concurrent.futures import ProcessPoolExecutor

from models.core.viability.kernel import solve
from models.pigeons import PigeonInputs
from models.pigeons.linked.sites import Sites

GRIDS = {"neighbour": (21, 41, 65), "two": (13, 25, 33)}


def measure(layout: str, points: int) -> tuple[int, float, float]:
    """Return a kernel's cells, the seconds to solve it once compiled, and the peak memory in MB."""
    sites = Sites.of(PigeonInputs.parse({"sites": layout, "floor": 0.7}))
    solve(sites.grid_dynamics(5), sites.axes(5))
    start = time.perf_counter()
    cells = len(solve(sites.grid_dynamics(points), sites.axes(points)).margin.values)
    return (
        cells,
        time.perf_counter() - start,
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
    )


def main() -> None:
    """Print the cells, time and memory of each grid, measured in a fresh process."""
    print("sites | points | cells | seconds | peak MB")
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as fresh_process:
        for layout, sizes in GRIDS.items():
            for points in sizes:
                cells, seconds, peak = fresh_process.submit(measure, layout, points).result()
                print(f"{layout} | {points} | {cells:,} | {seconds:.2f} | {peak:.0f}", flush=True)


if __name__ == "__main__":
    main()
