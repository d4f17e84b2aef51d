"""Only a request that carries a file may be as large as a boundary file."""

from flask import Flask

from components.web import large_requests


def test_large_requests_take_turns_and_must_be_mostly_a_file(monkeypatch):
    monkeypatch.setattr(large_requests, "MOST_REQUEST_BYTES", 100)
    monkeypatch.setattr(large_requests, "MOST_VALUES", 10)
    monkeypatch.setattr(large_requests, "WAIT_SECONDS", 0.1)
    large_requests.admit_large_requests(server := Flask(__name__))
    server.post("/")(lambda: "")
    file = b"data:;base64," + b"A" * 200
    bodies = [file, file + b"[]," * 20, b" " * 200, file, b"small"]
    answers = [server.test_client().post("/", data=body).status_code for body in bodies]
    assert answers == [200, 413, 413, 200, 200]
