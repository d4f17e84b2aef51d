"""The counts since a plan was adopted, against its forecast."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal

from models.core.followup.record import Adoption, Order, Review

NOTABLE = 0.2  # A wide range can hold a count that is still far from the plan.
AS_ADVISED = 0.15


@dataclass(frozen=True)
class Checkpoint:
    """One count of one quantity, in a calendar `year`."""

    label: str
    year: int
    count: float
    planned: float
    low: float
    high: float

    @property
    def gap(self) -> float:
        """As a share of the plan's number."""
        return (self.count - self.planned) / max(self.planned, 1)

    @property
    def status(self) -> Literal["on_track", "drifting", "off_track"]:
        if not self.low <= self.count <= self.high:
            return "off_track"
        return "drifting" if abs(self.gap) > NOTABLE else "on_track"


def checkpoints(adoption: Adoption, review: Review) -> Iterator[Checkpoint]:
    for forecast, count in zip(adoption.forecasts, review.counts, strict=True):
        year = adoption.first_year + review.year
        yield Checkpoint(forecast.label, year, count, *forecast.rows[review.year])


def latest(adoption: Adoption) -> list[Checkpoint]:
    return list(checkpoints(adoption, adoption.reviews[-1])) if adoption.reviews else []


def departures(review: Review) -> list[Order]:
    """The measures that were not carried out as advised."""
    return [
        order
        for order in review.orders
        if order.done is not None
        and abs(order.done - order.advised) > AS_ADVISED * max(order.advised, order.done)
    ]


def is_due(adoption: Adoption) -> bool:
    return adoption.years_since(date.today()) > adoption.reviewed_year


def summary(adoption: Adoption) -> dict[str, Any]:
    points = [point for review in adoption.reviews for point in checkpoints(adoption, review)]
    return {
        "adopted": adoption.day.isoformat(),
        "count_due": is_due(adoption),
        "counts": [vars(point) | {"status": point.status} for point in points],
    }
