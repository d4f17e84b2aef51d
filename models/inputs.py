"""How a model declares its inputs, and how bad values are reported."""

import difflib
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator, model_validator
from pydantic_core import ErrorDetails

from models.tables import MOST_MESSAGES, Column, Layout

SHARE = "share"  # The unit of a fraction, which pages display as a percentage.
# What XML, and so a report, cannot hold.
UNPRINTABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


class InputError(Exception):
    """`problems` maps each refused input's name, or "name.row.column", to a sentence."""

    def __init__(self, problems: Mapping[str, str]) -> None:
        self.problems = dict(problems)
        lines = dict.fromkeys(
            f"{name.partition('.')[0]}: {text}" for name, text in problems.items()
        )
        super().__init__(" ".join(islice(lines, 10)))


@dataclass(frozen=True)
class About:
    """What controls, messages and tables say about an input."""

    label: str
    unit: str = ""
    symbol: str = ""
    help: str = ""
    source: str = ""
    low: float = 0.0
    high: float = 1.0
    options: Mapping[str, str] = field(default_factory=dict)
    form: str = ""
    layout: Layout | None = None
    shown_as: tuple[float, str] | None = None  # A page's scale and unit, where they differ.

    @property
    def title(self) -> str:
        return f"{self.label} ({self.symbol})" if self.symbol else self.label


def _declare(default: Any, about: About, **limits: Any) -> Any:
    declared = Field(default, title=about.label, description=about.help, **limits)
    declared.metadata.append(about)
    return declared


def number(
    default: float | None, label: str, low: float, high: float, unit: str, **notes: Any
) -> Any:
    return _declare(default, About(label, unit, low=low, high=high, **notes), ge=low, le=high)


def share(default: float, label: str, high: float = 1.0, **notes: Any) -> Any:
    return number(default, label, 0.0, high, SHARE, **notes)


def choice(default: str, label: str, options: Mapping[str, str], **notes: Any) -> Any:
    return _declare(default, About(label, options=options, **notes))


def switch(default: bool, label: str, **notes: Any) -> Any:
    return _declare(default, About(label, **notes))


def text(default: str, label: str, pattern: str, form: str, **notes: Any) -> Any:
    """Text that matches `pattern`, which `form` puts in words."""
    return _declare(default, About(label, form=form, **notes), pattern=pattern)


def name(default: str, label: str) -> Any:
    pattern = r"^[^\x00-\x1f\x7f\uFFFE\uFFFF]{0,39}[^\x00-\x20\x7f\uFFFE\uFFFF] {0,40}$"
    return text(default, label, pattern, "a name of 1 to 40 characters")


def table(default: Any, label: str, shape: Any, columns: Sequence[Column], **notes: Any) -> Any:
    return _declare(default, About(label, layout=Layout(shape, columns), **notes))


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    shown = repr(value)
    return shown if len(shown) <= 40 else shown[:39] + "…"


class Inputs(BaseModel):
    """The base of every model's inputs: frozen, so that they can key a cache."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, validate_default=True
    )

    @classmethod
    def about(cls, name: str) -> About:
        return next(item for item in cls.model_fields[name].metadata if isinstance(item, About))

    @classmethod
    def parse(cls, values: Mapping[str, Any]) -> Self:
        """Validate untrusted values, or raise an `InputError` that names each bad one."""
        if problems := dict(islice(cls._cell_problems(values), MOST_MESSAGES)):
            raise InputError(problems)
        try:
            return cls.model_validate(dict(values))
        except ValidationError as error:
            raise InputError(dict(map(cls._explain, error.errors()))) from None

    @classmethod
    def _cell_problems(cls, values: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
        for name in cls.model_fields:
            layout = cls.about(name).layout
            for place, fault, value in (
                layout.faults(values[name]) if layout and name in values else ()
            ):
                yield name + place, f"{fault}, {_found(value)}." if place else fault

    def changed(self, **changes: Any) -> Self:
        return self.parse(self.model_dump() | changes)

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """Names and reasons of inputs that are each in range but impossible together."""
        return iter(())

    @field_validator("*", mode="before")
    @classmethod
    def _refuse_booleans_as_numbers(cls, value: Any, info: Any) -> Any:
        if isinstance(value, bool) and cls.model_fields[info.field_name].annotation is not bool:
            raise ValueError("true or false is not a number")
        return value

    @model_validator(mode="after")
    def _refuse_conflicts(self) -> Self:
        if problems := dict(self.conflicts()):
            raise InputError(problems)
        return self

    @classmethod
    def _explain(cls, error: ErrorDetails) -> tuple[str, str]:
        name = str(error["loc"][0]) if error["loc"] else "inputs"
        if name not in cls.model_fields:
            similar = difflib.get_close_matches(name.lower()[:60], cls.model_fields, n=1)
            hint = f" Did you mean {similar[0]}?" if similar else ""
            return ascii(name)[1:-1][:60], f"This model has no such input.{hint}"
        about, value = cls.about(name), error["input"]
        if error["type"] in ("greater_than_equal", "less_than_equal"):
            return name, f"“{about.label}” must be {_span(about)}, not {_amount(value, about)}."
        return name, f"“{about.label}” must be {cls._kind(name)}, {_found(value)}."

    @classmethod
    def _kind(cls, name: str) -> str:
        about, annotation = cls.about(name), cls.model_fields[name].annotation
        if about.options:
            return "one of " + ", ".join(about.options)
        if annotation is bool:
            return "true or false"
        return about.form or ("a whole number" if annotation is int else "a number")


def _found(value: Any) -> str:
    return "but it is empty" if value in ("", None) else f"not {quoted(value)}"


def _span(about: About) -> str:
    if about.unit == SHARE:
        return f"from {about.low:.0%} to {about.high:.0%} ({about.low:g} to {about.high:g})"
    return f"from {about.low:,.12g} to {about.high:,.12g} {about.unit}".strip()


def _amount(value: Any, about: About) -> str:
    amount = float(str(value))  # An integer too large for a float becomes infinite.
    return f"{amount * 100:,.10g}% ({amount:g})" if about.unit == SHARE else f"{amount:,.12g}"
