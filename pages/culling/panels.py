"""The culling page's cards and sentences."""

from itertools import islice

import numpy as np

from components import theme
from components.policies import ADVISED, DO_NOTHING, Style
from components.view import Caveat, Panel, Table
from components.wording import count, listed, percent, plural
from components.yearly import yearly_fate, yearly_totals
from models.arrays import Array
from models.culling.analysis import Analysis
from models.culling.inputs import CullingInputs
from models.culling.options import Option
from models.culling.population import Population, population_of
from models.stages.quotas import Quotas
from models.stages.spectrum import spectrum
from models.tables import MOST_MESSAGES
from pages.stages.cards import CENSUS, class_table, yearly_bars
from pages.stages.verdict import NO_WHOLE_PLAN, growth

OPTIONS = {
    "all": Style("Cull every class alike", theme.ORANGE, "dot"),
    "females": Style("Cull females only", theme.PURPLE, "dash"),
    "chosen": Style("Cull chosen classes", theme.RED, "dashdot"),
    "fertility": Style("Control fertility", theme.BLUE, "solid"),
}


def outlook(analysis: Analysis) -> str:
    steady = analysis.options["all"]
    text = f"Left alone, the population {growth(analysis.spectrum.growth_rate)}."
    if not analysis.population.births.any():
        return f"There are no births in these rates. {text}"
    if steady.effort:
        size = "" if steady.final_total is None else f" at {count(steady.final_total)}"
        beyond = ", but that is more than you can do" * (steady.effort > analysis.herd.most_taken)
        text += (
            f" For comparison, a cull of {percent(steady.effort)} of every class, after each "
            f"year's births, would hold it steady{size}{beyond}."
        )
    return text


def caveat(inputs: CullingInputs) -> Caveat | None:
    population = population_of(inputs)
    return _survival_above_one(population) or _stand_in_counts(population)


def _stand_in_counts(population: Population) -> Caveat | None:
    """As an import makes them up. No real count has fractions and the stable mix."""
    start, stable = population.start, spectrum(population.matrix).stable_distribution
    if stable is None or not (start % 1).any():
        return None
    if np.abs(start - start.sum() * stable).max() > 0.05 * (1 + len(start) * stable.max()):
        return None
    return Caveat("Today's counts are made up from the rates. Enter your own in the table.")


def _survival_above_one(population: Population) -> Caveat | None:
    """It cannot be refused: a matrix does not say which of its entries are births."""
    impossible = np.flatnonzero(population.survival.sum(axis=0) > 1.001)
    if not len(impossible):
        return None
    text = (
        f"Check {listed([population.names[j] for j in impossible[:4]])}: the matrix gives a "
        "survival above 100%. If some entries are births, tick their rows as newborn."
    )
    rows, columns = np.nonzero(population.survival[:, impossible])
    cells = (f"matrix.{i}.{impossible[j]}" for i, j in zip(rows, columns, strict=True))
    return Caveat(text, cells=dict.fromkeys(islice(cells, MOST_MESSAGES), text))


def table_panel(analysis: Analysis) -> Panel:
    used = "matrix" if analysis.inputs.given_as == "matrix" else "life table"
    return Panel(
        f"The matrix and the life table are kept apart: all results come from the {used} shown. "
        f"{CENSUS}"
    )


def time_panel(analysis: Analysis, plan: Quotas | None) -> Panel:
    herd, series = analysis.herd, {DO_NOTHING: analysis.unmanaged.sum(axis=1)}
    if analysis.options["all"].effort:
        series[OPTIONS["all"]] = analysis.options["all"].totals
    if plan:
        series[ADVISED] = plan.states.sum(axis=1)
    lines = [
        f"{style.name}: it {yearly_fate(totals, herd.floor, herd.ceiling)}."
        for style, totals in series.items()
    ]
    return Panel(" ".join(lines), yearly_totals(series, herd.floor, herd.ceiling, "All animals"))


def _option_row(style: Style, option: Option, most: float) -> list[str]:
    if option.effort is None:
        return [style.name, "Cannot stop the growth at any effort", "", ""]
    finals = (
        "Undefined" if value is None else count(value)
        for value in (option.final_handled, option.final_total)
    )
    beyond = " (over your limit)" * (option.effort > most)
    return [style.name, percent(option.effort) + beyond, *finals]


def options_panel(analysis: Analysis) -> Panel:
    population, options = analysis.population, analysis.options
    if not options["all"].effort:
        return Panel("The population does not grow, so it needs no cull and no fertility control.")
    chosen = [
        name for name, spared in zip(population.names, population.spared, strict=True) if not spared
    ]
    which = f"The chosen classes are {listed(chosen)}."
    if not 0 < len(chosen) <= 6:
        which = f"You have chosen {len(chosen)} classes."
    summary = (
        "Each option runs at the one steady effort that stops the growth, whatever your limits. "
        f"{which} "
        "Sparing the males halves the cull, but leaves more animals."
    )
    rows = [
        _option_row(OPTIONS[name], option, 1 if name == "fertility" else analysis.herd.most_taken)
        for name, option in options.items()
    ]
    series = {
        OPTIONS[name]: option.totals
        for name, option in options.items()
        if option.effort is not None
    }
    figure = yearly_totals(series, analysis.herd.floor, analysis.herd.ceiling, "All animals")
    return Panel(
        summary,
        figure,
        [Table(["Option", "Share handled", "Handled a year, in the end", "Final size"], rows)],
    )


def _culls(analysis: Analysis, taken: Array, summary: str, *tables: Table) -> Panel:
    names = analysis.population.names
    figure = yearly_bars(names, taken, 0 * taken, "Animals culled")
    return Panel(summary, figure, [class_table(names, taken, "Culls, by class and year"), *tables])


def steady_panel(analysis: Analysis) -> Panel:
    option, population = analysis.options["all"], analysis.population
    if not option.effort:
        return Panel("The population does not grow, so no cull is needed to hold it steady.")
    summary = (
        f"Culling {percent(option.effort, 2)} of every class takes "
        f"{count(option.handled[0].sum())} in the first year."
    )
    final = analysis.spectrum.long_run(population.start)
    if final is None:
        return _culls(analysis, option.handled, f"{summary} Its steady state is undefined.")
    culls = (analysis.spectrum.growth_rate - 1) * final
    summary += (
        f" It settles at {count(final.sum())} animals, with {count(culls.sum())} culled a year."
    )
    rows = [
        [name, count(kept), count(culled)]
        for name, kept, culled in zip(population.names, final, culls, strict=True)
    ]
    return _culls(
        analysis,
        option.handled,
        summary,
        Table(["Class", "Animals", "Culled a year"], rows, "The steady state"),
    )


def target_panel(analysis: Analysis) -> Panel:
    inputs, share, path = analysis.inputs, analysis.target_share, analysis.to_target
    if not share:
        return Panel(
            "No cull is advised. Left alone, the population numbers "
            f"{count(path.states[-1].sum())} in year "
            f"{inputs.target_year}, against your target of {count(inputs.target_size)}."
        )
    summary = (
        f"To have {count(inputs.target_size)} animals in year {inputs.target_year}, cull "
        f"{percent(share, 2)} of every class "
        f"each year: {count(path.taken.sum())} animals in all. After that, "
        f"{percent(analysis.options['all'].effort or 0)} a year stops the growth."
    )
    if share > inputs.max_cull_share:
        summary += " That is more than the most you can do: allow more years, or a larger target."
    if not analysis.herd.floor <= inputs.target_size <= analysis.herd.ceiling:
        summary += " The target lies outside your limits."
    return _culls(analysis, path.taken, summary)


def plan_panel(analysis: Analysis, plan: Quotas | None) -> Panel:
    since = analysis.judgement.recovery_years
    if plan is None:
        hopeless = since is None or analysis.declining
        return Panel(
            "No cull is advised. The verdict above says why." if hopeless else NO_WHOLE_PLAN
        )
    summary = (
        f"It culls {count(plan.taken.sum())} in {plural(len(plan.taken), 'year')}, keeps your "
        "limits"
        f"{f' from year {plan.since} on' if plan.since else ''}, and ends in a population that "
        "can be held "
        "for ever."
    )
    return _culls(analysis, plan.taken, summary)
