"""A script that does one job on a boundary file, in its own process with its memory capped.

A damaged file can crash GDAL, and tangled outlines can keep GEOS busy for hours. The job is a
module of this folder, whose `answer` takes a request and returns a reply, both as JSON. Those
modules import nothing from the package, which takes seconds to load.
"""

import json
import os
import sys
from contextlib import suppress
from importlib import import_module

MEMORY_BYTES = 1_500_000_000


def main(job: str) -> None:
    """Answer the request on standard input. A reply with a `fault` says why there is no answer."""
    with suppress(ImportError, ValueError):  # Not every system can cap memory.
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    os.environ.update(PROJ_NETWORK="OFF", OPENBLAS_NUM_THREADS="1")
    sys.path.append(os.path.dirname(__file__))
    try:
        reply = import_module(job).answer(**json.load(sys.stdin))
    except MemoryError:
        reply = {"fault": "large"}
    json.dump(reply, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1])
