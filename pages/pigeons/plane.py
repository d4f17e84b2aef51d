"""The plane of juveniles against adults, on which the pigeon maps are drawn."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from components.plots import figures, plane, theme
from components.plots.timeline import policy_styles
from components.plots.traces import Trace
from components.text.language import _
from components.text.numbers import percent
from models.core.arrays import Array
from models.core.messages import N_
from models.core.uncertainty.futures import ADVISED
from models.pigeons import MODEL
from models.pigeons.dynamics import Effort
from models.pigeons.kernel import SiteKernel
from models.pigeons.model import Details
from models.pigeons.plan import PlanSearch


def _zone_name(effort: Effort) -> str:
    parts = [_("{share} eggs", share=percent(effort.eggs))] if effort.eggs else []
    parts += [_("{share} food", share=percent(effort.food))] if effort.food else []
    return f"≤ {' + '.join(parts)}" if parts else _("No effort")


@dataclass(frozen=True)
class FlockPlane(plane.Plane):
    """The plane of juveniles and adults. The model's unit is the site's capacity."""

    titles: tuple[str, str] = (N_("Juveniles (birds)"), N_("Adults (birds)"))

    def outline(self, kernel: SiteKernel) -> Array:
        """Return a safe zone's outline in numbers of birds, of shape (n, 2)."""
        return self.scale * figures.simplified(kernel.outline())

    def paths(self, analysis: Details, search: PlanSearch | None, ages: slice) -> list[Trace]:
        """Draw the paths of no action, the fixed effort and any advice, for the columns `ages`."""
        paths = {"do_nothing": analysis.do_nothing, "fixed_effort": analysis.fixed_effort}
        if np.array_equal(analysis.do_nothing.states, analysis.fixed_effort.states):
            del paths["fixed_effort"]
        paths |= {ADVISED: search.future} if search and search.future else {}
        styles = policy_styles(MODEL)
        return [
            styles[name].line(self.scale * path.states[:, ages]) for name, path in paths.items()
        ]

    def effort_zones(self, zones: Sequence[tuple[Effort, Array]]) -> list[Trace]:
        """Shade nested zones over the band. Each is an effort and its outline, smallest first."""
        shades = theme.SHADES[len(zones) < len(theme.SHADES) :]
        areas = [
            figures.area(_zone_name(effort), outline, shades[rank], legendrank=rank)
            for rank, (effort, outline) in enumerate(zones)
        ]
        return [self.unsafe(), *reversed(areas)]

    def arrow_tails(self) -> Array:
        """Return the grid of points at which the flow is drawn, in the model's units."""
        axis = self.reach * (np.arange(13) + 0.5) / 13
        return np.stack(np.meshgrid(axis, axis), axis=-1).reshape(-1, 2)

    def flow(self, velocities: Array) -> Trace:
        """Draw arrows of one length along `velocities`, given at each of `arrow_tails`."""
        tails, speeds = self.arrow_tails(), np.linalg.norm(velocities, axis=1, keepdims=True)
        heads = tails + 0.045 * self.reach * velocities / np.maximum(speeds, 1e-12)
        return figures.arrows(_("Flow"), self.scale * tails, self.scale * heads)
