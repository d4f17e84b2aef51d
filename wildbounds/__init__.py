"""Can a population be kept within bounds, and what does that take?

>>> import wildbounds
>>> wildbounds.run("pigeons", floor=0.7).status
'safe'
"""

from models import VERSION
from models.inputs import InputError
from wildbounds.kernels import Kernel, viability_kernel
from wildbounds.results import Result, load, read, run

__version__ = VERSION
__all__ = ["InputError", "Kernel", "Result", "load", "read", "run", "viability_kernel"]
