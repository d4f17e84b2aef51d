"""Past counts, the fit and the worst case on the pigeon page."""

import numpy as np

from components import overlays
from components.caveats import out_of_scale, stale, together, unfitted
from components.fits import fit_panel
from components.view import Caveat, Panel
from components.wording import percent
from models.evidence.fitting import rescaled
from models.pigeons.evidence import fit, worst_case_kernel
from models.pigeons.inputs import PigeonInputs
from models.pigeons.scale import scaled_to_count, unmanaged_flock
from models.pigeons.site import Site
from pages.pigeons.plane import Plane

METHOD = (
    "Counts can tell only the site's scale and one rate, so the other rates stay, and movement "
    "between sites is left out. "
    "The fit takes today's flock from the last count."
)


def fitted(inputs: PigeonInputs) -> Panel:
    return fit_panel(inputs, fit, ["birds"], "Birds", METHOD)


def extras(inputs: PigeonInputs) -> list[tuple[str, overlays.Overlay]]:
    found, site = [], Site.of(inputs)
    if inputs.birth_error and inputs.sites == "one" and not site.kernel.empty:
        kernel = worst_case_kernel(inputs)
        outline = (
            np.empty((0, 2))
            if kernel.empty
            else Plane(inputs.capacity, site.band, site.start).outline(kernel)
        )
        when = f"births are off by up to {percent(inputs.birth_error)}"
        found.append(("kernel", overlays.worst_case(outline, when, kernel.contains(*site.start))))
    if inputs.history:
        history = np.array(inputs.history, dtype=float)
        today = {"juveniles": inputs.juveniles, "adults": inputs.adults}
        found += [
            ("time", overlays.past_years(history, 1)),
            ("kernel", overlays.past_counts(history, today)),
        ]
    return found


def caveat(inputs: PigeonInputs) -> Caveat | None:
    total = inputs.juveniles + inputs.adults
    scale = out_of_scale(
        total,
        inputs.capacity * round(sum(unmanaged_flock(inputs)), 6),
        "birds",
        lambda: rescaled(inputs, dict(scaled_to_count(inputs, total)), "capacity"),
    )
    return together(scale or unfitted(inputs, "birth_rate"), stale(inputs, total))
