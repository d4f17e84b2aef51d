"""Viability tools that know nothing of any one species."""
