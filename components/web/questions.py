"""Inputs that stand in the way of an answer, and the buttons that settle them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from dash.development.base_component import Component

from components.controls import bindings
from components.controls.buttons import button
from components.controls.draft import Draft
from components.controls.state import keyed_controls, sheet_of
from components.controls.typed import choices_for, complaint, spellings, unmistakably
from components.text.language import _, ngettext, paragraph, say
from components.views import form
from components.views.examples import example_places, without_examples
from components.views.page import AnyPage
from models.core.messages import labelled


@dataclass(frozen=True)
class Question:
    """A question about a typed number, with a button for each possible answer.

    `cells` has the question for each table cell that it concerns, by "input.row.column".
    """

    text: str
    answers: list[Component]
    cells: dict[str, str] = field(default_factory=dict)


def _about_box(page: AnyPage, draft: Draft, widget: str, text: str) -> Question:
    key, _slash, part = widget.partition("/")
    control = keyed_controls(page)[key]
    label = (
        getattr(control, "label", "")
        or page.model.inputs.about(bindings.set_by(control, part)[0]).label
    )
    answers = [
        button(unmistakably(number), edit={"kind": "widget", "widget": widget, "value": number})
        for number in choices_for(text)
    ]
    drop = button(_("Keep the earlier number"), edit={"kind": "drop_text", "box": widget})
    return Question(say(labelled(say(label, draft.inputs), complaint(text))), [*answers, drop])


def _about_grids(page: AnyPage, draft: Draft) -> Iterator[Question]:
    for key, control in keyed_controls(page).items():
        if not isinstance(control, form.Grid):
            continue
        if not (unclear := sheet_of(page, control, draft).unclear()):
            continue
        row, _column, text = next(iter(unclear.values()))
        more = ngettext(
            "The answer holds for {n} more cell like it.",
            "The answer holds for {n} more cells like it.",
            len(unclear) - 1,
        )
        asked = say(labelled(_("Row {row}", row=str(row + 1)), complaint(text)))
        edit = {"kind": "clarify", "grid": f"{key}/grid"}
        yield Question(
            paragraph(asked, more if len(unclear) > 1 else ""),
            [
                button(unmistakably(number), edit=edit | {"thousands": bool(larger)})
                for larger, number in enumerate(spellings(text))
            ],
            {place: complaint(cell[2]) for place, cell in unclear.items()},
        )


def first_question(page: AnyPage, draft: Draft) -> Question | None:
    """Return the question about the first typed number that is unclear, or None."""
    for widget, text in draft.unread.items():
        return _about_box(page, draft, widget, text)
    return next(_about_grids(page, draft), None)


def mending_buttons(
    page: AnyPage, draft: Draft, problems: Mapping[str, str]
) -> Iterator[Component]:
    """Yield a button that drops the made-up years, if a refused table mixes them with real ones."""
    places = example_places(page, draft.inputs)
    for key, control in keyed_controls(page).items():
        if not (isinstance(control, form.Grid) and "history" in control.names):
            continue
        refused, made_up = (
            any(p.startswith("history") for p in each) for each in (problems, places)
        )
        if refused and made_up and without_examples(draft.inputs["history"], places):
            edit = {"kind": "drop_examples", "grid": f"{key}/grid"}
            yield button(_("Remove the made-up numbers"), edit=edit)
