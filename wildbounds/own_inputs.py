"""The inputs that the general methods need, as a base for the inputs of a user's own model."""

from typing import Any

from models.core.inputs import number
from models.core.messages import N_
from models.core.uncertainty.inputs import UncertainInputs, count_year, deadline, safety_margin


class PlanInputs(UncertainInputs):
    """The base class of a model's inputs. Declare each with `number`, `share`, `money` and so on.

    Every model also has the inputs below, which a subclass may declare again with other defaults.
    Shares are fractions, so 0.05 is 5%.

    Attributes:
        horizon: The years that are planned and judged, from 1 to 30.
        recover_within: The whole years allowed for getting within the limits; 0 sets none.
        count_year: The calendar year of today's count; None for the current year.
        safety_margin: The least share of the room between the limits that is kept clear of each.
        confidence: The share of simulated futures in which every limit must hold.
        rate_uncertainty: The typical error of each `Rate`, as a share of the rate.
        yearly_variation: The typical change from year to year of a `Rate` that varies by year.
        counting_error: The typical error of a count, as a share of the true number.
    """

    horizon: int = number(10, N_("Years ahead"), 1, 30, N_("years"))
    recover_within: int = deadline()
    count_year: int | None = count_year()
    safety_margin: float = safety_margin()


def money(default: float, label: str, high: float, unit: str = "", **notes: Any) -> Any:
    """Declare an input that is a price or a budget, in the scenario's currency.

    Args:
        default: The value until a user changes it.
        label: The input's name on the page, such as "Cost of a hare shot".
        high: The largest value allowed, where its slider ends. The smallest is 0.
        unit: The words that follow the currency, such as "each" or "a year".
        notes: As for `number`: `help`, `source` and `symbol`.
    """
    return number(default, label, 0, high, unit, money=True, **notes)
