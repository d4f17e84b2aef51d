"""A scenario's inputs in words."""

from typing import Any

from components.text.language import _, ngettext, paragraph, say
from components.text.numbers import count, money, percent, plain
from models.core.inputs import SHARE, Inputs, InputSpec


def display_scale(about: InputSpec) -> float:
    return about.shown_as[0] if about.shown_as else 100 if about.unit == SHARE else 1


def unit_of(about: InputSpec) -> str:
    unit = about.shown_as[1] if about.shown_as else about.unit
    return "%" if unit == SHARE else say(unit)


def label_of(inputs: Inputs, name: str) -> str:
    """With the user's own names in it, such as a species'."""
    return say(inputs.about(name).label, vars(inputs))


def title_of(inputs: Inputs, name: str) -> str:
    return say(inputs.about(name).title, vars(inputs))


def shown_value(inputs: Inputs, name: str) -> Any:
    """A number in the unit of `shown_unit`, or else words."""
    about, value = inputs.about(name), getattr(inputs, name)
    if about.share_of:
        return round(inputs.amount(name))
    if about.layout:
        return ngettext("{n} row", "{n} rows", len(value))
    if value is None or value == "":
        return _("Automatic")
    if isinstance(value, bool | str):
        return about.options.get(str(value), value)
    return round(value * display_scale(about), 10)


def shown_unit(inputs: Inputs, name: str) -> str:
    about = inputs.about(inputs.about(name).share_of or name)
    return paragraph(inputs.money_unit if about.money else "", unit_of(about))


def setting(inputs: Inputs, name: str, value: float) -> str:
    """A value that the input `name` might be given, with its unit."""
    about = inputs.about(name)
    if about.share_of:
        number = count(value * getattr(inputs, about.share_of))
    elif about.money and inputs.money_unit:
        return paragraph(money(value, inputs.money_unit), about.unit)
    elif about.unit == SHARE:
        return percent(value)
    else:
        number = plain(value * display_scale(about))
    return f"{number} {shown_unit(inputs, name)}".strip()
