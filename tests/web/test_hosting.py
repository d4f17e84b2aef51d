import gzip
import json
import mimetypes
import re
import runpy
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import pytest
from flask import Flask
from plotly.io.json import to_json_plotly
from werkzeug.serving import make_server

from app import PLOTLY, server
from benchmarks.servers import free_port
from components.web import hosting, probe, serving
from components.web.shell import page_at
from models.core.inputs import MOST_UNKNOWN, InputError
from models.pigeons import PigeonInputs
from tests.web.client import client_of

CALLBACKS = "/_dash-update-component"
GZIP = {"Accept-Encoding": "gzip"}


def test_pages_carry_security_headers_and_debug_is_off():
    headers = server.test_client().get("/pigeons").headers
    scripts = re.search("script-src[^;]*", headers["Content-Security-Policy"])[0]
    assert "unsafe" not in scripts and headers["X-Content-Type-Options"] == "nosniff"
    assert headers["Cache-Control"] == "no-store" and not server.debug


def test_scripts_are_compressed_and_cacheable_and_a_part_does_not_replace_the_whole():
    client = server.test_client()
    page = client.get("/").text
    scripts = re.findall(r'"(/(?:assets/paint|_dash-comp\S*renderer)[^"]*)"', page)
    assert len(scripts) >= 2
    for path in (PLOTLY, *scripts):
        client.get(path, headers=GZIP | {"Range": "bytes=0-999"})
        packed = client.get(path, headers=GZIP)
        assert gzip.decompress(packed.data) == client.get(path).data
        assert packed.cache_control.max_age == 31_536_000


def test_only_static_files_are_kept_compressed_whatever_the_form_of_the_key():
    cache = hosting._Compressed()
    for key in ("", "gzip;", "gzip:", "gzip;/_dash-update-component", "gzip;/assets/gate.js"):
        cache.set(key, b"content")
    assert list(cache.files) == ["gzip;/assets/gate.js"]


def test_one_users_compressed_answer_never_reaches_another():
    http, client = server.test_client(), client_of(server, "pigeons")
    client.post = lambda body: json.loads(
        gzip.decompress(http.post(CALLBACKS, json=body, headers=GZIP).data)
    )
    for floor in (0.3, 0.4):
        client.inputs["floor"] = floor
        assert client.edit()["link"].endswith(f"&floor={floor}")


def test_a_request_that_is_too_large_is_refused_with_the_limit():
    answer = server.test_client().post(
        CALLBACKS, data=b" " * 35_000_000, content_type="application/json"
    )
    assert answer.status_code == 413 and "34 MB" in answer.json["failure"]


def test_health():
    assert server.test_client().get("/healthz").json["status"] == "ok"


def test_a_proxy_may_pass_the_prefix_on_or_take_it_off(monkeypatch):
    monkeypatch.setenv("WILDBOUNDS_PREFIX", "wildlife/")
    for path in ("/wildlife/healthz", "/healthz"):
        assert server.test_client().get(path).json["status"] == "ok"


def test_scripts_keep_their_type_whatever_the_system_says():
    mimetypes.add_type("text/plain", ".js")
    hosting.prepare(Flask(__name__), list)
    assert server.test_client().get("/assets/gate.js").mimetype == "text/javascript"


@pytest.mark.parametrize(
    ("files", "most"),
    [
        ({"cpu.max": "150000 100000"}, 2),
        ({"cpu.max": "max 100000"}, 64),
        ({"cpu/cpu.cfs_quota_us": "300000\n", "cpu/cpu.cfs_period_us": "100000\n"}, 3),
        ({"cpu/cpu.cfs_quota_us": "-1\n", "cpu/cpu.cfs_period_us": "100000\n"}, 64),
    ],
)
def test_workers_follow_a_containers_quota(files, most, tmp_path, monkeypatch):
    monkeypatch.setattr("os.sched_getaffinity", lambda _: range(64), raising=False)
    (tmp_path / "cpu").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    settings = runpy.run_path(str(Path(__file__).parents[2] / "gunicorn.conf.py"))
    assert settings["usable_cores"](tmp_path) == most


def test_a_page_says_that_the_server_is_starting(monkeypatch):
    assert "just started" not in to_json_plotly(page_at("/pigeons", "", ""))
    monkeypatch.setattr(hosting.starting, "is_set", lambda: True)
    assert "just started" in to_json_plotly(page_at("/pigeons", "", ""))
    assert server.test_client().get("/healthz").json["ready"] is False


def test_only_a_few_unknown_names_are_explained():
    with pytest.raises(InputError) as refusal:
        PigeonInputs.parse({f"name{i}": 1 for i in range(250_000)} | {"floor": -1})
    assert len(refusal.value.problems) == MOST_UNKNOWN + 1


@contextmanager
def listening(host, port=0):
    listener = make_server(host, port, server)
    threading.Thread(target=listener.serve_forever, daemon=True).start()
    try:
        yield listener.port
    finally:
        listener.shutdown()
        listener.server_close()


def test_a_failed_warm_up_is_never_ready_and_other_pages_still_warm_up(monkeypatch):
    warmed = []

    def page(view):
        model = SimpleNamespace(inputs=PigeonInputs)
        return SimpleNamespace(model=model, warm_up=[{}], complete_view=view)

    monkeypatch.setattr(
        serving, "PAGES", {"bad": page(lambda _: 1 / 0), "good": page(warmed.append)}
    )
    monkeypatch.setattr(serving, "configure_process", lambda: None)
    monkeypatch.setattr(hosting, "warm_up_failed", threading.Event())
    with pytest.raises(RuntimeError, match="failed for bad"):
        serving.warm_up()
    answer = server.test_client().get("/healthz")
    assert (answer.status_code, answer.json["status"], answer.json["ready"]) == (
        503,
        "failed",
        False,
    )
    assert len(warmed) == 1
    with listening("127.0.0.1") as port:
        assert "503" in probe.fault_at(f"127.0.0.1:{port}")


def test_the_images_health_check_follows_the_address_that_is_set(monkeypatch):
    root = Path(__file__).parents[2]
    check = re.search(r"HEALTHCHECK.*?CMD (\[.*?\])", (root / "Dockerfile").read_text(), re.S)
    command = [sys.executable, *json.loads(check[1])[1:]]
    monkeypatch.setenv("WILDBOUNDS_BIND", f"127.0.0.1:{(port := free_port())}")
    with listening("127.0.0.1", port):
        assert subprocess.run(command, cwd=root).returncode == 0
    assert subprocess.run(command, cwd=root).returncode == 1


@pytest.mark.parametrize(
    ("bind", "asked"),
    [
        ("0.0.0.0:9000", ("127.0.0.1", 9000)),
        (":9001", ("127.0.0.1", 9001)),
        ("[::]:9002", ("::1", 9002)),
        ("localhost", ("localhost", 8000)),
    ],
)
def test_the_health_check_asks_loopback_for_any_address(bind, asked):
    unopened = probe.connection_to(bind)
    assert (unopened.host, unopened.port) == asked


@pytest.mark.skipif(sys.platform == "win32", reason="gunicorn does not run there")
def test_the_health_check_reaches_a_unix_socket(tmp_path):
    with listening(f"unix://{tmp_path}/s"):
        assert probe.fault_at(f"unix:{tmp_path}/s") is None
