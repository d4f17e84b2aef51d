"""Past stocks, the fit and the worst case on the fishery page."""

import numpy as np

from components import overlays
from components.fits import fit_panel
from components.view import Panel
from components.wording import percent
from models.fishery.evidence import fit, worst_case_kernel
from models.fishery.inputs import FisheryInputs
from pages.fishery.maps import outline_of

METHOD = (
    "Each year is fitted from the year before and its catch. The intervals leave out survey "
    "error, so they are on the narrow side."
)
COLUMNS = {"prey_stock": 1, "prey_catch": 2, "predator_stock": 3, "predator_catch": 4}


def fitted(inputs: FisheryInputs) -> Panel:
    return fit_panel(inputs, fit, inputs.names, "Stock (tonnes)", METHOD)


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
