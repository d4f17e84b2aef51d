"""Under a path, with gunicorn behind nginx, on loopback."""

import os
import re
import shutil
import subprocess
import sys
import threading
import urllib.request
from contextlib import ExitStack, suppress
from datetime import date
from pathlib import Path

import pytest
from pypdf import PdfReader
from werkzeug import Response
from werkzeug.serving import make_server

from benchmarks.servers import free_port, wait_until_healthy
from tests.browser.driver import Dashboard

NGINX = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
SETTINGS = """daemon off; master_process off; pid nginx.pid; error_log stderr; events {{}}
http {{
  access_log off;
  client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .;
  scgi_temp_path .;
  {sample}
}}"""
ROOT = Path(__file__).parents[2]


def nginx_command(folder, outer, workers):
    """nginx with the manual's own sample, moved to these ports."""
    if not (NGINX or os.environ.get("CI")):
        pytest.skip("nginx is missing")
    manual = (ROOT / "docs" / "hosting.md").read_text(encoding="utf-8")
    sample, ports = re.search("```nginx\n(.*?)```", manual, re.S)[1], iter(workers)
    sample = re.sub(r"(?<=server 127.0.0.1:)\d+", lambda _: str(next(ports)), sample)
    sample, listeners = re.subn("listen 80;", f"listen 127.0.0.1:{outer};", sample)
    assert listeners == 1
    (folder / "nginx.conf").write_text(SETTINGS.format(sample=sample))
    return [NGINX, "-p", str(folder), "-c", "nginx.conf", "-e", "stderr"]


@pytest.fixture
def site(tmp_path):
    inner, outer = free_port(), free_port()
    settings = {
        "WILDBOUNDS_BIND": f"127.0.0.1:{inner}",
        "WILDBOUNDS_PREFIX": "/wildlife/",
        "WEB_CONCURRENCY": "1",
    }
    commands = (
        [sys.executable, "-m", "gunicorn", "app:server"],
        nginx_command(tmp_path, outer, [inner, inner]),
    )
    with ExitStack() as running:
        for command in commands:
            process = subprocess.Popen(command, env=os.environ | settings, cwd=ROOT)
            running.enter_context(process)
            running.callback(process.terminate)
        yield f"http://127.0.0.1:{outer}/wildlife"


def answers(address):
    with suppress(OSError), urllib.request.urlopen(address, timeout=60):
        return True
    return False


def test_a_whole_job_under_a_path(site, chromium, tmp_path):
    page = Dashboard(chromium, site, tmp_path)
    page.until(lambda: answers(f"{site}/healthz"))
    chromium.get(f"{site}/")
    page.find(".case")
    addresses = page.run("return [...document.links].map((link) => link.href)")
    assert len(addresses) > 7 and all(each.startswith(f"{site}/") for each in addresses)
    page.go("goats")
    page.settle().type("Fewest mature males, animals", "40")
    assert page.settle().inputs["min_mature_males"] == 40
    assert chromium.current_url == (
        link := f"{site}/goats?count_year={date.today().year}&min_mature_males=40"
    )
    page.press("Report").find("#reporter")
    page.press("PDF", "#reporter")
    text = "".join(each.extract_text() for each in PdfReader(page.saved("goats-report.pdf")).pages)
    assert link in "".join(text.split())
    fetched = page.run("return performance.getEntriesByType('resource').map((r) => r.name)")
    assert fetched and all(each.startswith(f"{site}/") for each in fetched)
    assert page.console_errors() == []
    chromium.get("about:blank")


def test_the_manuals_sample_keeps_each_user_with_one_worker(tmp_path):
    def worker(environ, start):
        return Response(f'{{"port": {environ["SERVER_PORT"]}}}')(environ, start)

    def workers_of(user):
        step = urllib.request.Request(f"{site}/_dash-update-component", b"{}", {"User-Agent": user})
        return {urllib.request.urlopen(step, timeout=60).read() for _ in range(6)}

    workers, outer = [make_server("127.0.0.1", 0, worker) for _ in range(2)], free_port()
    site = f"http://127.0.0.1:{outer}/wildlife"
    with ExitStack() as running:
        for each in workers:
            threading.Thread(target=each.serve_forever, daemon=True).start()
            running.callback(each.shutdown)
        command = nginx_command(tmp_path, outer, [each.port for each in workers])
        running.callback(running.enter_context(subprocess.Popen(command)).terminate)
        wait_until_healthy(outer, "/wildlife")
        seen = [workers_of(f"Browser {number}") for number in range(40)]
    assert {len(each) for each in seen} == {1} and len(set.union(*seen)) == 2
