"""Letting in a request as large as a boundary file, without letting many fill the memory."""

import threading

from flask import Flask, abort, g, request

from importing.files import MOST_BYTES
from importing.places.formats import MOST_BOUNDARY_BYTES
from models.core.scenario.files import MAX_FILE_BYTES

# An upload grows by a third in base 64.
MOST_REQUEST_BYTES = MOST_BYTES * 3 // 2 + MAX_FILE_BYTES
MOST_LARGE_BYTES = MOST_BOUNDARY_BYTES * 4 // 3 + MAX_FILE_BYTES
MOST_VALUES, WAIT_SECONDS = 1_000_000, 60


def admit_large_requests(server: Flask) -> None:
    """Take requests over `MOST_REQUEST_BYTES` one at a time, and only if they are mostly a file."""
    turn = threading.Lock()

    @server.before_request
    def admit() -> tuple[dict[str, str], int] | None:
        # A request that comes in chunks states no length, so it may be large.
        chunked = request.content_length is None and "Transfer-Encoding" in request.headers
        if not chunked and (request.content_length or 0) <= MOST_REQUEST_BYTES:
            return None
        if not turn.acquire(timeout=WAIT_SECONDS):
            abort(503)
        g.has_large_turn = True
        # A file is one string. As many bytes of small values would take gigabytes once parsed.
        body = request.get_data()
        is_file = b";base64," in body and sum(map(body.count, b",[{")) <= MOST_VALUES
        if is_file or len(body) <= MOST_REQUEST_BYTES:
            return None
        limit = MOST_REQUEST_BYTES / 1e6
        return {"failure": f"The request is too large: the limit is {limit:g} MB."}, 413

    @server.teardown_request
    def leave(_error: BaseException | None) -> None:
        if g.pop("has_large_turn", False):
            turn.release()
