"""The contents of a card, and of a page."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from components.plots.traces import Figure
from components.text.verdict import Verdict
from components.text.warnings import Action
from components.views.table import Table


@dataclass(frozen=True)
class Panel:
    """The contents of one card. A `title` replaces the card's usual one."""

    summary: str
    figure: Figure | None = None
    tables: Sequence[Table] = ()
    actions: Sequence[Action] = ()
    title: str = ""


@dataclass(frozen=True)
class View:
    """The contents of a page, or the part of them that one step has worked out.

    `panels` is keyed by card name. `pending` names the cards that a later view fills, and
    `progress` says what is under way.
    """

    verdict: Verdict | None = None
    panels: Mapping[str, Panel] = field(default_factory=dict)
    pending: Sequence[str] = ()
    progress: str = ""
    # For the controls: lists to pick from; and sizes that sliders' ends and empty inputs follow.
    options: Mapping[str, Sequence[Mapping[str, str]]] = field(default_factory=dict)
    sizes: Mapping[str, float] = field(default_factory=dict)
    doubtful_cells: Mapping[str, str] = field(default_factory=dict)

    def updated(self, later: "View") -> "View":
        """Merge a later view's verdict and panels into this one. Only `sizes` is also kept."""
        panels = {**self.panels, **later.panels}
        return View(later.verdict or self.verdict, panels, sizes=self.sizes)
