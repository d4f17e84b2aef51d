"""Futures that carry the doubt about growth, crowding, both noises and today's size."""

from functools import lru_cache, partial

import numpy as np
from scipy.special import ndtr

from models.core.arrays import Array, Mask
from models.core.frames import Column
from models.core.messages import N_
from models.core.statespace.sampling import scores
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.futures import (
    ADVISED,
    FUTURES,
    UNREVISED,
    Accounting,
    Policy,
    Simulator,
    choosing_futures,
    following,
    steady,
)
from models.core.uncertainty.limits import SLACK, band, last_judged_step
from models.core.uncertainty.noise import DataNoise, Draws, Sampling
from models.core.uncertainty.rule import Guide, Rule
from models.counts.advice import advice_for, trust_in_counts
from models.counts.chances import chance_kept
from models.counts.course import Course
from models.counts.herd import Today, today_of
from models.counts.inputs import CountsInputs
from models.counts.withholding import reason_to_withhold

REMOVAL = Column("removal", N_("Animals to remove"))


@lru_cache(maxsize=8)
def _draw(today: Today, later_error: float, sampling: Sampling) -> Draws:
    """The first year's are evenly spread, since its risk is quoted quota by quota."""
    fit, futures, (_, years, counts) = today.fit, sampling.futures, sampling.streams()
    which, size, first_year = scores(futures, 3, 2 * sampling.seed + sampling.choosing).T
    drawn = (ndtr(which) * len(fit.rates)).astype(int)
    growth, crowding, variation, error = fit.rates[drawn].T
    rates = np.column_stack([np.exp(growth - fit.typical[0]), crowding / (fit.typical[1] or 1)])
    shocks = np.ones((futures, sampling.years, 3))
    luck = np.vstack([first_year, years.normal(size=(sampling.years - 1, futures))])
    shocks[..., 0] = np.exp(variation * luck).T
    errors = np.exp(later_error * error * counts.normal(size=(sampling.counts, futures))).T
    true = np.exp(today.doubt.means[drawn] + size * np.sqrt(today.doubt.variances[drawn]))
    errors[:, 0] = today.size / true
    return Draws(rates, shocks, errors)


def reported_draws(inputs: CountsInputs, years: int) -> Draws:
    """Those of the quoted chance, so that no two figures on a page disagree."""
    sampling = Sampling(inputs.seed, False, FUTURES, years, years)
    return _draw(today_of(inputs), inputs.later_error, sampling)


@lru_cache(maxsize=256)
def trial_chance(inputs: CountsInputs, caution: Caution) -> float | None:
    """Return the chance of the advice or best effort in the futures that advice is chosen on, as
    the simulator would find it; None if no limit falls due."""
    advice = advice_for(inputs, caution)
    since, years = advice.judged_from, last_judged_step(inputs.horizon, advice.judged_from)
    if since > years:
        return None
    sampling = Sampling(inputs.seed, True, choosing_futures(years), years, years)
    draws = _draw(advice.today, inputs.later_error, sampling)
    trust, slack = trust_in_counts(inputs, caution.gain), SLACK * (inputs.ceiling - inputs.floor)
    return float(chance_kept(advice.course, trust, draws, since, slack)[0])


def _rule(course: Course, trust: float, counted_share: float) -> Rule:
    levels = np.array([course.corners(year, trust) for year in range(len(course.removals))])
    amounts = np.array([course.removal(i, row[:, None], trust) for i, row in enumerate(levels)])
    count, seen = Column("count", N_("Animals counted")), np.array([counted_share])
    return Rule([Guide(count, seen, [REMOVAL], counted_share * levels, amounts)], course.sizes[:-1])


def simulator(inputs: CountsInputs, caution: Caution = PLAIN) -> Simulator:
    advice = advice_for(inputs, caution)
    today, course, herd = advice.today, advice.course, advice.course.herd
    limits = band(("floor", "ceiling"), np.ones(1), herd.floor, herd.ceiling)

    def advance(sizes: Array, removals: Array, factors: Array) -> tuple[Array, Mask]:
        sizes = herd.grown(sizes - removals, factors[:, :1], factors[:, 1:])
        return sizes, ~(limits[0].broken(sizes, removals) | limits[1].broken(sizes, removals))

    def spent(before: Array, removals: Array, _: Array) -> tuple[float, float]:
        taken = float(min(before[0], removals[0]))
        return inputs.removal_cost * taken, taken

    policies: dict[str, Policy] = {
        "do_nothing": steady([0]),
        "fixed_quota": steady([inputs.own_quota]),
    }
    rule = _rule(course, trust_in_counts(inputs, caution.gain), inputs.counted_share)
    planned = advice.inside_from is not None
    if reason_to_withhold(inputs):
        planned, policies = False, {"do_nothing": policies["do_nothing"]}
    elif planned:
        policies[UNREVISED] = lambda year, counted, _: course.removals[year] + 0 * counted
        policies[ADVISED] = following(rule)
    elif course.removals.any():
        policies["best_effort"] = following(rule)
    back_in, starts_inside = advice.inside_from, bool(herd.holds(course.sizes[0, 0]))
    variation, error = today.fit.typical[2:].tolist()
    return Simulator(
        course.sizes[0],
        inputs.horizon,
        {N_("Yearly growth"): 0, N_("Crowding"): None},
        advance,
        lambda sizes: sizes,
        policies,
        (N_("your quota"), steady([inputs.own_quota])),
        Accounting(spent, N_("Animals removed"), [N_("Animals")], starts_inside, back_in),
        advice.judged_from,
        limits=limits,
        rule=rule if planned else None,
        noise=DataNoise(
            partial(_draw, today, inputs.later_error), variation, inputs.later_error * error
        ),
    )
