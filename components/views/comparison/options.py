"""Pinned options, each with its assessment and the outcome of its policy."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from components.plots import theme
from components.plots.traces import Figure
from components.text.language import _, listed
from components.views.cards import SAFE_ZONE
from components.views.page import AnyPage
from models.core.assessment import Assessment
from models.core.frames import Column
from models.core.messages import N_
from models.core.model import AnyModel
from models.core.scenario import Pin
from models.core.uncertainty.futures import (
    ADVISED,
    OWN_THEN_ADVISED,
    Simulator,
    with_own_first_year,
)
from models.core.uncertainty.outcome import Outcome, outcome


def policy_labels(model: AnyModel) -> dict[str, str]:
    """Return the label of each policy that an option can follow, by the policy's name."""
    own = {
        ADVISED: N_("The advised plan"),
        OWN_THEN_ADVISED: N_("Fixed choice this year, then the advice"),
    }
    return {name: (own | dict(model.alternatives))[name] for name in model.policies}


def likely_policy(model: AnyModel, last_set: Collection[str]) -> str:
    """Guess which policy to pin: the one that uses an input in `last_set`, or else the advice."""
    own = (name for name, inputs in model.policy_inputs.items() if set(inputs) & set(last_set))
    return next(own, ADVISED)


def unused_inputs(model: AnyModel, policy: str) -> set[str]:
    """Return the names of the inputs that only policies other than `policy` use."""
    own = next(iter(model.policy_inputs), "") if policy == OWN_THEN_ADVISED else policy
    return {n for other, names in model.policy_inputs.items() if other != own for n in names}


@dataclass(frozen=True)
class ComparedOption:
    """A pinned option, with its assessment and the outcome of following its policy.

    `style` is a colour, a dash and a symbol. `safe_zone` is the page's plot of its safe zone.
    """

    pin: Pin
    style: tuple[str, str, str]
    assessment: Assessment[Any, Any]
    outcome: Outcome
    safe_zone: Figure | None

    @property
    def simulator(self) -> Simulator:
        """The simulator of the option's futures."""
        assert self.assessment.risk
        return self.assessment.risk.simulator

    @property
    def lacks_policy(self) -> bool:
        """True if the pinned policy is missing for these inputs, as when no plan was found."""
        return self.outcome.policy != self.pin.policy

    @property
    def name(self) -> str:
        """The name under which the option was pinned."""
        return self.pin.name


def cost_column(options: Sequence[ComparedOption]) -> Column:
    """Build the column of costs, whose unit names every currency that the options use."""
    currencies = dict.fromkeys(option.pin.inputs.money_unit for option in options)
    return Column("cost", _("Cost"), unit=listed(currencies, "or"))


@lru_cache(maxsize=12)
def followed(model: AnyModel, pin: Pin) -> tuple[Assessment[Any, Any], Outcome]:
    """Assess a pinned option's inputs, and return the assessment and its policy's outcome."""
    assessment = model.assess(pin.inputs)
    assert assessment.risk
    simulator = assessment.risk.simulator
    own = model.at(pin.inputs).own_first_year(simulator.policies)
    if pin.policy == OWN_THEN_ADVISED and own:
        simulator = with_own_first_year(simulator, own)
    return assessment, outcome(simulator, pin.inputs, pin.policy)


def compared(page: AnyPage, pins: Sequence[Pin]) -> list[ComparedOption]:
    """Work out each pinned option, and give it a line style of its own."""
    options = []
    for pin, style in zip(pins, theme.OPTIONS, strict=False):
        assessment, result = followed(page.model, pin)
        assessment = page.as_shown(assessment)
        result = replace(result, totals=page.typed_per_counted * result.totals)
        zones = (card.draw(assessment).figure for card in page.cards if card.name == SAFE_ZONE)
        options.append(ComparedOption(pin, style, assessment, result, next(zones, None)))
    return options
