"""Telling the reader about a grid result: its progress, its resolution and its error."""

import time
from collections.abc import Iterator

from components.view import View
from components.wording import percent
from models.viability.refinement import Estimate, Problem, preparing


def refining(problem: Problem, points: int) -> Iterator[View]:
    """Each view is also a chance to notice that the reader has moved on."""
    told = 0.0
    for done in preparing(problem, points):
        if time.monotonic() > told + 0.1:
            told = time.monotonic()
            yield View(progress=f"Refining the safe zone: about {percent(done, 0)}")


def accuracy(estimate: Estimate, error: float | None, wanted: int) -> str:
    """`error` is a share of the plotted area; `wanted` is the resolution asked for."""
    grid = f"a grid of {estimate.points} points an axis"
    if error is None:
        return f"This is a first estimate, on {grid}."
    text = f"Its error is about {percent(error, 2)} of the area, on {grid}."
    if not estimate.kernel.converged:
        text += " The solver did not converge, so the safe zone may be smaller."
    return text + " A finer one follows when the server is free." * (estimate.points < wanted)
