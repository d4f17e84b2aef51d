import os
import shutil
import threading

import pytest
from waitress import create_server

from app import server
from tests.browser.driver import Dashboard, browser_path


@pytest.fixture(scope="session")
def address():
    if not (os.environ.get("CI") or (browser_path() and shutil.which("chromedriver"))):
        pytest.skip("Chromium or chromedriver is missing: `make browser` says what to install")
    listener = create_server(server, host="127.0.0.1", port=0, threads=8)
    threading.Thread(target=listener.run, daemon=True).start()
    return f"http://127.0.0.1:{listener.effective_port}"


@pytest.fixture
def page(address, dash_br, tmp_path):
    """Any test that uses it also fails on a console error, or on a request to another host."""
    dashboard = Dashboard(dash_br.driver, address, tmp_path)
    dash_br.driver.implicitly_wait(0)
    yield dashboard
    assert dashboard.console_errors() == []
    fetched = dashboard.run("return performance.getEntriesByType('resource').map((r) => r.name)")
    assert [name for name in fetched if not name.startswith(address)] == []
