"""An editable grid for inputs that are tables. assets/grids.js fills it and takes pastes."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

import dash_ag_grid
from dash import html
from dash.development.base_component import Component

from components.controls import Form, data, framed
from models.tables import MOST_ROWS


@dataclass(frozen=True)
class Grid:
    """The inputs `names`, side by side, with one row for each class."""

    names: Sequence[str]
    note: str

    def build(self, form: Form) -> Component:
        layouts = {
            name: asdict(layout)
            for name in self.names
            if (layout := form.inputs.about(name).layout)
        }
        key = form.bind("grid", self.names, role="grid", layouts=layouts, mostRows=MOST_ROWS)[
            "grid"
        ]
        options = {
            "suppressMovableColumns": True,
            "stopEditingWhenCellsLoseFocus": True,
            "rowHeight": 28,
            "headerHeight": 32,
        }
        grid = dash_ag_grid.AgGrid(id=key, dashGridOptions=options, style={"height": "100%"})
        buttons = [
            html.Button(label, className="button", **data(command=command, grid=key))
            for label, command in (
                ("Add a class", "addRow"),
                ("Remove the selected class", "removeRow"),
            )
        ]
        frame = html.Div(grid, className="grid", **data(grid=key))
        return framed(self.names, frame, html.Div(buttons, className="buttons"), note=self.note)
