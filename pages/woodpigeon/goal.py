"""The card on what a wanted decline takes."""

from components.plots import figures, theme
from components.text.dates import clock_of
from components.text.language import _, paragraph
from components.text.numbers import percent
from components.text.warnings import Action
from components.views.plan import AFTER_COUNT, PLACEHOLDER_COSTS
from components.views.table import Table, words
from components.views.view import Panel
from models.core.frames import Column
from models.woodpigeon.analysis import WoodpigeonAnalysis
from models.woodpigeon.goal import NESTING_STARTS, SHOOTING, DeclineEffort, options
from models.woodpigeon.inputs import PER_FEMALE
from models.woodpigeon.model import WoodpigeonAssessment
from pages.woodpigeon.aim import in_words
from pages.woodpigeon.sentences import birds, day


def _remark(analysis: WoodpigeonAnalysis, option: DeclineEffort) -> str:
    ending = percent(option.ending_effort)
    warning = _("Warning: near the {effort} that, kept up, ends the population.", effort=ending)
    if option.effort >= option.ending_effort:
        warning = _("Warning: past the {effort} that, kept up, ends the population.", effort=ending)
    beyond = option.effort > analysis.setting.flock.limits[option.measure]
    nesting = option.measure == SHOOTING and option.shooting_time >= NESTING_STARTS
    return paragraph(
        _("Not recommended: it is the nesting season.") if nesting else "",
        _("More than is allowed.") if beyond else "",
        warning if option.near_the_end else "",
    )


def _tables(
    assessment: WoodpigeonAssessment, ways: dict[str, DeclineEffort], eggs_too_slow: bool
) -> list[Table]:
    analysis, currency = assessment.details, assessment.inputs.currency
    columns = [
        words("option", _("Option")),
        Column("share", _("Share"), "share"),
        Column("handled", _("Birds or eggs")),
        Column("cost", _("Cost"), unit=currency),
        words("note", _("Note")),
    ]
    rows = [
        [name, way.effort, way.handled.sum(), way.cost, _remark(analysis, way)]
        for name, way in ways.items()
    ]
    if eggs_too_slow:
        rows.append(
            [_("Remove eggs"), None, None, None, _("Too slow, even with every egg removed.")]
        )
    yearly = [
        Column("year", _("Year")),
        *(Column(f"option_{i}", name) for i, name in enumerate(ways, 1)),
    ]
    taken = zip(*(way.handled for way in ways.values()), strict=True)
    handled = ([year, *row] for year, row in enumerate(taken, 1))
    by_year = Table.of(yearly, handled, fold=_("Birds shot or eggs taken each year"))
    return [Table.of(columns, rows), by_year.yearly(AFTER_COUNT, assessment.start_year)]


def goal_panel(assessment: WoodpigeonAssessment) -> Panel:
    """Compare the steady efforts, of shooting or egg removal, that give the decline wanted."""
    analysis, inputs = assessment.details, assessment.inputs
    efforts, decline = options(inputs, analysis.setting), inputs.decline
    values = {"aim": in_words(decline), "number": birds(decline.females)}
    aim, actions = _("The aim of {aim} means {number}.", **values), []
    if inputs.aim != "decline":
        aim = _("No decline is aimed for. As an example, {aim} would mean {number}.", **values)
        actions = [Action(_("Aim for {aim}", aim=values["aim"]), {"aim": "decline"})]
    shooting = filter(None, (efforts["shooting"], efforts["shooting_in_winter"]))
    ways = {_("Shoot on {day}", day=day(way.shooting_time)): way for way in shooting}
    if not any(way.effort for way in ways.values()):
        return Panel(
            paragraph(aim, _("The population gets there with no effort.")), actions=actions
        )
    if efforts["egg_removal"]:
        ways[_("Remove eggs")] = efforts["egg_removal"]
    first = assessment.start_year
    traces = [
        figures.line(name, list(enumerate(PER_FEMALE * way.totals, first)), *stroke, role="policy")
        for (name, way), stroke in zip(ways.items(), theme.STROKES, strict=False)
    ]
    years, wanted = max(decline.years_left, 1), PER_FEMALE * decline.females
    traces.append(figures.markers(values["aim"], (first + years, wanted), theme.INK, "star", 15))
    method = _("Each option keeps one effort every year, if nothing goes wrong.")
    return Panel(
        paragraph(aim, method, PLACEHOLDER_COSTS if inputs.has_placeholders else ""),
        figures.figure(
            traces, figures.time_axis(clock_of(assessment), 0, years), figures.axis(_("Birds"))
        ),
        _tables(assessment, ways, efforts["egg_removal"] is None),
        actions,
    )
