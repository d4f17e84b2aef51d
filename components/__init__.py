"""What every page shares."""

import compat  # noqa: F401  # Keeps released names importable.
