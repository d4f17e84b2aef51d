"""Controls, built from a model's declared inputs.

Each widget records a binding, from which assets/bindings.js maps its value to the scenario.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

import dash_mantine_components as dmc
from dash import html
from dash.development.base_component import Component

from models.inputs import SHARE, About, Inputs


@dataclass
class Form:
    """Builds one page's widgets, and collects their bindings."""

    inputs: type[Inputs]
    bindings: dict[str, dict[str, Any]] = field(default_factory=dict)
    conditions: tuple[tuple[str, Sequence[str]], ...] = ()  # Of the enclosing `When` controls.

    def bind(
        self, kind: str, names: Sequence[str], role: str = "widget", **options: Any
    ) -> dict[str, str]:
        """A new widget's id. Its `role` says how the script hears from it."""
        key = f"{kind}-{'-'.join(names)}-{len(self.bindings)}"
        self.bindings[key] = {
            "kind": kind,
            "names": list(names),
            "role": role,
            "when": self.conditions,
            **options,
        }
        return {role: key}

    def box(self, widget: dict[str, str], label: str, unit: str, large: bool) -> Component:
        # A comma separates thousands in a large number, and decimals in a small one.
        return dmc.NumberInput(
            id=widget,
            debounce=True,
            clampBehavior="none",
            hideControls=True,
            size="xs",
            className="box large" if large else "box",
            thousandSeparator="," if large else None,
            allowedDecimalSeparators=["."] if large else [".", ","],
            rightSection="%" if unit == SHARE else None,
            rightSectionPointerEvents="none",
            **{"aria-label": f"{label}, {'percent' if unit == SHARE else unit}".strip(", ")},
        )


class Control(Protocol):
    def build(self, form: Form) -> Component: ...


def display_scale(about: About) -> float:
    return about.shown_as[0] if about.shown_as else 100 if about.unit == SHARE else 1


def _label(title: str, unit: str = "", tip: str = "") -> Component:
    needed = unit != SHARE and unit not in title.lower().split()
    shown = [html.Span(f" {unit}", className="unit")] if needed else []
    return html.Span(
        [html.Span(title, className="title"), *shown], className="label", title=tip or None
    )


def _row(*children: Component) -> Component:
    return html.Div(list(children), className="control-row")


def framed(names: Sequence[str], *children: Component, note: str = "") -> Component:
    """A control with its note, and a place for each of its inputs' messages."""
    notes = [html.P(note, className="note")] if note else []
    problems = [html.P(className="problem", role="alert", **data(problem=name)) for name in names]
    return html.Div([*children, *notes, *problems], className="control")


def data(**attributes: str) -> dict[str, Any]:
    return {f"data-{name}": value for name, value in attributes.items()}


def _slider(widget: dict[str, str], label: str, low: float, high: float, step: float) -> Component:
    return dmc.Slider(
        id=widget,
        min=low,
        max=high,
        step=step,
        label=None,
        size="sm",
        thumbSize=16,
        thumbLabel=label,
        updatemode="drag",
        **data(**widget),
    )


@dataclass(frozen=True)
class Slider:
    """A slider with a typed box, in display units. With `per`, it ends at `high` × that input."""

    name: str
    step: float = 1
    low: float | None = None
    high: float | None = None
    per: str | None = None
    inverse: bool = False  # Divide by `per` instead.
    explained: bool = False

    def build(self, form: Form) -> Component:
        about = form.inputs.about(self.name)
        scale = display_scale(about)
        low = about.low * scale if self.low is None else self.low
        high = about.high * scale if self.high is None else self.high
        optional = form.inputs.model_fields[self.name].default is None
        box = form.bind("number", [self.name], scale=scale, optional=optional)
        slider = form.bind(
            "number",
            [self.name],
            role="slider",
            scale=scale,
            per=self.per,
            inverse=self.inverse,
            reach=high,
        )
        unit = about.shown_as[1] if about.shown_as else about.unit
        source = f"{about.source}." if about.source else ""
        return framed(
            [self.name],
            _row(
                _label(about.title, unit, about.help),
                form.box(box, about.label, unit, about.high > 1000),
            ),
            _slider(slider, about.label, low, high, self.step),
            note=f"{about.help} {source}".strip() if self.explained else "",
        )


@dataclass(frozen=True)
class Total:
    """The sum of several inputs. Changing it keeps their proportions."""

    label: str
    names: Sequence[str]
    high: float
    per: str

    def build(self, form: Form) -> Component:
        unit = form.inputs.about(self.names[0]).unit
        box = form.box(form.bind("total", self.names), self.label, unit, True)
        slider = form.bind("total", self.names, role="slider", per=self.per, reach=self.high)
        return framed([], _row(_label(self.label, unit), box), _slider(slider, self.label, 0, 1, 1))


@dataclass(frozen=True)
class Range:
    """A floor and a ceiling on one slider, each typed as a share or as that share of `of`."""

    floor: str
    ceiling: str
    of: str
    high: float

    def build(self, form: Form) -> Component:
        names, unit = [self.floor, self.ceiling], form.inputs.about(self.of).unit
        abouts = [form.inputs.about(name) for name in names]
        rows = [
            _row(
                _label(about.title, tip=about.help),
                form.box(form.bind("number", [name], times=self.of), about.label, unit, True),
                form.box(form.bind("number", [name], scale=100), about.label, SHARE, False),
            )
            for name, about in zip(names, abouts, strict=True)
        ]
        widget = form.bind("range", names, role="slider", scale=100)
        slider = dmc.RangeSlider(
            id=widget,
            min=0,
            max=self.high,
            step=1,
            minRange=1,
            precision=6,
            label=None,
            size="sm",
            thumbSize=16,
            thumbFromLabel=abouts[0].label,
            thumbToLabel=abouts[1].label,
            updatemode="drag",
            **data(**widget),
        )
        return framed(names, *rows, slider)


@dataclass(frozen=True)
class Choice:
    name: str
    labelled: bool = True

    def build(self, form: Form) -> Component:
        about = form.inputs.about(self.name)
        options = dmc.SegmentedControl(
            id=form.bind("plain", [self.name]),
            data=[{"value": value, "label": label} for value, label in about.options.items()],
            value=form.inputs.model_fields[self.name].default,
            size="xs",
            fullWidth=True,
            **{"aria-label": about.label},
        )
        return framed(
            [self.name],
            html.Div([_label(about.label), options][not self.labelled :], className="choice"),
            note=about.help,
        )


@dataclass(frozen=True)
class Pick:
    """A list whose options come with each view."""

    name: str

    def build(self, form: Form) -> Component:
        label = form.inputs.about(self.name).label
        select = dmc.Select(
            id=form.bind("plain", [self.name]),
            data=[],
            size="xs",
            allowDeselect=False,
            **{"aria-label": label},
        )
        return html.Div([_label(label), select], className="pick")


@dataclass(frozen=True)
class Jump:
    """A button that scrolls to a card."""

    card: str
    label: str

    def build(self, form: Form) -> Component:
        return framed(
            [],
            html.Button(
                f"{self.label} ↓", className="button", **data(command="jump", card=self.card)
            ),
        )


@dataclass(frozen=True)
class Switch:
    name: str

    def build(self, form: Form) -> Component:
        widget = form.bind("plain", [self.name], role="toggle")
        label = form.inputs.about(self.name).label
        return framed([self.name], dmc.Switch(id=widget, label=label, size="xs"))


@dataclass(frozen=True)
class Text:
    name: str
    placeholder: str = ""

    def build(self, form: Form) -> Component:
        about = form.inputs.about(self.name)
        box = dmc.TextInput(
            id=form.bind("plain", [self.name]),
            debounce=True,
            size="xs",
            className="box text",
            placeholder=self.placeholder,
            **{"aria-label": about.label},
        )
        return framed([self.name], _row(_label(about.label), box), note=about.help)


@dataclass(frozen=True)
class Tool:
    """A number and a button, answered by the page's tool of this name."""

    name: str
    label: str
    button: str
    placeholder: str
    note: str

    def build(self, form: Form) -> Component:
        box = dmc.NumberInput(
            size="xs",
            className="box large",
            hideControls=True,
            thousandSeparator=",",
            allowedDecimalSeparators=["."],
            placeholder=self.placeholder,
            **{"aria-label": self.label},
        )
        button = html.Button(self.button, className="button", **data(command="tool"))
        row = html.Div(
            [_label(self.label), box, button], className="control-row", **data(tool=self.name)
        )
        return framed([self.name], row, note=self.note)


@dataclass(frozen=True)
class When:
    """Controls that show only while the input `name` has one of `values`."""

    name: str
    values: Sequence[str]
    controls: Sequence[Control]

    def build(self, form: Form) -> Component:
        inner = replace(form, conditions=(*form.conditions, (self.name, self.values)))
        built = [control.build(inner) for control in self.controls]
        return html.Div(built, **data(when=self.name, values=" ".join(self.values)))


@dataclass(frozen=True)
class Group:
    title: str
    controls: Sequence[Control]
    folded: bool = False
    note: str = ""

    def build(self, form: Form) -> Component:
        notes = [html.P(self.note, className="note")] if self.note else []
        body = [*notes, *(control.build(form) for control in self.controls)]
        return html.Details(
            [html.Summary(self.title), *body], open=not self.folded, className="group"
        )
