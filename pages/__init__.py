"""One page for each model."""

from importlib import import_module

from components.views.page import AnyPage
from models.core.registry import MODEL_NAMES, add_model, find_model

PAGES: dict[str, AnyPage] = {name: import_module(f".{name}", __name__).PAGE for name in MODEL_NAMES}


def add_page(page: AnyPage) -> None:
    """For a page, and its model, from outside this package."""
    add_model(page.model)
    PAGES[page.model.name] = page


def find_page(name: object) -> AnyPage:
    return PAGES[find_model(name).name]
