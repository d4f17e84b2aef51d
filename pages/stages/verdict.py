"""The verdict on a stage population."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from components.view import Action, Verdict
from components.wording import count, listed, percent, plural
from models.arrays import Array
from models.stages.herd import Herd
from models.stages.quotas import Quotas
from models.stages.viability import LONGEST_WAY_BACK, Judgement, remedies

NO_WHOLE_PLAN = "No plan in whole animals was found that keeps every limit, so none is advised."


def growth(rate: float) -> str:
    if abs(rate - 1) < 5e-4:
        return "barely changes in the long run"
    return (
        f"{'grows' if rate > 1 else 'shrinks'} by {percent(abs(rate - 1))} a year in the long run"
    )


def _breach(herd: Herd, start: Array) -> str:
    total, protected = herd.counted @ start
    if total > herd.ceiling:
        return f"{count(total)} animals is above your ceiling of {count(herd.ceiling)}"
    if total < herd.floor:
        return f"{count(total)} animals is below your floor of {count(herd.floor)}"
    return f"{count(protected)} mature males is under your {count(herd.fewest_protected)}"


def with_remedies(
    first: Verdict, herd: Herd, start: Array, input_names: Mapping[str, str]
) -> Verdict:
    """`input_names` are the limits that may give."""
    fixes = remedies(herd, tuple(start.tolist()), tuple(input_names))
    labels = {
        "most_taken": lambda value: f"Allow {percent(value)} of a class to be taken",
        "most_released": lambda value: f"Allow {count(value)} restocked a year",
        "fewest_protected": lambda value: f"Ask for {count(value)} mature males",
    }
    actions = [
        Action(labels[field](value), {input_names[field]: value}) for field, value in fixes.items()
    ]
    offer = f" The smallest changes that give a way back within {LONGEST_WAY_BACK} years:"
    return replace(first, reason=first.reason + offer * bool(actions), actions=actions)


def verdict(herd: Herd, start: Array, judgement: Judgement, outlook: str) -> Verdict:
    """`outlook` says what happens unmanaged."""
    limits, total = f"{count(herd.floor)} and {count(herd.ceiling)}", count(start.sum())
    if judgement.status == "viable":
        return Verdict(
            "good", f"Yes: today's {total} animals can be kept between {limits}.", outlook
        )
    if judgement.status == "unknown":
        reason = (
            "The solver could neither show that your limits hold for ever nor that they fail. "
            f"{outlook}"
        )
        return Verdict("caution", "Borderline: this is too close to call.", reason)
    if judgement.status == "impossible":
        headline = f"No: your limits, of {limits} animals, cannot be kept for good."
        return Verdict("bad", headline, outlook)
    trouble = _breach(herd, start)
    if judgement.years_left is not None:
        trouble = (
            f"{total} animals is within your limits, but one must break by year "
            f"{judgement.years_left + 1}"
        )
    if judgement.recovery_years is None:
        return Verdict(
            "bad",
            f"No: {trouble}.",
            f"There is no way back within {LONGEST_WAY_BACK} years. {outlook}",
        )
    return Verdict(
        "caution",
        f"Not yet: {trouble}.",
        f"The shortest way back takes {plural(judgement.recovery_years, 'year')}. {outlook}",
    )


def _order(verb: str, animals: Array, names: Sequence[str]) -> list[str]:
    parts = [
        f"{name}: {count(number)}" for name, number in zip(names, animals, strict=True) if number
    ]
    detail = f" ({'; '.join(parts)})" if len(parts) <= 4 else ""
    return [f"{verb} {plural(round(animals.sum()), 'animal')}{detail}"] if parts else []


def advised(
    first: Verdict, judgement: Judgement, plan: Quotas | None, names: Sequence[str], verb: str
) -> Verdict:
    if plan is None:
        return first if judgement.recovery_years is None else replace(first, advice=NO_WHOLE_PLAN)
    orders = _order(verb, plan.taken[0], names) + _order("restock", plan.released[0], names)
    return replace(
        first, advice=f"In the coming year, after the births, {listed(orders) or f'{verb} none'}."
    )
