import os
import shutil
import threading

import pytest
from dash.testing.browser import Browser
from waitress import create_server

from app import server
from tests.browser.driver import Dashboard, browser_path, chrome_options


@pytest.fixture(scope="session")
def address():
    if not (os.environ.get("CI") or (browser_path() and shutil.which("chromedriver"))):
        pytest.skip("Chromium or chromedriver is missing: `make browser` says what to install")
    listener = create_server(server, host="127.0.0.1", port=0, threads=8)
    threading.Thread(target=listener.run, daemon=True).start()
    return f"http://127.0.0.1:{listener.effective_port}"


@pytest.fixture(scope="session")
def chromium(address, tmp_path_factory):
    downloads = str(tmp_path_factory.mktemp("downloads"))
    settings = {"options": [chrome_options()], "download_path": downloads, "percy_run": False}
    with Browser("Chrome", headless=True, **settings) as browser:
        browser.driver.implicitly_wait(0)
        yield browser.driver


@pytest.fixture
def page(address, chromium, tmp_path):
    """Any test that uses it also fails on a console error, or on a request to another host."""
    dashboard = Dashboard(chromium, address, tmp_path)
    yield dashboard
    fetched = dashboard.run("return performance.getEntriesByType('resource').map((r) => r.name)")
    errors = dashboard.console_errors()
    chromium.get(f"{address}/assets/logo.svg")
    dashboard.run("localStorage.clear(); sessionStorage.clear()")
    dashboard.console_errors()
    assert errors == [] and [name for name in fetched if not name.startswith(address)] == []
