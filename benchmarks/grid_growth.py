"""How the solver's time and memory grow with the grid: `python -m benchmarks.grid_growth`."""

import resource
import time
from concurrent.futures import ProcessPoolExecutor

from models.core.viability.kernel import solve
from models.pigeons import PigeonInputs
from models.pigeons.linked.sites import Sites

GRIDS = {"neighbour": (21, 41, 65), "two": (13, 25, 33)}


def measure(layout: str, points: int) -> tuple[int, float, float]:
    """Cells, warm seconds, and the whole process's peak in MB."""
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
    print("sites | points | cells | seconds | peak MB")
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as fresh_process:
        for layout, sizes in GRIDS.items():
            for points in sizes:
                cells, seconds, peak = fresh_process.submit(measure, layout, points).result()
                print(f"{layout} | {points} | {cells:,} | {seconds:.2f} | {peak:.0f}", flush=True)


if __name__ == "__main__":
    main()
