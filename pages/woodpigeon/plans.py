"""Policies over time, the advised plan, and what a wanted decline takes."""

import numpy as np

from components import figures, theme
from components.policies import ADVISED, DO_NOTHING, FIXED_EFFORT, Style
from components.view import Panel, Table
from components.wording import count, percent, plural, sentence
from components.yearly import yearly_fate, yearly_totals
from models.viability.system import Schedule
from models.woodpigeon import goal
from models.woodpigeon.analysis import Analysis
from pages.woodpigeon.sentences import day, extinction_warning, females

GOAL_STROKES = ((theme.BLUE, "solid"), (theme.PURPLE, "dash"), (theme.ORANGE, "dot"))


def _costs_note(analysis: Analysis) -> str:
    own = analysis.inputs.model_dump(exclude_defaults=True)
    return (
        ""
        if {"shot_cost", "egg_cost"} <= own.keys()
        else " Costs are placeholders until you enter your own."
    )


def time_panel(analysis: Analysis) -> Panel:
    inputs, fixed = analysis.inputs, [analysis.inputs.shooting, analysis.inputs.egg_removal]
    schedules = {DO_NOTHING: Schedule.steady([0, 0]), FIXED_EFFORT: Schedule.steady(fixed)}
    if analysis.plan:
        schedules[ADVISED] = analysis.plan.schedule
    totals = {
        style: analysis.setting.scale * analysis.states(each)[:, :3].sum(axis=1)
        for style, each in schedules.items()
    }
    band = inputs.floor * inputs.baseline, inputs.ceiling * inputs.baseline
    rows = [
        [style.name, sentence(yearly_fate(each, *band)), count(each[-1]), count(2 * each[-1])]
        for style, each in totals.items()
    ]
    return Panel(
        "There are about twice as many birds as females." + extinction_warning(analysis, fixed),
        yearly_totals(totals, *band, "Females"),
        [Table(["Policy", "What happens", "Final females", "Final birds"], rows)],
    )


def plan_panel(analysis: Analysis) -> Panel:
    inputs, plan = analysis.inputs, analysis.plan
    if plan is None:
        return Panel("No plan can be advised. The verdict above says why.")
    states, years = analysis.states(plan.schedule), np.arange(1, inputs.horizon + 1)
    efforts = plan.schedule.effort_at(np.arange(inputs.horizon, dtype=float))
    handled = analysis.setting.handled(states)
    costs = analysis.cost(states)
    ends = analysis.setting.scale * states[1:, :3].sum(axis=1)
    rows = [
        [count(int(year)), *(percent(part, 4) for part in effort), *map(count, (*taken, end, cost))]
        for year, effort, taken, end, cost in zip(years, efforts, handled, ends, costs, strict=True)
    ]
    since = f" from year {plan.inside_from:.0f} on" if plan.inside_from else ""
    if max(plan.inside_from, plan.schedule.starts[-1] + 1) > inputs.horizon:
        since += " (raise “Years ahead” to see all its steps)"
    summary = (
        f"Shooting around {day(inputs.shooting_time)}, this plan keeps your limits{since}, and "
        "its last effort can be kept up "
        f"for ever. It costs {count(costs.sum())} over "
        f"{plural(inputs.horizon, 'year')}.{_costs_note(analysis)}"
    )
    bars = [
        figures.bars(name, years, 100 * effort, colour)
        for name, effort, colour in zip(
            ("Shooting", "Egg removal"), efforts.T, (theme.BLUE, theme.ORANGE), strict=True
        )
    ]
    axes = (
        figures.years_axis(0.4, inputs.horizon + 0.6, "Year"),
        figures.axis("Effort (%)", 0, max(110 * efforts.max(), 10)),
    )
    head = ["Year", "Shoot", "Remove", "Birds shot", "Eggs taken", "Females after", "Cost"]
    return Panel(
        summary + extinction_warning(analysis, plan.schedule.efforts[-1].tolist()),
        figures.figure(bars, *axes),
        [Table(head, rows)],
    )


def _goal_remark(analysis: Analysis, option: goal.Option) -> str:
    remarks = ["More than you can do."] * (
        option.effort > analysis.setting.flock.limits[option.measure]
    )
    if option.near_the_end:
        nearness = "past" if option.effort >= option.ending_effort else "near"
        remarks.append(
            f"Warning: {nearness} the {percent(option.ending_effort)} that, kept up, ends the "
            "population."
        )
    return " ".join(remarks)


def goal_panel(analysis: Analysis) -> Panel:
    inputs, options = analysis.inputs, goal.options(analysis.inputs, analysis.setting)
    best = options["shooting_best_month"]
    today = analysis.setting.scale * analysis.setting.start.sum()
    wanted = (1 - inputs.wanted_decline) * today
    aim = (
        f"{percent(inputs.wanted_decline)} fewer within {plural(inputs.wanted_years, 'year')} "
        f"means {females(wanted)}."
    )
    if best is None or best.effort == 0:
        return Panel(f"{aim} The population gets there with no effort.")
    named: dict[str, goal.Option | None] = {f"Shoot on {day(best.shooting_time)} (best)": best}
    if inputs.shooting_time != best.shooting_time:
        named[f"Shoot on {day(inputs.shooting_time)}"] = options["shooting"]
    feasible = {
        name: option
        for name, option in (named | {"Remove eggs": options["egg_removal"]}).items()
        if option
    }
    rows = [
        [
            name,
            percent(each.effort),
            count(each.handled.sum()),
            count(each.cost),
            _goal_remark(analysis, each),
        ]
        for name, each in feasible.items()
    ]
    if options["egg_removal"] is None:
        rows.append(["Remove eggs", "", "", "", "Too slow, even with every egg removed."])
    yearly = [
        [count(year), *map(count, row)]
        for year, row in enumerate(
            zip(*(each.handled for each in feasible.values()), strict=True), 1
        )
    ]
    years = np.arange(inputs.wanted_years + 1)
    traces = [
        Style(name, *stroke).line(np.column_stack([years, each.totals]))
        for (name, each), stroke in zip(feasible.items(), GOAL_STROKES, strict=False)
    ]
    traces.append(figures.markers("Your aim", (inputs.wanted_years, wanted), theme.INK, "star", 15))
    return Panel(
        f"{aim} Each option keeps one effort every year. The best month is the one with the "
        f"fewest birds shot.{_costs_note(analysis)}",
        figures.figure(traces, figures.years_axis(0, inputs.wanted_years), figures.axis("Females")),
        [
            Table(["Option", "Share", "Birds or eggs", "Cost", "Note"], rows),
            Table(["Year", *feasible], yearly, "Birds shot or eggs taken each year"),
        ],
    )
