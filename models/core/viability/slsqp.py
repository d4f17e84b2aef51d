"""SciPy's SLSQP, with the same answer in the server, the commands and a user's own program."""

from functools import cache
from typing import Any

from scipy.optimize import minimize
from threadpoolctl import ThreadpoolController

_libraries = cache(ThreadpoolController)


def slsqp(*problem: Any, **options: Any) -> Any:
    """Run `scipy.optimize.minimize` with the SLSQP method on one thread, and return its result.

    More threads would round differently, and can end at another local optimum.
    """
    with _libraries().limit(limits=1):
        return minimize(*problem, method="SLSQP", **options)
