"""What a page shows of a record that is kept by place: each one's count, orders and work."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from components.text.language import _, clauses, paragraph, say
from components.text.numbers import count
from components.text.places import few_names
from components.text.progress import STATUS, measured
from components.views.programme.words import Teller
from components.views.table import Table, words
from components.views.view import Panel
from models.core.assessment import Assessment
from models.core.followup.decision import decision, plan_to_follow
from models.core.followup.figures import read
from models.core.followup.place_log import PlaceYear
from models.core.followup.progress import Checkpoint
from models.core.followup.replay import programme_of
from models.core.frames import Column
from models.core.messages import labelled

if TYPE_CHECKING:
    from components.views.page import AnyPage

MOST_TOLD = 6  # Of the changes by place that one correction makes.


def place_column(told: Teller) -> Column:
    """Return the column of the places' names."""
    places = told.page.model.at(told.assessment.inputs).by_place
    assert places
    return words("place", places.label)


def _status(point: Checkpoint, estimated: bool) -> str:
    return _("Not counted (assumed)") if estimated else say(STATUS[point.status])


def _standing(told: Teller, points: list[Checkpoint]) -> Iterator[str]:
    """Say how many of the places that were counted are on track, and name the others."""
    numbers = told.programme.place_counts[points[0].year]
    counted = [p for p, estimated in zip(points, numbers.estimated, strict=True) if not estimated]
    if not counted:
        yield _("Only the whole was counted, so each number here is assumed.")
        return
    yield _(
        "Places on track in {year}: {number} of the {all} counted.",
        year=str(points[0].year),
        number=count(sum(point.status == "on_track" for point in counted)),
        all=count(len(counted)),
    )
    if names := [p.label for p in counted if p.count > p.high]:
        yield _("Over the forecast range: {names}.", names=few_names(names))
    if names := [p.label for p in counted if p.count < p.low]:
        yield _("Under the forecast range: {names}.", names=few_names(names))
    if names := [p.label for p in counted if p.status == "drifting"]:
        yield _("In the range, but far from the plan: {names}.", names=few_names(names))
    if names := _estimated(told, numbers):
        yield _("Not counted, and so assumed: {names}.", names=few_names(names))


def _estimated(told: Teller, numbers: PlaceYear) -> list[str]:
    return [name for name, e in zip(told.programme.places, numbers.estimated, strict=False) if e]


def _counts(told: Teller, years: list[int], fold: str = "") -> Table:
    programme = told.programme
    columns = [place_column(told), Column("year", _("Year"), "year"), Column("count", _("Number"))]
    columns += [Column("planned", _("Planned")), Column("low", _("Range, low"))]
    columns += [Column("high", _("Range, high")), words("status", _("Status"))]
    columns.append(words("limits", _("Limits")))
    rows = []
    for year in years:
        terms = programme.terms_in(year - 1).places
        assert terms
        each = programme.place_checkpoints(year), programme.place_counts[year].estimated
        for p, estimated, (floor, ceiling) in zip(*each, read(terms.limits), strict=True):
            limits = _("None")
            if not np.isnan(ceiling):
                limits = _("{low} to {high}", low=count(floor), high=count(ceiling))
            status = _status(p, estimated)
            rows.append([p.label, year, p.count, p.planned, p.low, p.high, status, limits])
    return Table.of(columns, rows, fold=fold)


def _work(told: Teller) -> Table:
    """Tabulate each place's work in each year, with what was ordered if that differs."""
    programme, plan = told.programme, told.programme.plan
    columns = [place_column(told), Column("year", _("Year from"), "year")]
    columns += map(words, (measure.key for measure in plan.measures), told.measures(plan))
    columns.append(Column("cost", _("Reckoned cost"), unit=told.assessment.inputs.currency))
    rows = []
    for place, name in enumerate(programme.places):
        for year, work in programme.place_work.items():
            cells = []
            for at, measure in enumerate(plan.measures):
                done, ordered = work.done[place, at], work.ordered[place, at]
                text = measured(measure, None if np.isnan(done) else done)
                if work.assumed[place, at] and not np.isnan(done):
                    text = _("{amount} (assumed)", amount=text)
                elif abs(done - ordered) > 1e-9:
                    was = measured(measure, ordered)
                    text = _("{amount} (ordered: {ordered})", amount=text, ordered=was)
                cells.append(text)
            rows.append([name, year, *cells, work.costs[place]])
    return Table.of(columns, rows, fold=_("What was done in each place"))


def places_panel(page: "AnyPage", assessment: Assessment[Any, Any]) -> Panel:
    """Set each place's latest count beside its forecast, with earlier years and the work folded."""
    programme = programme_of(assessment.inputs)
    assert programme
    told, latest = Teller(page, assessment, programme), programme.latest.year
    years = [year for year in programme.counts if programme.place_checkpoints(year)]
    tables = [_counts(told, [latest])] if latest in years else []
    if earlier := [year for year in years if year != latest]:
        tables.append(_counts(told, earlier, _("The earlier counts")))
    tables += [_work(told)] if programme.place_work else []
    if latest not in years:
        return Panel(_("The adopted plan has no forecast for the latest count."), None, tables)
    return Panel(paragraph(*_standing(told, programme.place_checkpoints(latest))), None, tables)


def orders_table(told: Teller) -> Table | None:
    """Tabulate this year's orders to follow in each place; None without places or orders."""
    model, inputs = told.page.model, told.assessment.inputs
    scenario, found = model.at(inputs), decision(model, inputs)
    if not ((places := scenario.by_place) and (plan := plan_to_follow(model, inputs))):
        return None
    amounts, measures = plan.amounts[0].reshape(places.built.shape), scenario.summed_measures
    building = np.array([scenario.value(each.building) for each in measures])
    new = (amounts - places.built).clip(0) * (building > 0)
    costs = (amounts * places.prices + new * building).sum(axis=1)
    columns = [place_column(told), *(Column(m.key, m.label, m.format or "count") for m in measures)]
    if building.any():
        columns.append(Column("new", _("To be built")))
    columns.append(Column("cost", _("Cost"), unit=inputs.currency))
    rows = (
        [name, *amounts[at], *[new[at].sum()] * bool(building.any()), costs[at]]
        for at, name in enumerate(places.names)
    )
    title = _("This year in each place, by the revised plan")
    if found.rule_stands or found.finding == "adopted":
        title = _("This year in each place, as voted")
    return Table.of(columns, rows, fold=title)


def outside(told: Teller, year: int, terms_of: int) -> str:
    """Name the places that are outside, in a `year`, the limits in force after `terms_of`."""
    programme = told.programme
    if not (names := programme.outside_in(year, programme.terms_in(terms_of))):
        return ""
    assumed = _estimated(told, programme.place_counts[year])
    named = [_("{amount} (assumed)", amount=n) if n in assumed else n for n in names]
    return _("Outside the limits in {year}: {names}.", year=str(year), names=few_names(named))


def entry_facts(told: Teller, new: PlaceYear, old: PlaceYear | None) -> Iterator[str]:
    """Yield what an entry says by place: which were not counted, or what a correction changes."""
    plan, names = told.programme.plan, told.programme.places
    if not (old and old.counts):
        if new.counts and (assumed := _estimated(told, new)):
            yield _("not counted, and so assumed: {names}", names=few_names(assumed))
        given = np.flatnonzero(~np.isnan(read(new.done)).all(axis=1)).tolist()
        if worked := [names[place] for place in given]:
            yield _("work entered for {names}", names=few_names(worked))
        return
    before, after = (np.column_stack([each.counted, read(each.done)]) for each in (old, new))
    changed = np.argwhere(~np.isclose(before, after, 1e-12, equal_nan=True))

    def worded(value: float, at: int) -> str:
        known = None if np.isnan(value) else value
        if at:
            return measured(plan.measures[at - 1], known)
        return _("not counted") if known is None else told.animals(known)

    parts = []
    for place, at in changed[:MOST_TOLD]:
        values = {"new": worded(after[place, at], at), "old": worded(before[place, at], at)}
        what = _("{new} (was {old})", **values)
        what = labelled(told.measures(plan)[at - 1], what) if at else what
        parts.append(say(labelled(names[place], what)))
    if len(changed) > MOST_TOLD:
        parts.append(_("changes in all: {number}", number=count(len(changed))))
    yield from filter(None, [clauses(parts)])
