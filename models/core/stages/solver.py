"""HiGHS, with its work bounded by iterations, so that no result depends on the machine's load."""

from collections.abc import Sequence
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
    """The variables' values, and the simplex `basis`, from which a like problem solves sooner.

    `duals` has the change in the least cost for each unit by which a row's bound rises.
    """

    values: Array
    basis: Any
    duals: Sequence[float] = ()


def _loaded(problem: LinearProblem, method: dict[str, Any]) -> Any:
    """Return a HiGHS solver that holds the problem, with the options of `method`."""
    solver, matrix = highspy.Highs(), problem.matrix
    limit = {"simplex_iteration_limit": round(ITERATIONS_PER_LINE * sum(matrix.shape))}
    for name, value in (USUAL | limit | method).items():
        solver.setOptionValue(name, value)
    (height, width), by_column, minimise, offset = matrix.shape, 1, 1, 0.0
    header = width, height, matrix.nnz, by_column, minimise, offset
    bounds = np.zeros(width), problem.upper_bounds, problem.lows, problem.highs
    entries = matrix.indptr, matrix.indices, matrix.data
    solver.passModel(*header, problem.costs, *bounds, *entries, problem.whole.astype(np.int32))
    return solver


def _run(solver: Any, interruptible: bool) -> None:
    """Run the solver. If it is `interruptible`, the scheduler may pause or stop it meanwhile."""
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
    """Solve a problem, starting from the solution of a `like` one; None if it has no solution.

    In whole numbers, None may also mean that the bounded search found none.
    """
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
            return LinearSolution(np.array(found.col_value), solver.getBasis(), found.row_dual)
        if status == Status.kInfeasible or searched:
            return None
    reason = solver.modelStatusToString(status)
    raise SolverFailure(f"The linear programme was not solved: {reason}")
