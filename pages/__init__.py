"""One page for each model."""

from importlib import import_module

from components.page import Page
from models.registry import MODEL_NAMES

PAGES: dict[str, Page] = {name: import_module(f"pages.{name}").PAGE for name in MODEL_NAMES}
