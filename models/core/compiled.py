"""Compile numerical loops with numba, with a disk cache that cannot go stale."""

import hashlib
import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])


@cache
def _cache_folder() -> Path | None:
    """Make a cache folder named after all compiled sources; None if it cannot be written to.

    Numba's own check misses an edit to the file of a function that is called.
    """
    sources = (path.read_bytes() for path in sorted(Path(__file__).parents[1].rglob("*.py")))
    digest = hashlib.sha256(b"".join(text for text in sources if b"@compil" in text))
    digest.update(__name__.encode())  # The cache names modules, which may have a prefix.
    root = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("wildbounds"))
    folder = root / digest.hexdigest()[:16]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder


def compiled(function: Function, **options: Any) -> Function:
    """Compile a function with numba, to run on one thread and release the GIL.

    Numba's own thread pool is not used, since it gives wrong numbers after gunicorn forks.
    """
    folder = _cache_folder()
    if folder:
        numba.config.CACHE_DIR = str(folder)  # type: ignore[attr-defined]
    jit = numba.njit(nogil=True, cache=folder is not None, error_model="numpy", **options)
    return cast(Function, jit(function))


def inlined(function: Function) -> Function:
    """Compile a small function into its compiled callers, whose loops can then be vectorised."""
    return compiled(function, forceinline=True)


def compilable(function: Function) -> Function:
    """Let compiled code call a NumPy formula on numbers, while Python calls it on arrays."""
    return register_jitable(function)
