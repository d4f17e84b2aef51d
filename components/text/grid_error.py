"""A grid result's resolution and its error."""

from components.text.language import _, paragraph
from components.text.numbers import percent
from models.core.viability.refinement import KernelEstimate


def accuracy(estimate: KernelEstimate, error: float | None, wanted: int) -> str:
    """State the resolution and the error of a safe zone that was computed on a grid.

    `error` is a share of the plotted area, or None if not yet known. `wanted` is the number of
    points on each axis that was asked for.
    """
    points = estimate.points
    if error is None:
        return _("This is a first estimate, on a grid of {points} points an axis.", points=points)
    unsure = _("The solver did not converge, so the safe zone may be smaller.")
    return paragraph(
        _(
            "Its error is about {error} of the area, on a grid of {points} points an axis.",
            error=percent(error, 2),
            points=points,
        ),
        "" if estimate.kernel.converged else unsure,
        _("A finer one follows.") if points < wanted else "",
    )
