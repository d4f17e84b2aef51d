"""Past counts and the fit on the woodpigeon page."""

import numpy as np

from components import overlays
from components.caveats import out_of_scale, stale, together, unfitted
from components.fits import fit_panel
from components.view import Caveat, Panel
from models.evidence.fitting import rescaled
from models.woodpigeon.equilibrium import equilibria
from models.woodpigeon.evidence import fit
from models.woodpigeon.flock import Setting
from models.woodpigeon.inputs import AGES, WoodpigeonInputs

METHOD = (
    "Counts can tell only the scale and one rate, so the other rates stay. They are taken to be "
    "from 1 October. "
    "The fit takes today's females from the last count."
)


def fitted(inputs: WoodpigeonInputs) -> Panel:
    return fit_panel(inputs, fit, ["females"], "Females", METHOD)


def extras(inputs: WoodpigeonInputs) -> list[tuple[str, overlays.Overlay]]:
    if not inputs.history:
        return []
    history = np.array(inputs.history, dtype=float)
    today = {age: getattr(inputs, age) for age in AGES}
    return [
        ("time", overlays.past_years(history, 1)),
        ("kernel", overlays.past_counts(history, today)),
    ]


def caveat(inputs: WoodpigeonInputs) -> Caveat | None:
    setting, total = Setting.of(inputs), sum(getattr(inputs, age) for age in AGES)
    unmanaged = setting.scale * float(equilibria(setting.flock.rates).sum())

    def rescale() -> dict[str, float]:
        return rescaled(
            inputs, {"baseline": round(inputs.baseline * total / unmanaged)}, "baseline"
        )

    scale = out_of_scale(total, unmanaged, "females", rescale)
    return together(scale or unfitted(inputs, "fecundity"), stale(inputs, total))
