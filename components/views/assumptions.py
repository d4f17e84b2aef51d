"""A scenario's inputs as tables, for comparisons and reports."""

from collections.abc import Mapping, Sequence
from typing import Any

from components.text.inputs import label_of, shown_unit, shown_value, title_of
from components.text.language import _
from components.views.form import Tool
from components.views.page import AnyPage
from components.views.table import Table, words
from models.frames import Column
from models.inputs import Inputs
from models.table_inputs import side_by_side
from models.uncertainty.fitting import Fit
from models.uncertainty.inputs import UncertainInputs


def in_use(page: AnyPage, inputs: UncertainInputs) -> dict[str, str]:
    """The inputs that bear on the answer, in order; each with any that it is a share of."""
    controls = (
        control for _place, control in page.controls(inputs) if not isinstance(control, Tool)
    )
    names = [name for control in controls for name in control.names]
    abouts = {
        name: inputs.about(name) for name in names + (["history"] if inputs.has_history else [])
    }
    return {name: about.share_of for name, about in abouts.items() if about.role != "display"}


def _source(inputs: Inputs, name: str, fit: Fit | None) -> str:
    if fit and any(estimate.name == name for estimate in fit.estimates):
        return _("Fitted to the history below")
    if not inputs.is_default(name):
        return _("Entered for this scenario")
    return inputs.about(name).source or _("Usual setting")


def _own_table(inputs: Inputs, names: Sequence[str]) -> Table:
    layouts: Any = {name: inputs.about(name).layout for name in names}
    places, rows = side_by_side(layouts, vars(inputs))
    columns = [
        Column(
            f"{name}_{i}",
            spec.label,
            "year"
            if spec.name == "year"
            else "text"
            if spec.kind in ("text", "choice")
            else "number",
        )
        for name, i, spec in places
    ]
    return Table.of(columns, rows, fold=label_of(inputs, names[-1]))


def assumptions(
    page: AnyPage, inputs: UncertainInputs, automatic: Mapping[str, float]
) -> list[Table]:
    """Every input in use, with its unit and source; then those that are tables, in full.

    `automatic` holds the values that the model chose for inputs left empty.
    """
    names, fit = in_use(page, inputs), page.model.applied_fit(inputs)
    shapes = {name: layout.shape for name in names if (layout := inputs.about(name).layout)}
    columns = [words("input", _("Input")), Column("value", _("Value"), "number")]
    columns += [words("unit", _("Unit")), words("source", _("Source"))]
    rows = [
        [
            title_of(inputs, name),
            automatic.get(name, shown_value(inputs, name)),
            shown_unit(inputs, name),
            _source(inputs, name, fit),
        ]
        for name in names
        if shapes.get(name) != "list" or inputs.about(name).source
    ]
    by_class = [name for name, shape in shapes.items() if shape != "series"]
    groups = [by_class, *([name] for name, shape in shapes.items() if shape == "series")]
    return [Table.of(columns, rows), *(_own_table(inputs, group) for group in groups if group)]
