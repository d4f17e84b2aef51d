"""A scenario's inputs in words, for comparisons and reports."""

from collections.abc import Mapping, Sequence
from typing import Any

from components.controls import Form, display_scale
from components.page import Page
from components.view import Table
from components.wording import Amount, plural, with_names
from models.evidence.fitting import Fit
from models.evidence.inputs import UncertainInputs
from models.inputs import SHARE, About, Inputs
from models.tables import MOST_ROWS

ONLY_FOR_SHOW = {
    "show_flow",
    "effort_order",
    "slice_x",
    "slice_y",
    "influence",
    "compared",
    "traded_floor",
}


def in_use(page: Page, inputs: Inputs) -> dict[str, str]:
    """The inputs on show, in order; each with any input that it is a share of."""
    form = Form(page.model.inputs)
    for control in (*page.groups, *(each for card in page.cards for each in card.controls)):
        control.build(form)
    found: dict[str, str] = {}
    for binding in form.bindings.values():
        if all(getattr(inputs, other) in values for other, values in binding["when"]):
            for name in binding["names"]:
                if name not in ONLY_FOR_SHOW:
                    found[name] = found.get(name) or binding.get("times", "")
    return found | ({"history": ""} if getattr(inputs, "history", ()) else {})


def title_of(page: Page, inputs: Inputs, name: str) -> str:
    return with_names(inputs.about(name).title, inputs, page.renamed)


def unit_of(about: About) -> str:
    unit = about.shown_as[1] if about.shown_as else about.unit
    return "%" if unit == SHARE else unit


def cell(value: Any) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if value is None or isinstance(value, str):
        return value or ""
    return Amount.of(f"{value:,.6g}" if abs(value) < 1e5 else f"{value:,.0f}", value, "General")


def value_of(inputs: Inputs, name: str, scale: str = "") -> str:
    """In the unit that `unit_of` names: that of `scale`, if it is a share of that input."""
    about, value = inputs.about(name), getattr(inputs, name)
    if scale:
        return cell(round(value * getattr(inputs, scale), 1))
    if about.layout:
        return plural(len(value), "row")
    if value is None or value == "":
        return "Automatic"
    if isinstance(value, bool | str):
        return about.options.get(str(value), cell(value))
    return cell(round(value * display_scale(about), 10))


def _source(inputs: Inputs, name: str, fit: Fit | None) -> str:
    if fit and any(each.name == name for each in fit.estimates):
        return "Fitted to the history below"
    if getattr(inputs, name) != getattr(type(inputs)(), name):
        return "Entered for this scenario"
    return inputs.about(name).source.removesuffix(": enter your own") or "Usual setting"


def _own_table(inputs: Inputs, names: Sequence[str]) -> Table:
    """Inputs that are tables with the same rows, side by side."""
    head, parts = [], []
    for name in names:
        layout, rows = inputs.about(name).layout, getattr(inputs, name)
        assert layout
        labels = [column.label for column in layout.columns]
        head += [f"From {i + 1}" for i in range(len(rows))] if layout.shape == "square" else labels
        blank = [layout.columns[0].blank] * MOST_ROWS if layout.shape == "list" else []
        parts.append([[each] for each in (*rows, *blank)] if layout.shape == "list" else rows)
    rows = [[cell(value) for part in row for value in part] for row in zip(*parts, strict=False)]
    if head[0] == "Year":
        for row, (year, *_) in zip(rows, parts[0], strict=True):
            row[0] = Amount.of(f"{year:.0f}", year, "0")
    return Table(head, rows, inputs.about(names[-1]).label)


def assumptions(page: Page, inputs: UncertainInputs, automatic: Mapping[str, float]) -> list[Table]:
    """Every input in use, with its unit and source; then those that are tables, in full.

    `automatic` holds the values that the model chose for inputs left empty.
    """
    names, fit = in_use(page, inputs), page.model.applied_fit(inputs)
    shapes = {name: layout.shape for name in names if (layout := inputs.about(name).layout)}
    rows = [
        [
            title_of(page, inputs, name),
            cell(automatic[name]) if name in automatic else value_of(inputs, name, scale),
            unit_of(inputs.about(scale or name)),
            _source(inputs, name, fit),
        ]
        for name, scale in names.items()
        if shapes.get(name) != "list" or inputs.about(name).source
    ]
    by_class = [name for name, shape in shapes.items() if shape != "series"]
    groups = [by_class, *([name] for name, shape in shapes.items() if shape == "series")]
    return [
        Table(["Input", "Value", "Unit", "Source"], rows),
        *(_own_table(inputs, group) for group in groups if group),
    ]
