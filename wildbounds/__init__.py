"""Can a population be kept within bounds, and what does that take?

>>> import wildbounds
>>> wildbounds.run("pigeons", floor=0.7).status
'safe'
"""

from wildbounds._prefix import search_path

__path__ = search_path(__path__)

from models.core.general.inputs import PlanInputs as Inputs  # noqa: E402
from models.core.general.inputs import money  # noqa: E402
from models.core.inputs import choice, number, share, switch  # noqa: E402
from models.core.parts import Band, Budget, Measure, Rate, Rival, State  # noqa: E402
from models.core.population import Population  # noqa: E402
from wildbounds.kernels import Kernel, viability_kernel  # noqa: E402
from wildbounds.results import InputError, Result, load, read, run  # noqa: E402

__all__ = [
    "Band",
    "Budget",
    "InputError",
    "Inputs",
    "Kernel",
    "Measure",
    "Population",
    "Rate",
    "Result",
    "Rival",
    "State",
    "choice",
    "load",
    "money",
    "number",
    "read",
    "run",
    "share",
    "switch",
    "viability_kernel",
]
