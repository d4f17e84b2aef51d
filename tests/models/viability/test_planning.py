"""The planner on x' = 3 - x - u in [1, 2], where the answers are known."""

import numpy as np
import pytest

from models.core.viability.planning import Request, plan_by
from models.core.viability.system import Schedule, System, Trajectory


def rollout(start, times, phases, efforts):
    """x' = 3 - x - u, solved exactly."""
    states = [np.tile(start, (len(efforts), 1))]
    for phase, years in zip(phases, np.diff(times), strict=False):
        target = 3 - efforts[:, phase]
        states.append(target + (states[-1] - target) * np.exp(-years))
    return np.stack(states, axis=1)


SYSTEM = System(
    velocity=lambda state, effort: 3 - state - effort,
    rollout=rollout,
    counted=np.ones((1, 1)),
    floors=np.array([1.0]),
    ceilings=np.array([2.0]),
    limits=np.array([2.0]),
    settling_years=1.0,
)


def request(start):
    return Request(
        SYSTEM, np.array([start]), np.ones(1), 1 / 12, 5, 0.001, 0, [Schedule.steady([1.5])]
    )


def test_the_cheapest_plan_waits_for_the_ceiling_and_then_holds_it():
    cost = plan_by(request(1.0), 0).cost(np.ones(1), 5)
    assert cost == pytest.approx(5 - np.log(2), rel=0.015)


def test_a_deadline_is_met_exactly_when_full_effort_can_meet_it():
    assert plan_by(request(4.0), np.log(3) + 0.02).inside_from <= np.log(3) + 0.02
    assert plan_by(request(4.0), np.log(3) - 0.02) is None


def test_a_future_reports_entry_and_exit():
    times = np.linspace(0, 4, 401)
    path = Trajectory.judged(SYSTEM, times, (3 - times)[:, None])
    assert (path.starts_inside, path.leaves.edge) == (False, "floor")
    assert (path.enters, path.leaves.years) == pytest.approx((1, 2), abs=1e-5)
