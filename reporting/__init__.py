"""Reports: one document, written as PDF, Word, a workbook or a web page."""

import compat  # noqa: F401  # Keeps released names importable.
