"""The woodpigeon page's sentences and warnings."""

from collections.abc import Sequence
from datetime import date, timedelta

from components.text.dates import dated
from components.text.fate import left_alone
from components.text.language import _, listed, ngettext, paragraph
from components.text.numbers import amount, count, exact_percent
from components.text.verdict import CLOSE_TO_THE_EDGE
from components.text.warnings import Action, Caveat, caveat
from models.core.uncertainty.futures import ADVISED
from models.woodpigeon.analysis import WoodpigeonAnalysis
from models.woodpigeon.equilibrium import equilibria
from models.woodpigeon.goal import NEAR_THE_END, NESTING_STARTS, WINTER
from models.woodpigeon.inputs import PER_FEMALE
from models.woodpigeon.model import FEMALES, HANDLED, ShootsNesting, WoodpigeonAssessment
from pages.woodpigeon.birds import BIRDS, in_birds


def birds(females: float) -> str:
    """Write a number of females as birds of both sexes."""
    return amount(PER_FEMALE * females, BIRDS)


def females(number: float) -> str:
    """Write a number of females, followed by about how many birds of both sexes that is."""
    return _(
        "{females} (about {birds} birds)",
        females=amount(number, FEMALES),
        birds=count(PER_FEMALE * number),
    )


def day(time: float, pattern: str = "MMMMd") -> str:
    """Write a share of the year since 1 October as a date. `pattern` is a skeleton for `dated`."""
    months, rest = divmod(round(12 * time, 6), 1)
    when = date(2001, (9 + int(months)) % 12 + 1, 1) + timedelta(int(28 * rest))
    return dated(date(2001, 9, 30) if months == 12 else when, pattern)


def order(effort: Sequence[float], time: float) -> str:
    """Word a (shooting, egg removal) effort as an instruction, with shooting on the day `time`."""
    shooting, eggs = map(exact_percent, effort)
    parts = (
        [_("shoot {share} of the birds still alive on {day}", share=shooting, day=day(time))]
        if effort[0]
        else []
    )
    parts += [_("remove {share} of eggs", share=eggs)] if effort[1] else []
    return listed(parts) or _("no action is needed")


def extinction_warning(analysis: WoodpigeonAnalysis, effort: Sequence[float]) -> str:
    """Warn if an effort, kept up for ever, ends the population or nearly does; otherwise ""."""
    rates, harder = analysis.setting.flock.rates, [min(part / NEAR_THE_END, 1) for part in effort]
    if not any(effort) or equilibria(rates, *harder).any():
        return ""
    if equilibria(rates, *effort).any():
        return _("Warning: kept up, this effort is close to one that ends the population.")
    return _("Warning: kept up, this effort ends the population.")


def about_the_fixed_effort(analysis: WoodpigeonAnalysis) -> str:
    """Say what is wrong with the fixed effort, if anything: its size or its date."""
    inputs = analysis.inputs
    beyond = inputs.shooting > inputs.max_shooting or inputs.egg_removal > inputs.max_egg_removal
    nesting = _("The fixed effort shoots in the nesting season, which is not recommended.")
    return paragraph(
        extinction_warning(analysis, [inputs.shooting, inputs.egg_removal]),
        _("The fixed effort is more than is allowed.") if beyond else "",
        nesting if inputs.shooting and inputs.shooting_time >= NESTING_STARTS else "",
    )


def why_impossible(analysis: WoodpigeonAnalysis) -> str:
    """Say why the limits cannot be kept, by where the population settles at best."""
    setting, flock = analysis.setting, analysis.setting.flock
    fewest, most = (
        setting.scale * equilibria(flock.rates, *e).sum() for e in (flock.limits, (0, 0))
    )
    if not setting.start.any():
        return _("There are no birds to breed.")
    if fewest >= setting.scale * flock.ceiling:
        return _(
            "Even with the most effort allowed, the population settles at {number}.",
            number=birds(fewest),
        )
    if most:
        return _("Even left alone, the population settles at {number}.", number=birds(most))
    return _("Even left alone, the population dies out.")


def reason(assessment: WoodpigeonAssessment) -> str:
    """Say why the limits cannot be kept, or else what happens if nothing is done."""
    if assessment.status == "impossible":
        return why_impossible(assessment.details)
    return paragraph(
        CLOSE_TO_THE_EDGE if assessment.status == "borderline" else "",
        left_alone(assessment, "do_nothing") if assessment.status == "safe" else "",
    )


def taken(assessment: WoodpigeonAssessment) -> str:
    """Say how many birds and eggs the plan's first year takes; "" if it takes none."""
    if assessment.plan is None:
        return ""
    shot, eggs = (assessment.plan.figures[column][0] for column in HANDLED)
    parts = [amount(shot, BIRDS)] if shot >= 0.5 else []
    parts += [ngettext("{n} egg", "{n} eggs", round(eggs))] if eggs >= 0.5 else []
    return _("That is about {taken}.", taken=listed(parts)) if parts else ""


def first_year(assessment: WoodpigeonAssessment) -> str:
    """Say how many birds and eggs the first year takes, and why numbers fall by more or less."""
    if not (assessment.plan and (number := taken(assessment))):
        return ""
    handled = sum(assessment.plan.figures[column][0] for column in HANDLED)
    paths = in_birds(assessment).projections
    fewer, why = paths["do_nothing"].totals[1, 0] - paths[ADVISED].totals[1, 0], ""
    if fewer > 1.05 * handled:
        why = _(
            "It leaves {number} fewer birds next year, since those shot would have raised young.",
            number=count(fewer),
        )
    elif fewer < 0.95 * handled:
        why = _(
            "It leaves only {number} fewer birds next year, since many would have died anyway.",
            number=count(fewer),
        )
    return paragraph(number, why)


@caveat.register
def _nesting(warning: ShootsNesting) -> Caveat:
    text = _(
        "Shooting on {day} is not recommended: it is the nesting season, and the model flatters "
        "late shooting because all its birds breed on one day. Check the law and the welfare of "
        "nestlings.",
        day=day(warning.time),
    )
    label = _("Plan for shooting on {day}", day=day(WINTER))
    return Caveat(text, [Action(label, {"shooting_time": WINTER}, remedy=False)])
