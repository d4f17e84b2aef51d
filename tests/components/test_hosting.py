import gzip
import logging
import re
import threading
from dataclasses import replace

from components.routes import page_routes
from components.view import View
from flask import Flask

from app import PLOTLY, server
from components import turns
from pages import PAGES

GZIP = {"Accept-Encoding": "gzip"}


def test_pages_carry_security_headers_and_debug_is_off():
    headers = server.test_client().get("/pigeons").headers
    scripts = re.search("script-src[^;]*", headers["Content-Security-Policy"])[0]
    assert "unsafe" not in scripts and headers["X-Content-Type-Options"] == "nosniff"
    assert headers["Cache-Control"] == "no-store" and not server.debug


def test_scripts_are_compressed_and_cacheable_and_a_part_does_not_replace_the_whole():
    client = server.test_client()
    page = client.get("/").text
    for path in (PLOTLY, *re.findall(r'"(/(?:assets/paint|_dash-comp\S*renderer)[^"]*)"', page)):
        client.get(path, headers=GZIP | {"Range": "bytes=0-999"})
        packed = client.get(path, headers=GZIP)
        assert gzip.decompress(packed.data) == client.get(path).data
        assert packed.cache_control.max_age == 31_536_000


def test_one_users_compressed_answer_never_reaches_another():
    for floor in (0.3, 0.4):
        scenario = {"format": 1, "model": "pigeons", "inputs": {"floor": floor}}
        answer = server.test_client().post("/_page/open", json=scenario, headers=GZIP)
        assert f"floor={floor}".encode() in gzip.decompress(answer.data)


def test_a_request_that_is_too_large_is_refused_with_the_limit():
    answer = server.test_client().post("/_page/quick", data=b" " * 9_000_000)
    assert answer.status_code == 413 and "8 MB" in answer.json["failure"]


def test_a_crash_is_logged_with_its_link_and_shown_without_a_traceback(caplog):
    broken = Flask(__name__)
    broken.register_blueprint(
        page_routes({"pigeons": replace(PAGES["pigeons"], quick=lambda _: [][0])})
    )
    scenario = {"format": 1, "model": "pigeons", "inputs": {"floor": 0.3}}
    with caplog.at_level(logging.ERROR):
        answer = broken.test_client().post("/_page/quick", json=scenario)
    assert list(answer.json) == ["failure"] and "IndexError" not in answer.text
    assert "/pigeons?floor=0.3" in caplog.text and "IndexError" in caplog.text


def test_slow_work_waits_its_turn_and_says_so():
    started, finish = threading.Semaphore(0), threading.Event()

    def slow():
        started.release()
        finish.wait(30)
        yield View()

    for _ in range(turns.SLOW_AT_ONCE):
        threading.Thread(target=list, args=[turns.taking_turns(slow())]).start()
        started.acquire()
    waiting = turns.taking_turns(iter([View(progress="mine")]))
    assert "busy" in next(waiting).progress
    finish.set()
    assert list(waiting)[-1].progress == "mine"
