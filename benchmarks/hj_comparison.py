"""Compares the 3-D kernel with hj_reachability's: `python -m benchmarks.hj_comparison`.

Install requirements-benchmark.txt first. Both solvers get the same coordinates and controls, and
are timed once compiled.
"""

import time
from collections.abc import Callable
from typing import Any

import hj_reachability as hj
import jax
import jax.numpy as jnp
import numpy as np

from models.core.arrays import Array
from models.core.viability.feedback import followed_margin
from models.core.viability.grid import Axis, Field
from models.core.viability.kernel import solve
from models.pigeons import PigeonInputs
from models.pigeons.linked.sites import Sites

SITES = Sites.of(PigeonInputs(sites="neighbour", floor=0.7))
FLOOR, CEILING = SITES.bands[0]
PADDING = 0.1 * (CEILING - FLOOR)  # A level set needs nodes beyond the band.
HORIZON = 2.0  # Years. The table shows that twice as long gains nothing.
THEIR_SETTINGS = (
    *(("low", 33, HORIZON), ("medium", 25, HORIZON), ("high", 25, HORIZON)),
    *(
        ("high", 25, 2 * HORIZON),
        ("very_high", 25, HORIZON),
        ("medium", 41, HORIZON),
        ("high", 41, HORIZON),
    ),
)


class ReferenceDynamics(hj.Dynamics):  # type: ignore[misc]
    """The pigeon paper's equations (32) and (33), in the form that hj_reachability takes.

    They are linear in r and s², so the four corner efforts are enough.
    """

    corners = jnp.array([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]])

    def __call__(self, state: Any, control: Any, *_: Any) -> Any:
        """Return the yearly change of the total, the adults' share and the neighbouring birds."""
        (total, share, other), (r, s), link = state, control, SITES.link
        young, old, stress = total * (1 - share), total * share, (1 + r) * (1 + s**2)
        dying = stress * link.juvenile_death * young * (1 + young)
        arriving, crowding = link.neighbour_dispersal * other, other / link.other_capacity
        young_out, old_out = link.juvenile_dispersal * young, link.adult_dispersal * old
        young_rate = (1 - r) * (1 - s**2) * link.birth * old * (1 - old) - (
            1 + link.maturation
        ) * dying
        young_rate += link.juvenile_arrivals * arriving - young_out
        old_rate = link.maturation * dying - stress * link.adult_death * old * (1 + old)
        old_rate += (1 - link.juvenile_arrivals) * arriving - old_out
        growth = (link.birth * (1 - crowding) - link.adult_death * (1 + crowding)) * other
        rate = young_rate + old_rate
        return jnp.array(
            [rate, (old_rate - share * rate) / total, growth - arriving + young_out + old_out]
        )

    def _velocities(self, state: Any) -> Any:
        return jax.vmap(lambda control: self(state, control))(self.corners)

    def hamiltonian(self, state: Any, _time: Any, _value: Any, gradient: Any) -> Any:
        """Return the fastest rise along `gradient` that any corner effort gives."""
        return jnp.max(self._velocities(state) @ gradient)

    def optimal_control_and_disturbance(self, state: Any, _time: Any, gradient: Any) -> Any:
        """Return the corner effort that rises fastest along `gradient`, and a zero disturbance."""
        return self.corners[jnp.argmax(self._velocities(state) @ gradient)], jnp.zeros(1)

    def partial_max_magnitudes(self, state: Any, *_: Any) -> Any:
        """Return the greatest speed along each axis, over the corner efforts."""
        return jnp.abs(self._velocities(state)).max(axis=0)


def theirs(accuracy: str, points: int, years: float) -> Callable[[], Field]:
    """Compile hj_reachability's solver, and return a function that solves for the margin."""
    axes = (Axis(FLOOR - PADDING, CEILING + PADDING, points), *SITES.axes(points)[1:])
    box = hj.sets.Box(*(jnp.array([axis[end] for axis in axes]) for end in (0, 1)))
    grid = hj.Grid.from_lattice_parameters_and_boundary_conditions(box, (points,) * 3)
    room = jnp.minimum(grid.states[..., 0] - FLOOR, CEILING - grid.states[..., 0])
    settings = hj.SolverSettings.with_accuracy(
        accuracy, value_postprocessor=lambda _, values: jnp.minimum(values, room)
    )
    dynamics = ReferenceDynamics("max", "min", None, None)

    def run(until: float = years) -> Field:
        values = hj.step(settings, dynamics, grid, 0.0, room, -until, progress_bar=False)
        return Field(axes, np.asarray(values, dtype=float).ravel())

    run(0.001)
    return run


def ours(points: int) -> Callable[[], Field]:
    """Compile our solver, and return a function that solves for the margin."""

    def run() -> Field:
        return solve(SITES.grid_dynamics(points), SITES.axes(points)).margin

    run()
    return run


def main() -> None:
    """Print each solver's time and error, and our speed-up at no larger error."""
    samples: Array = np.random.default_rng(0).uniform(
        [FLOOR, 0, 0], [CEILING, 1, 0.5], (200_000, 3)
    )
    reference = followed_margin(solve(SITES.grid_dynamics(129), SITES.axes(129)), samples) >= 0

    def measured(name: str, run: Callable[[], Field]) -> tuple[str, float, float]:
        start = time.perf_counter()
        margin = run()
        seconds = time.perf_counter() - start
        error = float(np.average((margin.at(samples) >= 0) != reference, weights=samples[:, 0]))
        return name, seconds, error

    own = [
        measured(f"Wildbounds, {points}", ours(points))
        for points in (9, 13, 17, 21, 25, 33, 41, 49, 65)
    ]
    print(
        "solver, points | seconds | share of the band misjudged | our speed-up at no larger error"
    )
    for name, seconds, error in own:
        print(f"{name} | {seconds:.3f} | {error:.4f} |")
    for accuracy, points, years in THEIR_SETTINGS:
        name, seconds, error = measured(
            f"hj {accuracy}, {years:g} years, {points}", theirs(accuracy, points, years)
        )
        quickest = min((run[1] for run in own if run[2] <= error), default=np.nan)
        print(f"{name} | {seconds:.1f} | {error:.4f} | {seconds / quickest:.0f}", flush=True)


if __name__ == "__main__":
    main()
