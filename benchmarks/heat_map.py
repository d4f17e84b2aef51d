"""Times a map of woodpigeon equilibria against `solve_ivp`: `python -m benchmarks.heat_map`."""

import time

import numpy as np

from models.woodpigeon import WoodpigeonInputs
from models.woodpigeon.equilibrium import equilibria
from models.woodpigeon.flock import ScaledFlock, accurate_year


def main() -> None:
    """Print the time for all the equilibria, for one by `solve_ivp`, and their difference."""
    setting = ScaledFlock.of(WoodpigeonInputs())
    times, shares = np.linspace(0, 1, 25), np.linspace(0, 0.8, 41)
    start = time.perf_counter()
    together = equilibria(setting.flock.rates.varied(shooting_time=times), shares[:, None])
    seconds = time.perf_counter() - start
    start, state, before = time.perf_counter(), setting.start, 0 * setting.start
    while np.abs(state - before)[:3].sum() > 1e-9:
        before, state = state, accurate_year(state, np.array([shares[10], 0]), setting.flock.rates)
    alone, cells = time.perf_counter() - start, times.size * shares.size
    print(f"{cells} equilibria together: {seconds:.3f} s. One by solve_ivp: {alone:.3f} s.")
    print(
        f"Ratio {alone * cells / seconds:.0f}; they differ by "
        f"{np.abs(together[10, -1] - state[:3]).max():.1e}."
    )


if __name__ == "__main__":
    main()
