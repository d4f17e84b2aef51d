"""The cards on what to buy: for the whole city by year, by district, and after each count."""

import numpy as np

from components.plots.theme import BLUE
from components.plots.timeline import Style
from components.text.dates import clock_of
from components.text.language import _, paragraph
from components.text.numbers import money
from components.views.overlays import Overlay
from components.views.plan import cost_sentence
from components.views.population import population_panel
from components.views.table import Table, words
from components.views.view import Panel
from models.city.rule import COUNT, MEASURES
from models.core.frames import Column
from models.core.messages import N_
from models.districts import MODEL
from models.districts.model import FIRST_TRY, Districts, DistrictsAssessment
from pages.city.programme import spending_figure
from pages.districts.shown import shown

DISTRICT = words("district", N_("District"))


def time_panel(assessment: DistrictsAssessment) -> Panel:
    """Plot the whole city's birds over time, against the sums of the districts' limits."""
    summary = _(
        "The lines are for when nothing goes wrong. The limits here add up the districts' own, "
        "less any room that their birds would not fill."
    )
    panel = population_panel(MODEL, assessment, 0, summary, rival="best_effort")
    if (first_try := assessment.projections.get(FIRST_TRY)) is None:
        return panel
    points = np.column_stack([clock_of(assessment).origin + first_try.times, first_try.totals])
    line = Style(_("A first try on this budget"), BLUE, "dot").line(points)
    return Overlay([line], stretch=True).onto(panel)


def _by_district(assessment: DistrictsAssessment) -> Table:
    programme, inputs, dates = shown(assessment), assessment.inputs, clock_of(assessment)
    columns = [DISTRICT, words("from", _("Year from")), *MEASURES]
    columns += [
        Column("total", _("Birds at its end")),
        Column("cost", _("Cost"), unit=inputs.currency),
    ]
    rows = (
        [name, dates.date(year), *orders[place], programme.birds[year + 1, place], costs[place]]
        for place, name in enumerate(inputs.names)
        for year, (orders, costs) in enumerate(zip(programme.amounts, programme.costs, strict=True))
    )
    return Table.of(columns, rows, fold=_("Each district, year by year"))


def plan_panel(assessment: DistrictsAssessment) -> Panel:
    """Show the whole city's measures and spending by year, and then each district's."""
    inputs, programme, dates = assessment.inputs, shown(assessment), clock_of(assessment)
    plan, town = Districts(inputs).as_plan(programme.amounts), programme.town
    columns, frame = plan.table(assessment.quantities, inputs.currency)
    columns[-2] = Column("total", _("Birds at its end"))
    starts = words("year", _("Year from")), [*map(dates.date, plan.times[:-1])]
    lines = [cost_sentence(assessment, float(programme.costs.sum()), len(programme.costs))]
    if programme.costs.sum(axis=1).max() <= inputs.budget + 0.01:
        budget = money(inputs.budget, inputs.currency)
        lines.append(_("No year is over the budget of {budget}.", budget=budget))
    lines.append(_("The city's cut in food is the districts' mean, weighted by their birds."))
    if assessment.plan:
        lines.append(
            _("Only the first year is an order: the rule sets later years from each count.")
        )
    else:
        lines.insert(0, _("This is not advised: some districts wait, and miss their limits."))
    spent = sum(terms.spending(programme.amounts[:, at]) for at, terms in enumerate(town.districts))
    return Panel(
        paragraph(*lines),
        spending_figure(inputs, np.asarray(spent)),
        [Table(columns, frame, dates=starts), _by_district(assessment)],
        title="" if assessment.plan else _("The best that this budget can do"),
    )


def rule_panel(assessment: DistrictsAssessment) -> Panel:
    """Tabulate what each district buys after the next count, by the birds that the count sees."""
    if (rule := assessment.rule) is None:
        return Panel(_("There is no rule, since no plan is advised."))
    review, rows, brief = rule.next_review, [], []
    town = assessment.details.prospect.town
    each = zip(assessment.inputs.names, rule.guides, town.served, town.standing, strict=True)
    for name, guide, is_served, built in each:
        expected = round(float(rule.expected[review] @ guide.counted))
        levels = [*guide.levels[review].clip(0).round(), expected]
        counts = np.unique(levels if is_served else [])
        orders = guide.read(review, rule.states_at(guide, review, np.array(counts, dtype=float)))
        orders = np.maximum(orders, built)  # A voted table may be older than a dovecote.
        rows += [[name, count, *amounts] for count, amounts in zip(counts, orders, strict=True)]
        if is_served:
            least, most = (counts[(orders == orders[end]).all(axis=1)] for end in (0, -1))
            turns = [least[-1], most[0]] if len(least) < len(counts) else [None, None]
            brief.append([name, expected, *orders[counts == expected][0], *turns])
    shares = [*MEASURES[:-1], Column("food_cut", MEASURES[-1].label, "share")]
    ends = [
        Column("least", _("No orders up to"), missing="–"),
        Column("most", _("Most orders from"), missing="–"),
    ]
    summary = paragraph(
        _(
            "In {when}, a district that counts as planned orders what its line says. It orders "
            "less for a lower count and more for a higher one, between the line's last two counts. "
            "Dovecotes stay as planned.",
            when=clock_of(assessment).date(review),
        ),
        _(
            "If the sum is over the budget, all that is ordered beyond the plan is scaled down "
            "alike. Entering the counts as a review does that sum."
        ),
        _("The page and the workbook have the whole rule."),
    )
    lines = Table.of([DISTRICT, Column("planned", _("Planned count")), *shares, *ends], brief)
    whole = _("The whole rule, to be read in proportion between its rows")
    return Panel(summary, None, [lines, Table.of([DISTRICT, COUNT, *shares], rows, fold=whole)])
