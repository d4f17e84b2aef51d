"""The released `reporting.voice`. Pages and reports share sentences, so nothing is reworded."""

from contextlib import nullcontext as for_a_reader

__all__ = ["for_a_reader", "impersonal"]


def impersonal(template: str) -> str:
    """Return the sentence template unchanged."""
    return template
