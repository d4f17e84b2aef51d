"""How a model declares its inputs, and how bad values are reported."""

import difflib
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import islice
from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator, model_validator
from pydantic_core import ErrorDetails

from models.core.messages import N_, about_subject, joined, labelled
from models.core.table_inputs import MOST_MESSAGES, ColumnSpec, TableSpec, must_be, one_of
from models.core.user_text import distinct_names, visible_cells, visible_name

SHARE = "share"  # The unit of a fraction, which pages display as a percentage.
MOST_UNKNOWN = 20  # Names that are explained. Finding a like name takes time.
LONGEST_NAME = 40
NAME_PATTERN = r"^[^\x00-\x1f\x7f\uFFFE\uFFFF]{0,39}[^\x00-\x20\x7f\uFFFE\uFFFF] {0,40}$"
A_NAME = N_("a name of 1 to 40 characters")
# What XML, and so a report, cannot hold.
UNPRINTABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


class InputError(Exception):
    """Bad input. `problems` has a sentence for each refused name, or "name.row.column"."""

    def __init__(self, problems: Mapping[str, str]) -> None:
        self.problems = dict(problems)
        lines = dict.fromkeys(
            labelled(name.partition(".")[0], text) for name, text in problems.items()
        )
        self.message = joined(islice(lines, 10))
        super().__init__(str(self.message))


@dataclass(frozen=True)
class InputSpec:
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
    layout: TableSpec | None = None
    shown_as: tuple[float, str] | None = None  # A page's scale and unit, where they differ.
    money: bool = False  # It is in the scenario's currency.
    share_of: str = ""  # The input that turns this share into a number of animals.
    # It only picks what is drawn; only the fit, the futures and comparisons use it; it is a safety
    # margin; or it is a record of the past.
    role: Literal["display", "uncertainty", "margin", "record"] | None = None

    @property
    def title(self) -> str:
        return joined([self.label, f"({self.symbol})"]) if self.symbol else self.label


def _declare(default: Any, about: InputSpec, **limits: Any) -> Any:
    declared = Field(default, title=about.label, description=about.help, **limits)
    declared.metadata.append(about)
    return declared


def number(
    default: float | None, label: str, low: float, high: float, unit: str, **notes: Any
) -> Any:
    return _declare(default, InputSpec(label, unit, low=low, high=high, **notes), ge=low, le=high)


def share(default: float, label: str, high: float = 1.0, **notes: Any) -> Any:
    return number(default, label, 0.0, high, SHARE, **notes)


def choice(default: str, label: str, options: Mapping[str, str], **notes: Any) -> Any:
    return _declare(default, InputSpec(label, options=options, **notes))


def switch(default: bool, label: str, **notes: Any) -> Any:
    return _declare(default, InputSpec(label, **notes))


def text(default: str, label: str, pattern: str, form: str, **notes: Any) -> Any:
    """Text that matches `pattern`, which `form` puts in words."""
    return _declare(default, InputSpec(label, form=form, **notes), pattern=pattern)


def name(default: str, label: str) -> Any:
    return text(default, label, NAME_PATTERN, A_NAME)


def _is_name(value: object) -> bool:
    return isinstance(value, str) and re.fullmatch(NAME_PATTERN, value) is not None


def record(label: str, form: str) -> Any:
    """An object that the program writes, or None."""
    return _declare(None, InputSpec(label, form=form, role="record"))


def table(default: Any, label: str, shape: Any, columns: Sequence[ColumnSpec], **notes: Any) -> Any:
    return _declare(default, InputSpec(label, layout=TableSpec(shape, columns), **notes))


class Inputs(BaseModel):
    """The base of every model's inputs: frozen, so that they can key a cache."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, validate_default=True
    )

    @classmethod
    @cache
    def about(cls, name: str) -> InputSpec:
        return next(item for item in cls.model_fields[name].metadata if isinstance(item, InputSpec))

    @classmethod
    def parse(cls, values: Mapping[str, Any]) -> Self:
        """Validate untrusted values, or raise an `InputError` that names each bad one."""
        if problems := dict(islice(cls._cell_problems(values), MOST_MESSAGES)):
            raise InputError(cls.with_labels(problems))
        unknown = (name for name in values if name not in cls.model_fields)
        checked = [*filter(cls.model_fields.__contains__, values), *islice(unknown, MOST_UNKNOWN)]
        try:
            return cls.model_validate({name: values[name] for name in checked})
        except ValidationError as error:
            raise InputError(cls.with_labels(dict(map(cls._explain, error.errors())))) from None

    @classmethod
    def with_labels(cls, problems: Mapping[str, str]) -> dict[str, str]:
        """Have a page name each problem's input by its label, and an unknown one as given."""
        told: dict[str, str] = {}
        for place, text in problems.items():
            name = place.partition(".")[0]
            label = cls.about(name).label if name in cls.model_fields else place
            told[place] = about_subject(label, text)
        return told

    @classmethod
    def _cell_problems(cls, values: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
        for name in cls.model_fields:
            layout = cls.about(name).layout
            for place, fault, _ in layout.faults(values[name]) if layout and name in values else ():
                yield name + place, fault

    def changed(self, **changes: Any) -> Self:
        return self.parse(self.model_dump() | changes)

    def reset(self, *names: str) -> Self:
        """With these inputs at their defaults, unchecked: a key for a cache that ignores them."""
        return self.model_copy(
            update={name: getattr(_defaults(type(self)), name) for name in names}
        )

    def is_default(self, name: str) -> bool:
        return bool(getattr(self, name) == getattr(_defaults(type(self)), name))

    @property
    def money_unit(self) -> str:
        """A currency's code, if costs have one."""
        return ""

    def amount(self, name: str) -> float:
        """In animals, if the input is a share of another."""
        whole = self.about(name).share_of
        return getattr(self, name) * (getattr(self, whole) if whole else 1)

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """Names and reasons of inputs that are each in range but impossible together."""
        return iter(())

    @classmethod
    @cache
    def _names(cls) -> dict[str, str]:
        """The inputs that are a user's names for things, and their defaults."""
        fields = cls.model_fields.items()
        return {name: field.default for name, field in fields if cls.about(name).form is A_NAME}

    @classmethod
    @cache
    def _tables_with_text(cls) -> list[str]:
        return [
            name
            for name in cls.model_fields
            if (layout := cls.about(name).layout)
            and any(column.kind == "text" for column in layout.columns)
        ]

    @model_validator(mode="before")
    @classmethod
    def _drop_invisible_characters(cls, values: Any) -> Any:
        if not isinstance(values, dict):
            return values
        names = {name: values.get(name, usual) for name, usual in cls._names().items()}
        # Any other value is left for its field to refuse.
        names = {name: text for name, text in names.items() if _is_name(text)}
        cleaned = zip(names, distinct_names(list(names.values()), LONGEST_NAME), strict=True)
        changes: dict[str, Any] = {name: text for name, text in cleaned if text != names[name]}
        tables = filter(values.__contains__, cls._tables_with_text())
        return values | changes | {name: visible_cells(values[name]) for name in tables}

    @field_validator("*", mode="before")
    @classmethod
    def _refuse_booleans_as_numbers(cls, value: Any, info: Any) -> Any:
        if isinstance(value, bool) and cls.model_fields[info.field_name].annotation is not bool:
            raise ValueError("true or false is not a number")
        return value

    @field_validator("*")
    @classmethod
    def _limit_open_choices(cls, value: Any, info: Any) -> Any:
        """A choice that is typed `str`, such as the currency, also takes any short name."""
        if not (isinstance(value, str) and cls.about(info.field_name).options):
            return value
        if len(value) > LONGEST_NAME or UNPRINTABLE.search(value):
            raise ValueError("it is not a name")
        return visible_name(value)

    @model_validator(mode="after")
    def _refuse_conflicts(self) -> Self:
        if problems := dict(self.conflicts()):
            raise InputError(self.with_labels(problems))
        return self

    @classmethod
    def _explain(cls, error: ErrorDetails) -> tuple[str, str]:
        name = str(error["loc"][0]) if error["loc"] else "inputs"
        if name not in cls.model_fields:
            similar = difflib.get_close_matches(name.lower()[:60], cls.model_fields, n=1)
            hint = [N_("Did you mean {name}?", name=similar[0])] if similar else []
            return ascii(name)[1:-1][:60], joined([N_("This model has no such input."), *hint])
        about, value = cls.about(name), error["input"]
        if about.role == "record":
            return name, N_("“{label}” must be {form}.", label=about.label, form=about.form)
        if error["type"] in ("greater_than_equal", "less_than_equal"):
            return name, _out_of_range(about, float(str(value)))  # A huge integer becomes infinite.
        return name, must_be(N_("“{label}”", label=about.label), cls._kind(name), value)

    @classmethod
    def _kind(cls, name: str) -> str:
        about, annotation = cls.about(name), cls.model_fields[name].annotation
        if about.options:
            return one_of(about.options)
        if annotation is bool:
            return N_("true or false")
        return about.form or (
            N_("a whole number") if annotation in (int, int | None) else N_("a number")
        )


@cache
def _defaults(inputs: type[Inputs]) -> Inputs:
    return inputs()


def _out_of_range(about: InputSpec, value: float) -> str:
    values = {"label": about.label, "low": about.low, "high": about.high, "value": value}
    if about.unit == SHARE:
        return N_(
            "“{label}” must be from {low:.0%} to {high:.0%} ({low:g} to {high:g}), "
            "not {percent:,.10g}% ({value:g}).",
            percent=100 * value,
            **values,
        )
    unit = joined(["", about.unit]) if about.unit else ""
    return N_(
        "“{label}” must be from {low:,.12g} to {high:,.12g}{unit}, not {value:,.12g}.",
        unit=unit,
        **values,
    )
