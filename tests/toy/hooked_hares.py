"""A made-up model in the released style: a `Model` subclass with hooks, and a page."""

import numpy as np
from models.assessment import Assessment, Breach, Plan, Projection, Quantity, Remedy
from models.frames import Column
from models.inputs import number, share
from models.messages import Nn_
from models.model import Model
from models.uncertainty.futures import Accounting, Simulator, steady
from models.uncertainty.inputs import UncertainInputs
from models.uncertainty.limits import band

from components.views.page import Page

YEARS = 10
MEASURES = [Column(name, name.title()) for name in ("shot", "trapped", "moved")]
SPLIT = np.array([0.5, 0.3, 0.2])


class HareInputs(UncertainInputs):
    hares: float = number(400, "Hares today", 0, 5000, "hares")
    growth: float = share(0.25, "Yearly growth")
    fewest: float = number(200, "Fewest hares", 0, 5000, "hares")
    most: float = number(600, "Most hares", 0, 5000, "hares")
    hands: float = number(200, "Most removed", 0, 5000, "a year")


def removals(inputs, counted):
    """Back to the middle of the limits, as far as there are hands."""
    surplus = (1 + inputs.growth) * counted - (inputs.fewest + inputs.most) / 2
    return surplus.clip(0, inputs.hands) * SPLIT


class Hares(Model):
    name = "hooked"
    inputs = HareInputs
    alternatives = {"leave": "Leave them be"}

    def appraise(self, inputs, depth, caution):
        hares = Quantity(
            "Hares", Nn_("{n} hare", "{n} hares"), inputs.hares, inputs.fewest, inputs.most
        )
        totals, amounts = [np.array([inputs.hares])], []
        for _ in range(YEARS):
            amounts.append(removals(inputs, totals[-1]))
            totals.append((1 + inputs.growth) * totals[-1] - amounts[-1].sum())
        paths = {
            "leave": Projection.yearly(inputs.hares * (1 + inputs.growth) ** np.arange(YEARS + 1))
        }
        if inputs.growth * inputs.hares > inputs.hands:
            remedies = [Remedy("hands", inputs.growth * inputs.hares + 1)]
            return Assessment(inputs, None, "impossible", [hares], paths, remedies=remedies)
        paths["advised"] = Projection.yearly(np.array(totals))
        plan = Plan(MEASURES, np.array(amounts), np.array(totals[1:]))
        breach = Breach.today([hares])
        return Assessment(
            inputs, None, "recoverable" if breach else "safe", [hares], paths, breach, plan=plan
        )

    def simulator(self, inputs, caution):
        def advance(states, removed, factors):
            after = (
                (1 + inputs.growth * factors) * states - removed.sum(axis=1, keepdims=True)
            ).clip(0)
            return after, ((inputs.fewest <= after) & (after <= inputs.most))[:, 0]

        policies = {
            "leave": steady([0, 0, 0]),
            "advised": lambda _, counted, __: removals(inputs, counted),
        }
        costs = Accounting(
            lambda _, taken, __: (taken @ [5, 20, 80], taken.sum()),
            "Hares removed",
            ["Hares"],
            True,
            0,
        )
        ranked = "no action", policies["leave"]
        return Simulator(
            np.array([inputs.hares]),
            YEARS,
            {"Growth": 0},
            advance,
            lambda x: x,
            policies,
            ranked,
            costs,
            limits=band(("fewest", "most"), np.ones(1), inputs.fewest, inputs.most),
        )


class HarePage(Page):
    model = Hares()
    title = "Hares"
    purpose = "A toy."
    source = "Made up for a test"
    leaves_out = "It leaves out everything but growth."
