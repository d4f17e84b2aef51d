import os

import pytest
from hypothesis import HealthCheck, Phase, settings
from threadpoolctl import threadpool_limits

import pages
from tests.toy.hares import HarePage

THOROUGH = int(os.environ.get("EXAMPLES", 0))
settings.register_profile(
    "seeded",
    derandomize=not THOROUGH,
    deadline=None,
    database=None,
    phases=[Phase.explicit, Phase.generate],  # Shrinking a numerical failure takes minutes.
    max_examples=THOROUGH or 25,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_finish():
    threadpool_limits(1)


def pytest_collection_modifyitems(items):
    for item in items:
        if "chromium" in item.fixturenames:
            item.add_marker("browser")


@pytest.fixture
def hares(monkeypatch):
    """The toy model's page, added for one test."""
    monkeypatch.setattr("models.core.registry._added", {})
    pages.add_page(page := HarePage())
    yield page
    del pages.PAGES["hares"]
