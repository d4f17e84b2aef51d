"""Stocks and catches under each policy, and when and why each one fails."""

from dataclasses import replace

from components.plots.timeline import policy_styles, timeline
from components.text.dates import clock_of
from components.text.language import _, paragraph
from components.text.numbers import count
from components.views.population import population_panel
from components.views.table import Table, words
from components.views.view import Panel
from models.core.assessment import Projection, Quantity
from models.core.frames import Column
from models.core.uncertainty.futures import ADVISED
from models.fishery import MODEL
from models.fishery.analysis import FisheryAnalysis, analyse, rivals, with_advice
from models.fishery.model import TONNES, FisheryAssessment
from models.fishery.policies import Run
from pages.fishery.sentences import tonnes

STYLES = policy_styles(MODEL)


def _runs(assessment: FisheryAssessment) -> dict[str, Run]:
    """Return the run of each policy that is shown, to the last year that is judged."""
    years, shown = round(assessment.horizon), MODEL.shown_policies(assessment.inputs)
    inputs = assessment.details.inputs.model_copy(update={"horizon": years})
    runs = rivals(analyse(inputs))
    if assessment.plan:
        runs = with_advice(inputs, assessment.caution.margin)
    return {name: runs[name].until(years) for name in STYLES if name in runs and name in shown}


def _cause(analysis: FisheryAnalysis, run: Run, year: int, species: int) -> str:
    """Say, as a clause, why a species falls below its floor in that year."""
    system, (prey_name, predator_name) = analysis.kernel.system, analysis.inputs.names
    (prey, predator), surplus = run.stocks[year - 1], system.surplus(run.stocks[year - 1])[species]
    if surplus < 0 and species == 1:
        return _("there is too little {prey} to feed on", prey=prey_name)
    if species == 0 and system.predation * (predator - run.stocks[0, 1]) > 0.1:
        return _(
            "{predator} has grown to {stock} and eats it down",
            predator=predator_name,
            stock=tonnes(predator),
        )
    if surplus >= 0:
        return _("the catch is more than the stock replaces")
    if system.growth * prey / system.crowding > system.predation * predator:
        return _("the stock was overcrowded")
    return _("{predator} eats more than it replaces", predator=predator_name)


def _failures(assessment: FisheryAssessment, name: str, run: Run) -> str:
    analysis, plan, date = assessment.details, assessment.plan, clock_of(assessment).date
    least, names, events = analysis.kernel.least, analysis.inputs.names, []
    if name == ADVISED and plan and plan.inside_from:
        return _("It meets all four limits from {year}.", year=date(plan.inside_from))
    if low := run.first_low_catch(least):
        text = _(
            "The {species} catch is under its least in {year}.",
            species=names[low[1]],
            year=date(low[0]),
        )
        events.append((low[0] + 0.5, text))
    if low := run.first_low_stock(least):
        (year, species), text = low, _("{species} is below its floor today.", species=names[low[1]])
        if year:
            cause = _cause(analysis, run, *low)
            text = _(
                "{species} falls below its floor in {year}: {cause}.",
                species=names[species],
                year=date(year),
                cause=cause,
            )
        events.append((year, text))
    if gone := run.first_collapse():
        events.append(
            (
                gone[0],
                _("{species} collapses in {year}.", species=names[gone[1]], year=date(gone[0])),
            )
        )
    story = paragraph(*(text for year, text in sorted(events, key=lambda event: event[0])))
    last = date(len(run.catches))
    return story or _("It meets all four limits until at least {year}.", year=last)


def _crash_note(analysis: FisheryAnalysis) -> str:
    unfished = analysis.runs["no_fishing"]
    if not (unfished.first_collapse() or unfished.first_low_stock(analysis.kernel.least, 1)):
        return ""
    return _(
        "The crash under “No fishing” is an oddity of the model, not a reason to fish: in it, "
        "nothing but fishing and hunger checks {predator}, which overshoots its prey.",
        predator=analysis.inputs.names[1],
    )


def stories_panel(assessment: FisheryAssessment) -> Panel:
    """Tabulate when and why each policy breaks a limit, with its mean catches."""
    analysis, columns = (
        assessment.details,
        [words("policy", _("Policy")), words("outcome", _("What happens"))],
    )
    for role, name in zip(("prey", "predator"), analysis.inputs.names, strict=True):
        columns.append(
            Column(f"{role}_catch", _("Mean {species} catch", species=name), unit=_("t"))
        )
    rows = (
        [STYLES[name].name, _failures(assessment, name, run), *run.catches.mean(axis=0)]
        for name, run in _runs(assessment).items()
    )
    return Panel(
        paragraph(_("Each policy is followed every year."), _crash_note(analysis)),
        tables=[Table.of(columns, rows)],
    )


def stock_panel(species: int, assessment: FisheryAssessment) -> Panel:
    """Plot one stock over time under each policy. `species` is 0 for prey and 1 for predator."""
    stock = assessment.quantities[species]
    summary = _(
        "At each year's survey, before its catch. The floor is {floor}.", floor=tonnes(stock.floor)
    )
    summary = paragraph(summary, "" if species else _crash_note(assessment.details))
    panel = population_panel(MODEL, assessment, species, summary, rival="fixed_effort")
    return replace(panel, tables=(), title=_("{species} stock", species=stock.name))


def catch_panel(species: int, assessment: FisheryAssessment) -> Panel:
    """Plot one yearly catch under each policy. `species` is 0 for prey and 1 for predator."""
    name, least = assessment.inputs.names[species], assessment.details.kernel.least[2 + species]
    catch = Quantity(_("{species} catch (tonnes)", species=name), TONNES, 0, least)
    paths = {
        STYLES[policy]: Projection.yearly(run.catches).against(catch, species)
        for policy, run in _runs(assessment).items()
    }
    summary = _("Landed in each year. The least catch is {least}.", least=tonnes(least))
    figure = timeline(
        paths, catch, clock_of(assessment), _("Least catch {number}", number=count(least))
    )
    return Panel(summary, figure, title=_("{species} catch", species=name))
