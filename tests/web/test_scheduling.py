"""Slow work shares its turns, and stops when its reader hangs up."""

import socket
import threading
import time

import pytest

from app import server
from components.web import scheduling
from models.core.pacing import pause_if_needed


def endless(stop, environ=None, ended=None):
    started = threading.Event()

    def work():
        with server.test_request_context(environ_overrides=environ):
            try:
                with scheduling.slow_turn(None):
                    started.set()
                    while not stop.wait(0.005):
                        pause_if_needed()
            except scheduling.Abandoned:
                ended.set()

    (thread := threading.Thread(target=work)).start()
    assert started.wait(60)
    return thread


def test_long_jobs_cannot_hold_every_turn(monkeypatch):
    monkeypatch.setattr(scheduling, "HEAD_START", 0.1)
    stop = threading.Event()
    try:
        jobs = [endless(stop) for _ in range(scheduling.SLOW_AT_ONCE + 2)]
        with scheduling.slow_turn(60) as granted:
            assert granted and all(job.is_alive() for job in jobs)
    finally:
        stop.set()
    for job in jobs:
        job.join()
    assert not scheduling._running and not scheduling._waiting


@pytest.mark.parametrize("kind", ["gunicorn", "waitress"])
def test_work_stops_when_its_reader_hangs_up(kind):
    (ours, theirs), stop, ended = socket.socketpair(), threading.Event(), threading.Event()
    environ = {
        "gunicorn": {"gunicorn.socket": ours},
        "waitress": {"waitress.client_disconnected": lambda: theirs.fileno() < 0},
    }[kind]
    with ours:
        job = endless(stop, environ, ended)
        time.sleep(0.2)
        assert not ended.is_set()
        theirs.close()
        stopped = ended.wait(30)
        stop.set()
        job.join()
    assert stopped and not scheduling._running
