"""The growth that imported rates imply, by which a wrong reading is seen."""

import numpy as np

from importing.preview import ImportSession, Sketch
from models.core.arrays import Array
from models.core.inputs import Inputs
from models.core.messages import N_, Nn_
from models.core.stages.matrix import project
from models.core.stages.spectrum import growth_rate
from models.culling import CullingInputs
from models.culling.population import population_of
from models.goats import GoatInputs
from models.goats.life_cycle import LifeCycle

YEARS_SHOWN = 10
UNLIKELY_FALL, UNLIKELY_RISE = 0.5, 3


def _show_growth(reading: ImportSession, matrix: Array, start: Array) -> None:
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


def _show_culling(reading: ImportSession, inputs: CullingInputs) -> None:
    population = population_of(inputs)
    _show_growth(reading, population.matrix, population.start)
    if not population.births.any():
        reading.note(N_("It has no births. If they are a matrix apart, put both in one sheet."))
    share = inputs.max_cull_share
    if growth_rate(population.matrix * (1 - share * ~population.never_culled[:, None])) > 1:
        reading.note(
            N_(
                "It grows faster than the present cull limit of {share:.0%} can stop. Raise that "
                "limit if you can cull more.",
                share=share,
            )
        )
    reading.note(N_("Your floor, ceiling and cull limit stay as they are: check them."))


def show(reading: ImportSession, inputs: Inputs) -> None:
    """Nothing for a model that imports no rates."""
    if isinstance(inputs, CullingInputs):
        _show_culling(reading, inputs)
    elif isinstance(inputs, GoatInputs):
        start = np.array([row.number for row in inputs.classes])
        _show_growth(reading, LifeCycle.of(inputs.classes).matrix, start)
