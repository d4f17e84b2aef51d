"""A malformed call gets a 400, and a fault of the server still gets a 500."""

import copy
import gzip
import json

import pytest

from app import app, server
from components.web import recompute
from components.web.malformed import CALLBACKS, is_well_formed
from tests.web.client import client_of

JUNK = (None, 7, "x", [], [7], {}, {"a": 7})
CALLS = {
    "edits-request": {"version": 1, "edits": []},
    "step-request": {"version": 1, "index": 0},
    "comparison-request": {"version": 1, "index": 0, "model": "culling"},
    "do-save": {"name": "save"},
    "do-compare": {"name": "compare"},
    "do-pin": {"name": "pin"},
    "do-import": {"name": "import"},
    "do-template": {"name": "template"},
    "do-report": {"name": "report"},
    "do-review": {"name": "review"},
    "import-cells": "a,b",
    "address": "/nowhere",
}


def body_of(trigger):
    """What a page would post."""
    client, bodies = client_of(server, "culling", confidence=0, horizon=2), []
    client.post = lambda body: bodies.append(body) or {}
    client.stores["pins"] = {"goats": [], "culling": [{"name": "A", "inputs": {"floor": -1}}]}
    client.fire(trigger, CALLS[trigger], new_pin_name="B", new_pin_policy="advised")
    return bodies[0]


def spoiled(value, depth):
    """Copies with one part removed, or replaced by junk, down to a `depth`."""
    yield from JUNK
    if depth and isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            del (without := copy.copy(value))[key]
            yield without
            for part in spoiled(value[key], depth - 1):
                (changed := copy.copy(value))[key] = part
                yield changed


def status(content, **headers):
    http = server.test_client()
    return http.post(
        CALLBACKS, data=content, content_type="application/json", headers=headers
    ).status_code


@pytest.mark.parametrize(
    "content",
    ["{}", "[]", "null", "7", '"a"', "", "{", '{"output": "nothing.data"}', '{"output": []}']
    + ["[" * 50_000, "[" + "[]," * 1_100_000 + "[]]", b"\xff\xfe\x00"],
    ids=range(12),
)
def test_a_body_that_is_no_call_is_a_bad_request(content):
    assert status(content) == 400


def test_a_compressed_body_is_not_unpacked():
    content = json.dumps(body_of("address")).encode()
    assert status(content) == 200
    assert status(gzip.compress(content), **{"Content-Encoding": "gzip"}) == 400


@pytest.mark.sweep
@pytest.mark.parametrize("trigger", CALLS)
def test_no_spoiled_call_is_blamed_on_the_server(trigger):
    body = body_of(trigger)
    assert is_well_formed(json.dumps(body).encode(), app.callback_map)
    statuses = {text: status(text) for text in map(json.dumps, spoiled(body, 4))}
    assert 400 in statuses.values()
    assert [text for text, code in statuses.items() if code >= 500] == []


def test_a_fault_of_the_server_is_not_blamed_on_the_request(monkeypatch, caplog):
    body = json.dumps(body_of("edits-request"))
    monkeypatch.setattr(recompute, "widget_props", lambda *_: {}["ours"])
    assert status(body) == 500 and "KeyError: 'ours'" in caplog.text
