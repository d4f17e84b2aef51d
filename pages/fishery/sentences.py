"""The fishery page's verdict."""

from collections.abc import Iterable

from components.view import Action, Verdict
from components.wording import Amount, count, listed, plural
from models.arrays import Array
from models.fishery.analysis import Analysis
from models.fishery.inputs import FisheryInputs
from models.fishery.kernel import MOST_YEARS
from models.fishery.limits import common_share, rounded_down
from models.fishery.recovery import LONGEST_YEARS


def tonnes(value: float) -> str:
    text = f"{count(value)} t" if abs(value) >= 100 else f"{value + 0.0:.3g} t"
    return Amount.of(text, value, '#,##0" t"')


def both(inputs: FisheryInputs, values: Iterable[float]) -> str:
    return " and ".join(
        f"{tonnes(value)} of {name}" for value, name in zip(values, inputs.names, strict=True)
    )


def quota_judgement(analysis: Analysis) -> str:
    names, least, after = analysis.inputs.names, analysis.kernel.least, analysis.after_quota
    if analysis.quota_viable:
        failure = analysis.runs["fixed_quota"].first_low_stock(least)
        if failure is None:
            return "Your proposed quota is safe for this year."
        return (
            "Your proposed quota is safe for this year, but if repeated it takes "
            f"{names[failure[1]]} below its floor in year {failure[0]}."
        )
    for species, name in enumerate(names):
        if after[species] < least[species]:
            left = f"leaves {tonnes(after[species])} of" if after[species] > 0 else "leaves no"
            return (
                f"Your proposed quota is unsafe: it {left} {name}, under the floor of "
                f"{tonnes(least[species])}."
            )
    if not analysis.kernel.contains(after):
        return (
            f"Your proposed quota is unsafe: it leaves {both(analysis.inputs, after)}, which is "
            "outside the safe zone."
        )
    for species, name in enumerate(names):
        if analysis.quota[species] < least[2 + species]:
            return (
                f"Your proposed quota is under the least {name} catch of "
                f"{tonnes(least[2 + species])}."
            )
    return "Your proposed quota would bring the stocks into the safe zone."


def _trouble(analysis: Analysis) -> str:
    inputs, least = analysis.inputs, analysis.kernel.least
    for species, name in enumerate(inputs.names):
        if analysis.stocks[species] < least[species]:
            return (
                f"{tonnes(analysis.stocks[species])} of {name} is below its floor of "
                f"{tonnes(least[species])}"
            )
    years = analysis.years_left or 0
    when = (
        f"can be met for only {plural(years, 'more year')}" if years else "cannot be met next year"
    )
    return f"both stocks are above their floors, but with the least catches the floors {when}"


def _empty(analysis: Analysis) -> Verdict:
    inputs = analysis.inputs
    prey, predator = inputs.names
    labels = {
        "min_anchovy": f"{prey} floor",
        "min_hake": f"{predator} floor",
        "min_anchovy_catch": f"least {prey} catch",
        "min_hake_catch": f"least {predator} catch",
    }
    actions = [
        Action(f"Lower the {labels[name]} to {tonnes(value)}", {name: value})
        for name, value in analysis.remedies.items()
    ]
    reason = (
        f"No stocks above the floors can yield {both(inputs, analysis.kernel.least[2:])} "
        "every year."
    )
    if analysis.years_left is not None and analysis.years_left > 0:
        reason += (
            f" From today's, the floors hold for {plural(analysis.years_left, 'more year')} "
            "at most."
        )
    if actions:
        reason += " The smallest changes that give a safe zone:"
    else:
        reason += " More than one must give."
        if share := common_share(analysis.kernel.system, analysis.kernel.least):
            lowered = {name: rounded_down(share * getattr(inputs, name)) for name in labels}
            actions = [Action(f"Lower all four to {100 * share:.3g}% of their size", lowered)]
    return Verdict(
        "bad", "No: these floors and catches cannot all be kept for good.", reason, "", actions
    )


def way_back(analysis: Analysis) -> str:
    way = analysis.way_back
    if way is None:
        if analysis.kernel.system.unfished(analysis.stocks)[0] <= 0:
            return (
                f"The model has no {analysis.inputs.names[0]} left next year, even with no fishing."
            )
        return (
            "No closure or reduced catch returns the stocks to the safe zone within "
            f"{LONGEST_YEARS} years."
        )
    text = f"The shortest way back takes {plural(way.years, 'year')}"
    if advised := analysis.runs.get("advised"):
        landed = both(analysis.inputs, advised.catches[: way.years].sum(axis=0))
        return f"{text}, and lands {landed} in that time."
    return f"{text}."


def _large_catch(analysis: Analysis, catches: Array) -> str:
    names = analysis.inputs.names
    large = [name for name, big in zip(names, catches > analysis.stocks / 2, strict=True) if big]
    return (
        f" That is over half of today's {listed(large)}: it counts on the year's growth, so check "
        "it against a survey."
    ) * bool(large)


def verdict(analysis: Analysis) -> Verdict:
    if analysis.empty:
        return _empty(analysis)
    advised = analysis.runs.get("advised")
    advice = f"This year, catch {both(analysis.inputs, advised.catches[0])}." if advised else ""
    if advised:
        advice += _large_catch(analysis, advised.catches[0])
    elif analysis.viable or analysis.way_back:
        advice = "No quotas passed the 100-year check, so none are advised."
    if analysis.viable:
        headline = "Yes: both stocks and both fleets can be kept going."
        if analysis.quota_viable:
            return Verdict("good", headline, quota_judgement(analysis), advice)
        return Verdict(
            "caution",
            f"{headline[:-1]}, but not with your quota.",
            quota_judgement(analysis),
            advice,
        )
    if analysis.borderline:
        reason = (
            f"The thresholds can be met for {MOST_YEARS} years, but were not shown to hold "
            "for ever."
        )
        return Verdict(
            "caution", "Borderline: the stocks are on the safe zone's edge.", reason, advice
        )
    if analysis.way_back:
        return Verdict("caution", f"Not yet: {_trouble(analysis)}.", way_back(analysis), advice)
    return Verdict("bad", f"No: {_trouble(analysis)}.", way_back(analysis))
