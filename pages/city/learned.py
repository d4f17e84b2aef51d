"""What the city's counts have shown, in sentences and as a card."""

import math

from components.text.language import _, paragraph, say
from components.text.numbers import count, percent
from components.views.table import Table, words
from components.views.view import Panel
from models.city import CityInputs, findings
from models.city.findings import Estimate
from models.city.forecast import next_count
from models.city.learning import Lesson
from models.city.model import CityAssessment, CityPigeons
from models.core.messages import N_

# Each is a noun phrase, for "The campaign did ...".
FRACTIONS = {
    1 / 10: N_("hardly any of what was assumed"),
    1 / 4: N_("about a quarter of what was assumed"),
    1 / 3: N_("about a third of what was assumed"),
    1 / 2: N_("about half of what was assumed"),
    2 / 3: N_("about two thirds of what was assumed"),
    3 / 4: N_("about three quarters of what was assumed"),
}
MUCH = 0.82  # From this share of the assumed effect, no fraction is near enough.
WIDE = 0.5  # A range of effects wider than this has no single figure worth stating.
EFFECTS = ("campaign", "efficacy")


def _figure(name: str, value: float) -> str:
    """Write the value of the rate called `name`: in birds, or as a whole percentage."""
    in_birds = name in ("unmanaged", "today")
    return count(round(float(f"{value:.3g}"))) if in_birds else percent(value, 0)


def _range(name: str, low: float, high: float) -> str:
    return _("{low} to {high}", low=_figure(name, low), high=_figure(name, high))


def _how_much(effect: Estimate) -> str:
    """Compare a measure's effect with the assumed one, no more exactly than the counts allow."""
    share = effect.used / effect.assumed
    if share > 1:
        return _("more than was assumed")
    if share > MUCH or effect.high - effect.low > WIDE * effect.assumed + effect.used / 2:
        return _("less than was assumed")
    return say(FRACTIONS[min(FRACTIONS, key=lambda each: abs(math.log(share / each)))])


def _change(name: str, found: Estimate) -> str:
    """Say how a rate differs from what was assumed, and the range that the counts allow."""
    low, high = found.low / found.assumed, found.high / found.assumed
    if name in EFFECTS:
        values = {"much": _how_much(found), "range": _range(name, low, high)}
        if name == "campaign":
            return _("The campaign did {much} ({range} of it).", **values)
        return _("The contraceptive feed did {much} ({range} of it).", **values)
    values = {
        "used": _figure(name, found.used),
        "range": _range(name, found.low, found.high),
        "assumed": _figure(name, found.assumed),
    }
    return {
        "unmanaged": _(
            "With no management there would be about {used} birds ({range}), not {assumed}.",
            **values,
        ),
        "reach": _(
            "Dovecotes and feeders reach about {used} of the birds ({range}), not {assumed}.",
            **values,
        ),
        "inflow": _(
            "Birds from outside fill about {used} of the empty room a year ({range}), not "
            "{assumed}.",
            **values,
        ),
        "births": _("Births are about {used} of what was assumed ({range}).", **values),
        "deaths": _("Deaths are about {used} of what was assumed ({range}).", **values),
    }[name]


def _unmanaged(lesson: Lesson) -> str:
    """Say what counts with no measures show, which is only the size of the flock left alone."""
    found = findings.estimates(lesson, findings.CLEARLY)["unmanaged"]
    return _(
        "No measures are on record, so the counts show only the number with no management: about "
        "{used} birds ({range}).",
        used=_figure("unmanaged", found.used),
        range=_range("unmanaged", found.low, found.high),
    )


def _overall(lesson: Lesson) -> str:
    """Compare the counts with the assumptions as a whole, where no one rate stands out."""
    if (departure := findings.departure(lesson)) > 0:
        return _("There seem to be more birds than expected, but the counts cannot yet tell why.")
    if departure < 0:
        return _("There seem to be fewer birds than expected, but the counts cannot yet tell why.")
    if any(findings.is_tested(lesson, name) for name in EFFECTS):
        return _("So far the counts agree with the assumptions.")
    return _("So far the counts agree with the assumptions, but cannot tell the measures apart.")


def _findings(lesson: Lesson) -> list[str]:
    """List what the counts clearly show, after any doubt about the counts themselves."""
    changes = [_change(*each) for each in findings.changed_rates(lesson).items()]
    if lesson.suspect_years or lesson.noisier:
        return [_("Some counts are far from what the model can explain."), *changes]
    if not any(any(year or ()) for year in lesson.record.done):
        return [_unmanaged(lesson)]
    return changes or [_overall(lesson)]


def sentences(inputs: CityInputs) -> list[str]:
    """Say what the counts have shown, or why nothing was learned. No history gives no text."""
    if not inputs.history:
        return []
    if not inputs.learn:
        return [_("Learning is off, so past counts do not change the assumptions.")]
    if lesson := inputs.lesson:
        return _findings(lesson)
    if inputs.fitted:
        return [_("The model cannot explain these counts, so nothing was learned from them.")]
    return [_("Nothing was learned: that takes an earlier, recent count, and what was done since.")]


def revised_inputs(inputs: CityInputs) -> dict[str, str]:
    """Say, for each input that the counts have revised, which value the plan uses in its place."""
    if not (lesson := inputs.lesson):
        return {}
    each = findings.estimates(lesson, inputs.band_level)
    return {
        name: _("After the counts, the plan uses {value}", value=_figure(name, each[name].used))
        for name in ("unmanaged", "reach", "inflow", "efficacy")
        if _figure(name, each[name].used) != _figure(name, each[name].assumed)
    }


def _table(inputs: CityInputs, lesson: Lesson) -> Table:
    labels = {rate.key: rate.label or inputs.about(rate.key).label for rate in CityPigeons.rates}
    labels["today"] = _("Birds today")
    columns = [
        words("rate", _("Assumption")),
        words("assumed", _("Before the counts")),
        words("used", _("Used in the plan")),
        words("range", _("Range ({share})", share=percent(inputs.band_level, 0))),
    ]
    rows = (
        [labels[key], _figure(key, e.assumed), _figure(key, e.used), _range(key, e.low, e.high)]
        for key, e in findings.estimates(lesson, inputs.band_level).items()
    )
    return Table.of(columns, rows, fold=_("Each assumption, before and after the counts"))


def history_panel(assessment: CityAssessment) -> Panel:
    """Say what the table of past counts is for."""
    return Panel(_("The plan learns from these how well each measure works in this city."))


def learned_panel(assessment: CityAssessment) -> Panel:
    """Say what the counts have shown and what the next should be, with each rate on demand."""
    inputs = assessment.inputs
    lines, lesson = sentences(inputs), inputs.lesson
    if lesson and assessment.plan:
        forecast = next_count(inputs, assessment.plan.amounts[0])
        lines.append(
            _(
                "After this year's orders, the count of {year} should be {range}.",
                year=str(forecast.year),
                range=_range("today", forecast.low, forecast.high),
            )
        )
    return Panel(paragraph(*lines), tables=[_table(inputs, lesson)] if lesson else [])
