"""Widgets for a page's controls, and how their values map to the scenario."""
