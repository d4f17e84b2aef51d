import os

from hypothesis import HealthCheck, Phase, settings
from threadpoolctl import threadpool_limits

import pages
from tests.toy.hares import Hares
from wildbounds._own_models import declared_model

# So that each test of every page also tries a model from outside.
pages.page_of(declared_model(Hares))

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
