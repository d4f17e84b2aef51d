"""The steps of a page's history. The browser keeps them (assets/history.js), and sends one back.

A step holds what an edit overwrote: the inputs that it changed, and the `REMEMBERED` fields.
"""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any

from components.controls.draft import Draft

Step = dict[str, Any]
REMEMBERED = ("typed", "moved", "undos", "unread")


def snapshot(draft: Draft) -> Step:
    """Copy what an edit may overwrite. An edit replaces a table whole, so tables are shared."""
    fields = {name: deepcopy(getattr(draft, name)) for name in REMEMBERED}
    return fields | {"inputs": dict(draft.inputs)}


def step_back(before: Step, draft: Draft) -> Step | None:
    """Return the step that takes `draft` back to the snapshot `before`, or None if it is there."""
    changed = {name: old for name, old in before["inputs"].items() if draft.inputs[name] != old}
    return before | {"inputs": changed} if changed or before["unread"] != draft.unread else None


def restore(draft: Draft, step: Mapping[str, Any]) -> None:
    """Write a step's values back into `draft`, skipping any input that the model no longer has."""
    known = {name: value for name, value in step.get("inputs", {}).items() if name in draft.inputs}
    draft.inputs = draft.inputs | known
    for name in step.keys() & REMEMBERED:
        setattr(draft, name, step[name])
