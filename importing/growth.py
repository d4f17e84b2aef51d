"""Showing the growth that imported rates imply, so that the user can spot a wrong reading."""

from importing.kinds import show_effects
from importing.preview import ImportSession, Sketch
from models.core.inputs import Inputs
from models.core.messages import N_, Nn_
from models.core.sheets import RateSheet
from models.core.stages.matrix import project
from models.core.stages.spectrum import growth_rate

YEARS_SHOWN = 10
UNLIKELY_FALL, UNLIKELY_RISE = 0.5, 3


@show_effects.register
def show_growth(sheet: RateSheet, reading: ImportSession, inputs: Inputs) -> None:
    """Add to the preview the growth rate, ten years with no cull, and the sheet's remarks."""
    matrix, start = sheet.projection(inputs)
    rate = growth_rate(matrix)
    reading.notes.insert(
        0,
        Nn_(
            "{n} class, with a growth rate of {rate:.6f}: {change:+.1%} a year with no cull.",
            "{n} classes, with a growth rate of {rate:.6f}: {change:+.1%} a year with no cull.",
            len(matrix),
            rate=rate,
            change=round(rate - 1, 9),
        ),
    )
    if not UNLIKELY_FALL < rate < UNLIKELY_RISE:
        reading.note(N_("Few populations change so fast. Check how the file was read."))
    totals: dict[str, list[float]] = {
        N_("All animals"): project(matrix, start, YEARS_SHOWN).sum(axis=1).tolist()
    }
    reading.sketch = Sketch(N_("With no cull"), [*range(YEARS_SHOWN + 1)], totals, ahead=True)
    for remark in sheet.remarks(inputs):
        reading.note(remark)
