"""The cards on each way to cull."""

from components.plots import theme
from components.plots.timeline import Style, timeline
from components.text.dates import clock_of
from components.text.language import _, listed, paragraph
from components.text.numbers import count, percent
from components.views.plan import plan_summary
from components.views.table import Table, words
from components.views.view import Panel
from models.core.arrays import Array
from models.core.assessment import Projection
from models.core.frames import Column
from models.core.messages import N_
from models.core.stages.spectrum import spectrum
from models.culling.model import CullingAssessment
from pages.culling.sentences import culled_classes
from pages.stages.cards import class_table, yearly_bars

OPTIONS = {
    "all": Style(N_("Cull every class alike"), theme.ORANGE, "dot"),
    "females": Style(N_("Cull females only"), theme.PURPLE, "dash"),
    "chosen": Style(N_("Cull chosen classes"), theme.RED, "dashdot"),
    "fertility": Style(N_("Control fertility"), theme.BLUE, "solid"),
}


def options_panel(assessment: CullingAssessment) -> Panel:
    """Compare the four ways to stop the growth, each at the steady effort that does so."""
    analysis, animals = assessment.details, assessment.quantities[0]
    if analysis.options["all"].effort == 0:
        return Panel(
            _("In the long run the population does not grow, so there is no growth to stop.")
        )
    classes = zip(analysis.population.names, analysis.population.spared, strict=True)
    chosen = [name for name, spared in classes if not spared]
    which = _("The chosen classes are {classes}.", classes=listed(chosen))
    summary = paragraph(
        _("Each option runs at the one steady effort that stops the growth, whatever the limits."),
        which if 0 < len(chosen) <= 6 else _("Classes chosen: {number}.", number=len(chosen)),
        _("Sparing the males halves the cull, but leaves more animals."),
    )
    columns = [
        words("option", _("Option")),
        Column("share", _("Share handled"), "share"),
        Column("handled", _("Handled a year, in the end"), missing=_("Undefined")),
        Column("final", _("Final size"), missing=_("Undefined")),
        words("note", _("Note")),
    ]
    rows, paths = [], {}
    for name, option in analysis.options.items():
        note = _("It cannot stop the growth at any effort.")
        if option.effort is not None:
            beyond = name != "fertility" and option.effort > analysis.herd.most_taken
            note = _("More than is allowed.") if beyond else ""
            paths[OPTIONS[name]] = Projection.yearly(option.totals).against(animals)
        rows.append(
            [OPTIONS[name].name, option.effort, option.final_handled, option.final_total, note]
        )
    figure = timeline(paths, animals, clock_of(assessment))
    return Panel(summary, figure, [Table.of(columns, rows)])


def _culls(assessment: CullingAssessment, taken: Array, summary: str, *tables: Table) -> Panel:
    names, first = assessment.details.population.names, assessment.start_year
    figure = yearly_bars(names, taken, 0 * taken, _("Animals culled"), first)
    return Panel(
        summary, figure, [class_table(names, taken, _("Culls, by class and year"), first), *tables]
    )


def steady_panel(assessment: CullingAssessment) -> Panel:
    """Show the yearly culls that stop the growth when the same share is taken from each class."""
    analysis = assessment.details
    option, population = analysis.options["all"], analysis.population
    if option.effort is None:
        return Panel(_("No cull of the classes that are not spared can stop the growth."))
    if not option.effort:
        return Panel(_("In the long run the population does not grow, so there is no steady cull."))
    first = _(
        "Culling {share} of {classes} takes {number} in the first year.",
        classes=culled_classes(analysis),
        share=percent(option.effort, 2),
        number=count(option.handled[0].sum()),
    )
    managed = population.matrix - option.effort * population.cullable
    if (final := spectrum(managed).long_run(population.start)) is None:
        return _culls(
            assessment, option.handled, paragraph(first, _("Its steady state is undefined."))
        )
    culls = option.effort * population.cullable @ final
    settled = _(
        "It settles at {size} animals, with {culls} culled a year.",
        size=count(final.sum()),
        culls=count(culls.sum()),
    )
    columns = [
        words("class", _("Class")),
        Column("animals", _("Animals")),
        Column("culled", _("Culled a year")),
    ]
    table = Table.of(
        columns, zip(population.names, final, culls, strict=True), fold=_("The steady state")
    )
    return _culls(assessment, option.handled, paragraph(first, settled), table)


def target_panel(assessment: CullingAssessment) -> Panel:
    """Show the yearly culls that reach the target size in the target year."""
    analysis, inputs = assessment.details, assessment.inputs
    share, path = analysis.target_share, analysis.to_target
    year = clock_of(assessment).date(inputs.target_year)
    if not share:
        summary = _(
            "Left alone, the population numbers {size} in {year}, against the target of "
            "{target}. So no cull is worked out for the target.",
            size=count(path.states[-1].sum()),
            year=year,
            target=count(inputs.target_size),
        )
        return Panel(summary)
    if (
        path.states[-1].sum() > 1.001 * inputs.target_size + 1
        or not analysis.options["all"].effort
        and analysis.population.never_culled.any()
    ):
        return Panel(_("With the spared classes left alone, no cull reaches and holds the target."))
    beyond = _("That is more than is allowed: it needs more years, or a larger target.")
    summary = paragraph(
        _(
            "To have {target} animals in {year}, cull {share} of {classes} each year: "
            "{culls} animals in all. After that, {steady} a year stops the growth.",
            target=count(inputs.target_size),
            year=year,
            share=percent(share, 2),
            classes=culled_classes(analysis),
            culls=count(path.taken.sum()),
            steady=percent(analysis.options["all"].effort or 0),
        ),
        beyond if share > inputs.max_cull_share else "",
        ""
        if inputs.floor <= inputs.target_size <= inputs.ceiling
        else _("The target lies outside the limits."),
    )
    return _culls(assessment, path.taken, summary)


def plan_panel(assessment: CullingAssessment) -> Panel:
    """Show the advised cull of each class in each year."""
    if assessment.details.declining:
        return Panel(_("No cull is planned for a population that declines by itself."))
    if (plan := assessment.plan) is None:
        return Panel(plan_summary(assessment))
    note = _(
        "In all it culls {number}, and ends in a population that can be held for ever.",
        number=count(plan.amounts.sum()),
    )
    if (assessment.details.population.spared & plan.amounts.any(axis=0)).any():
        note = paragraph(note, _("“Spared” is not set to apply to it."))
    return _culls(assessment, plan.amounts, plan_summary(assessment, note))
