"""The scenario as it stands in one browser, which sends it with each request."""

from typing import Any

from pydantic import BaseModel


class Draft(BaseModel):
    """The state of one page in one browser. Its `inputs` are as typed, so they may be invalid."""

    model: str
    inputs: dict[str, Any]
    tab: str | None = None  # The open tab, whose cards are drawn. With None, all are.
    guided: bool = False  # The page has its guided start.
    typed: list[str] = []  # The inputs that the user has typed.
    moved: dict[str, float] = {}  # The inputs adjusted to suit those, with their new values.
    last_set: list[str] = []  # The inputs that the last change by hand set.
    sizes: dict[str, float] = {}  # Figures from the last view, which sliders scale to.
    unread: dict[str, str] = {}  # By widget, the text of each box that is not clearly a number.
    tools: dict[str, Any] = {}  # What is typed in each tool's box.
    splits: dict[str, tuple[list[float], list[float]]] = {}  # A total's last parts, and shares.
    undos: dict[str, dict[str, Any]] = {}  # What each of the actions' undo buttons restores.
