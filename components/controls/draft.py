"""The scenario as it stands in one browser, which sends it with each request."""

from typing import Any

from pydantic import BaseModel


class Draft(BaseModel):
    """`inputs` are as typed, and may be refused."""

    model: str
    inputs: dict[str, Any]
    tab: str | None = None  # Only its cards are drawn; with none, all are.
    guided: bool = False  # The page has its guided start.
    typed: list[str] = []  # The inputs that the user has typed,
    moved: dict[str, float] = {}  # those that gave way to them,
    last_set: list[str] = []  # and those of the last change by hand.
    sizes: dict[str, float] = {}  # From the last view.
    unread: dict[str, str] = {}  # By widget, the text of each box that is not clearly a number.
    tools: dict[str, Any] = {}  # What is typed in each tool's box.
    splits: dict[str, tuple[list[float], list[float]]] = {}  # A total's last parts, and shares.
    undos: dict[str, dict[str, Any]] = {}  # What each of the actions' undo buttons restores.
