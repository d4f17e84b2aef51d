"""Faults of a calculation, which say nothing about the animals."""


class SolverFailure(ArithmeticError):
    """HiGHS neither solved the programme nor showed that it has no solution."""
