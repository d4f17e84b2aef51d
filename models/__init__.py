"""The science. Nothing in this package imports Dash or Plotly."""

import compat  # noqa: F401  # Keeps released names importable.

VERSION = "0.1.0"
