"""The cards that are tables: the advised quotas, the way back and the equilibria."""

from components.view import Panel, Table
from components.wording import count, percent, plural
from models.fishery.analysis import CHECKED_YEARS, Analysis
from pages.fishery.sentences import both, way_back


def plan_panel(analysis: Analysis) -> Panel:
    advised, inputs = analysis.runs.get("advised"), analysis.inputs
    if advised is None:
        return Panel("No quotas can be advised. The verdict above says why.")
    shown = advised.until(max(inputs.horizon, analysis.recovery_years or 0))
    rows = [
        [count(year) if year else "This year", *map(count, [*catches, *stocks])]
        for year, (catches, stocks) in enumerate(zip(shown.catches, shown.stocks, strict=False))
    ]
    head = ["Year", *(f"{name} {what} (t)" for what in ("quota", "stock") for name in inputs.names)]
    since = " once back in the safe zone" if analysis.way_back else ""
    summary = (
        f"These quotas meet all four thresholds for the {CHECKED_YEARS} years checked{since}, and "
        f"end at {both(inputs, advised.catches[-1])} a year. Revise them after each survey."
    )
    return Panel(summary, tables=[Table(head, rows)])


def recovery_panel(analysis: Analysis) -> Panel:
    def years(number: int | None) -> str:
        return plural(number, "year") if number else "No way back"

    def name(share: float) -> str:
        return (
            f"At least {percent(share)} of the least catches" if share else "Any catches, or none"
        )

    rows = [
        [name(share), years(way.years if way else None)]
        for share, way in analysis.ways_back.items()
    ]
    rows.append(["A closure of both fisheries", years(analysis.closure_years)])
    note = (
        f"Catching more {analysis.inputs.names[1]} can shorten it, so a full closure is not "
        "always quickest."
    )
    return Panel(
        f"{way_back(analysis)} {note}",
        tables=[Table(["While recovering", "Back in the safe zone in"], rows)],
    )


def equilibria_panel(analysis: Analysis) -> Panel:
    inputs, least = analysis.inputs, analysis.kernel.least
    kinds = {
        "coexistence": "Both species",
        "prey_only": f"{inputs.names[0]} alone",
        "extinction": "Neither",
    }
    efforts = (inputs.anchovy_effort, inputs.hake_effort)
    rows = [
        [
            kinds[point.kind],
            *map(count, point.stocks),
            f"{'Stable' if point.modulus < 1 else 'Unstable'} ({point.modulus:.3f})",
            "Met"
            if (point.stocks >= least[:2]).all() and (point.stocks * efforts >= least[2:]).all()
            else "Not met",
        ]
        for point in analysis.equilibria
    ]
    summary = (
        f"Where the stocks can rest if each year's catch is {percent(efforts[0])} of "
        f"{inputs.names[0]} and "
        f"{percent(efforts[1])} of {inputs.names[1]}. The number is the factor by which a small "
        "disturbance grows each year."
    )
    head = ["Equilibrium", *(f"{name} (t)" for name in inputs.names), "Stability", "Thresholds"]
    return Panel(summary, tables=[Table(head, rows)])
