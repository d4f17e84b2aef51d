"""One page for each model."""

from importlib import import_module

from components.views.page import AnyPage
from models.core.model import AnyModel
from models.core.registry import MODEL_NAMES, add_model, added_models, find_model
from pages.declared import DeclaredPage

PAGES: dict[str, AnyPage] = {name: import_module(f".{name}", __name__).PAGE for name in MODEL_NAMES}


def add_page(page: AnyPage) -> None:
    """Add a page that was written outside this package, and its model."""
    add_model(page.model)
    PAGES[page.model.name] = page


def page_of(model: AnyModel) -> AnyPage:
    """Return a model's page. A user's own model that has none gets one from its declaration."""
    page = PAGES.get(model.name)
    if page and (page.model is model or not isinstance(page, DeclaredPage)):
        return page
    page = DeclaredPage(model)
    if model in added_models():  # And was not since replaced by another of its name.
        PAGES[model.name] = page
    return page


def find_page(name: object) -> AnyPage:
    """Return the page of the model of that name, or raise an `InputError`."""
    return page_of(find_model(name))
