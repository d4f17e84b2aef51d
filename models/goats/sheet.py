"""The spreadsheet that the goat model imports."""

from typing import Any

import numpy as np

from models.core.arrays import Array
from models.core.messages import N_, Nc_
from models.core.sheets import RatesBySex
from models.goats.inputs import GoatInputs
from models.goats.life_cycle import LifeCycle


class TwoSexSheet(RatesBySex):
    """The goat model's life table, with a row for each class of each sex."""

    def template(self, inputs: GoatInputs) -> list[list[Any]]:
        """Return the scenario's own life table, with a row for each class."""
        rows = []
        for name, *numbers, mature in inputs.model_dump(mode="json")["classes"]:
            # A spreadsheet would turn a bare "2-3" into a date.
            label = Nc_("template", "Age {name}", name=name) if name[:1].isdigit() else name
            rows.append([label, *numbers, N_("yes") if mature else N_("no")])
        head = [
            Nc_("template", "class"),
            Nc_("template", "sex"),
            Nc_("template", "count"),
            Nc_("template", "survival"),
            Nc_("template", "natality"),
            Nc_("template", "years"),
            Nc_("template", "target"),
            Nc_("template", "mature"),
        ]
        return [head, *rows]

    def projection(self, inputs: GoatInputs) -> tuple[Array, Array]:
        """Return the yearly matrix with no hunting, and today's count of each class."""
        return LifeCycle.of(inputs.classes).matrix, np.array([row.number for row in inputs.classes])
