"""A cache for slow searches, which lets the server pause them and take them up again."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar, cast

from models.core.pacing import unit_of_work

Function = TypeVar("Function", bound=Callable[..., Any])


def resumable_cache(maxsize: int) -> Callable[[Function], Function]:
    """Make a decorator like `lru_cache(maxsize)`, at whose misses a long search may be stopped.

    The server stops a search whose time slice is over, and later calls it again. The calls that it
    had finished are then answered from the cache, so it goes on from where it stopped.
    """

    def decorate(function: Function) -> Function:
        return cast(Function, lru_cache(maxsize)(unit_of_work()(function)))

    return decorate
