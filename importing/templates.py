"""A table for each model to fill in.

Life tables and matrices come with the page's present values.
"""

from datetime import date
from typing import Any

from models.scenario import Scenario

SERIES = {
    "pigeons": ["count", "egg_removal (%)", "food_limit (%)"],
    "woodpigeon": ["birds", "shooting (%)", "egg_removal (%)"],
    "fishery": ["anchovy_biomass_t", "anchovy_catch_t", "hake_biomass_t", "hake_catch_t"],
}


def template(scenario: Scenario) -> list[list[Any]]:
    name, inputs = scenario.model.name, scenario.document()["inputs"]
    if name in SERIES:
        years = range(date.today().year - 11, date.today().year + 1)
        return [["year", *SERIES[name]], *([year, *[""] * len(SERIES[name])] for year in years)]
    if name == "goats":
        # A spreadsheet would turn a bare "2-3" into a date.
        rows = [
            ["Age " * row[0][:1].isdigit() + row[0], *row[1:7], "yes" if row[7] else "no"]
            for row in inputs["classes"]
        ]
        return [
            ["class", "sex", "count", "survival", "natality", "years", "target", "mature"],
            *rows,
        ]
    if inputs["given_as"] == "life_table":
        return [
            ["class", "count", "survival", "births", "years"],
            *(row[:5] for row in inputs["life_table"]),
        ]
    given = inputs["class_names"] + [""] * len(inputs["matrix"])
    names = [given[i] or f"Class {i + 1}" for i in range(len(inputs["matrix"]))]
    rows = [
        [label, *row, count]
        for label, row, count in zip(names, inputs["matrix"], inputs["population"], strict=True)
    ]
    return [["", *names, "count"], *rows]
