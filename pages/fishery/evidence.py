"""Past stocks, the fit and the worst case on the fishery page."""

from dataclasses import replace

import numpy as np

from components import overlays
from components.caveats import stale, together, unfitted
from components.fits import fit_panel
from components.view import Action, Caveat, Panel
from components.wording import percent
from models.fishery.evidence import fit, worst_case_kernel
from models.fishery.inputs import FisheryInputs
from models.fishery.limits import INPUT_NAMES
from pages.fishery.layout import RENAMED
from pages.fishery.maps import outline_of

METHOD = (
    "Each year is fitted from the year before and its catch. The intervals leave out survey "
    "error, so they are on the narrow side."
)
COLUMNS = {"prey_stock": 1, "prey_catch": 2, "predator_stock": 3, "predator_catch": 4}


def fitted(inputs: FisheryInputs) -> Panel:
    panel = fit_panel(inputs, fit, inputs.names, "Stock (tonnes)", METHOD, RENAMED)
    lowest = np.fmin.reduce(np.array(inputs.history, dtype=float)[:, [1, 3, 2, 4]])
    if np.isnan(lowest).any():
        return panel
    limits = dict(zip(INPUT_NAMES, lowest.tolist(), strict=True))
    action = Action("Use the lowest past stocks and catches as limits", limits, "Undo the limits")
    return replace(panel, actions=[*panel.actions[:-1], action, panel.actions[-1]])


def caveat(inputs: FisheryInputs) -> Caveat | None:
    rates = "anchovy_growth", "anchovy_crowding", "predation", "hake_survival", "conversion"
    return together(unfitted(inputs, *rates), stale(inputs, inputs.anchovy))


def extras(inputs: FisheryInputs) -> list[tuple[str, overlays.Overlay]]:
    found = []
    if inputs.bad_year:
        kernel, today = worst_case_kernel(inputs), np.array([inputs.anchovy, inputs.hake])
        when = f"any year can cut {inputs.names[0]}'s growth by {percent(inputs.bad_year)}"
        found.append(
            ("kernel", overlays.worst_case(outline_of(kernel), when, bool(kernel.contains(today))))
        )
    if inputs.history:
        history = np.array(inputs.history, dtype=float)
        found += [(card, overlays.past_years(history, column)) for card, column in COLUMNS.items()]
        found.append(
            (
                "kernel",
                overlays.Overlay(
                    overlays.past_markers("Past years", history[:, [1, 3]]), stretch=True
                ),
            )
        )
    return found
