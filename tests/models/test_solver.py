"""The solver against SciPy's, and what becomes of its failures."""

import highspy
import numpy as np
import pytest
from scipy.optimize import linprog

from components.web.faults import explained
from models.core import pacing
from models.core.stages import quotas, solver, viability
from models.core.stages.herd import StageHerd
from models.core.stages.programme import LinearProgramme, SolverFailure
from models.culling import MODEL


def dense(size, seed):
    rows = np.random.default_rng(seed).random((size, size))
    programme = LinearProgramme()
    programme.add("x", size)
    programme.require({"x": rows}, low=1)
    return programme, rows


def test_a_solve_from_an_earlier_one_agrees_with_scipy():
    programme, rows = dense(30, 1)
    for costs in np.random.default_rng(2).random((4, 30)):
        found = programme.solve({"x": costs})["x"]
        assert costs @ found == pytest.approx(linprog(costs, -rows, -np.ones(30)).fun)


def test_a_large_programme_stops_midway():
    looks = []

    def watch():
        if len(looks) == 3:
            raise pacing.SliceOver
        looks.append(1)

    with pytest.MonkeyPatch.context() as patch, pacing.watched(watch):
        patch.setattr(pacing, "LOOK_EVERY", -1)
        with pytest.raises(pacing.SliceOver):
            dense(200, 1)[0].solve({"x": 1})


def test_a_failure_is_no_verdict_and_is_not_kept(monkeypatch):
    inputs = MODEL.inputs(ceiling=4517)
    with monkeypatch.context() as patch:
        patch.setattr(solver, "METHODS", ({"presolve": "off", "simplex_iteration_limit": 0},))
        with pytest.raises(SolverFailure) as failure:
            MODEL.assess(inputs)
    assert "says nothing about the animals" in explained(failure.value)
    assert MODEL.assess(inputs).plan


def test_a_large_herds_plan_is_as_cheap_from_the_reference_as_from_nothing(monkeypatch):
    matrix = np.random.default_rng(3).random((24, 24))
    herd = StageHerd(tuple(map(tuple, 1.2 * matrix / 12)), 30_000, 45_000, 0.35)
    start, aim = (1600.0,) * 24, quotas.Aim((1.0,) * 24, safety_margin=0.1)
    warm = quotas._rounded_plan.__wrapped__(quotas._PlanRequest(herd, start, aim, 10, 0))
    monkeypatch.setattr(quotas, "MANY_CLASSES", 100)
    cold = quotas._rounded_plan.__wrapped__(quotas._PlanRequest(herd, start, aim, 10, 0))
    assert warm.taken.sum() == pytest.approx(cold.taken.sum(), 1e-3)
    assert herd.within(warm.states) and viability.is_viable(herd, tuple(warm.states[-1]))


def test_the_calling_program_may_use_highs_with_other_threads_before_and_after():
    def callers_status(threads):
        own = highspy.Highs()
        own.setOptionValue("output_flag", False)
        own.setOptionValue("threads", threads)
        own.addConstr(own.addVariable(0, 1) >= 0.5)
        own.run()
        return own.getModelStatus()

    try:
        for threads in (3, 2):
            assert callers_status(threads) == solver.Status.kOptimal
            programme, rows = dense(5, threads)
            assert (rows @ programme.solve({"x": 1})["x"]).min() == pytest.approx(1)
    finally:
        highspy.Highs.resetGlobalScheduler(True)
