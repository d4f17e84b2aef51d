"""Can a population be kept within bounds, and what does that take?

>>> import wildbounds
>>> wildbounds.run("pigeons", floor=0.7).status
'safe'
"""

from wildbounds._prefix import search_path

__path__ = search_path(__path__)

from wildbounds.basins import CaptureBasin, capture_basin  # noqa: E402
from wildbounds.declaring import (  # noqa: E402
    Band,
    Budget,
    Inputs,
    Measure,
    Population,
    Rate,
    Rival,
    State,
    choice,
    money,
    number,
    share,
    switch,
)
from wildbounds.kernels import Kernel, viability_kernel  # noqa: E402
from wildbounds.results import InputError, Result, load, read, run  # noqa: E402

__all__ = [
    "Band",
    "Budget",
    "CaptureBasin",
    "InputError",
    "Inputs",
    "Kernel",
    "Measure",
    "Population",
    "Rate",
    "Result",
    "Rival",
    "State",
    "capture_basin",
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
