import os

from hypothesis import HealthCheck, Phase, settings
from threadpoolctl import threadpool_limits

from tests.browser.driver import chrome_options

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


def pytest_setup_options():
    return chrome_options()
