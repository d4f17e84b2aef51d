"""HiGHS, with its work bounded by iterations, so that no result depends on the machine's load."""

from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from scipy import sparse

from models.core.arrays import Array
from models.core.failures import SolverFailure
from models.core.pacing import pause_if_needed

Status = highspy.HighsModelStatus
DEVEX = 1  # On long horizons, this pricing takes half the time of the usual one.
# If one way meets numerical trouble, the next is tried.
METHODS: tuple[dict[str, Any], ...] = (
    {"simplex_dual_edge_weight_strategy": DEVEX},
    {"presolve": "off"},
    {"solver": "ipm", "ipm_iteration_limit": 300},
)
USUAL = {"output_flag": False, "threads": 1, "mip_max_nodes": 200, "mip_rel_gap": 0.05}
ITERATIONS_PER_LINE = 10  # For each row and column. Under one is usual.
LARGE = 30_000  # Entries. A smaller programme ends before an interruption would matter.


@dataclass(frozen=True)
class LinearProblem:
    """The least `costs` @ x, with 0 ≤ x ≤ `upper_bounds` and `lows` ≤ `matrix` @ x ≤ `highs`."""

    costs: Array
    upper_bounds: Array
    matrix: sparse.csc_array
    lows: Array
    highs: Array
    whole: Array


@dataclass(frozen=True)
class LinearSolution:
    """A like problem is solved sooner from its `basis`."""

    values: Array
    basis: Any


def _loaded(problem: LinearProblem, method: dict[str, Any]) -> Any:
    solver, matrix = highspy.Highs(), problem.matrix
    limit = {"simplex_iteration_limit": round(ITERATIONS_PER_LINE * sum(matrix.shape))}
    for name, value in (USUAL | limit | method).items():
        solver.setOptionValue(name, value)
    by_column, minimise = 1, 1
    solver.passModel(
        *(*matrix.shape[::-1], matrix.nnz, by_column, minimise, 0.0),
        *(
            problem.costs,
            np.zeros(len(problem.costs)),
            problem.upper_bounds,
            problem.lows,
            problem.highs,
        ),
        *(matrix.indptr, matrix.indices, matrix.data, problem.whole.astype(np.int32)),
    )
    return solver


def _run(solver: Any, interruptible: bool) -> None:
    stops: list[Exception] = []

    def pause(event: Any) -> None:
        try:
            pause_if_needed()
        except Exception as stop:  # It cannot be raised through the solver.
            stops.append(stop)
            event.interrupt()

    if interruptible:
        for moment in (solver.cbSimplexInterrupt, solver.cbIpmInterrupt, solver.cbMipInterrupt):
            moment.subscribe(pause)
    # HiGHS fixes each thread's pool size at its first solve, and then refuses any other. The
    # calling program may use HiGHS too, so no pool is inherited, and none is left behind.
    highspy.Highs.resetGlobalScheduler(True)
    try:
        solver.run()
    finally:
        highspy.Highs.resetGlobalScheduler(True)
    solver.clearCallbacks()
    if stops:
        raise stops[0]


def solution_of(
    problem: LinearProblem, like: LinearSolution | None = None
) -> LinearSolution | None:
    """None if there is none; or, in whole numbers, if the search has found none."""
    whole = bool(problem.whole.any())
    for method in METHODS:
        pause_if_needed()
        solver = _loaded(problem, method)
        if like and method is METHODS[0]:
            solver.setBasis(like.basis)
        _run(solver, whole or problem.matrix.nnz > LARGE)
        status, found = solver.getModelStatus(), solver.getSolution()
        searched = whole and status == Status.kSolutionLimit
        if status == Status.kOptimal or (searched and found.value_valid):
            return LinearSolution(np.array(found.col_value), solver.getBasis())
        if status == Status.kInfeasible or searched:
            return None
    raise SolverFailure(
        f"The linear programme was not solved: {solver.modelStatusToString(status)}"
    )
