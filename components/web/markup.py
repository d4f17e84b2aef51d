"""Packs plain HTML into one Dash component, which assets/markup.js renders.

Dash checks every component at each of the 60 or so state changes of one update. With a page's 800
that took 100 ms, so only the widgets stay components of their own.
"""

import json
from typing import Any

from dash.development.base_component import Component

Node = dict[str, Any]


def node(tag: str, children: Any, **props: Any) -> Node:
    """Return an HTML element as a plain dict, which is far quicker to make than a component."""
    return {"type": tag, "props": {"children": children, **props}}


def to_json(answer: Any, slots: list[Component] | None = None) -> str:
    """Serialise an answer to JSON text, which Dash passes on without walking it. NaN raises.

    Each widget in the answer is appended to `slots`, and replaced by its index there.
    """

    def plain(component: Component) -> Node:
        described = component.to_plotly_json()
        if described.pop("namespace") == "dash_html_components":
            return described
        assert slots is not None, "A widget can only be in `untracked` markup."
        slots.append(component)
        return {"slot": len(slots) - 1}

    return json.dumps(answer, default=plain, allow_nan=False, separators=(",", ":"))


def untracked(*children: Any) -> Node:
    """Pack `children` into one component, in which Dash tracks only the widgets."""
    slots: list[Component] = []
    markup = to_json(children, slots)
    return {"namespace": "wildbounds", **node("Markup", slots, markup=markup)}
