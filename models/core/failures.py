"""Faults of a calculation, which say nothing about the animals."""


class SolverFailure(ArithmeticError):
    """The solver, HiGHS, neither solved a linear programme nor showed that it has no solution."""
