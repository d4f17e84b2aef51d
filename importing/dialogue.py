"""The questions that an import asks its user, and the notes that it leaves."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from importing import cells
from models.core.messages import N_, joined, quoted

MOST_LISTED = 6


class Unreadable(Exception):
    """An error for a file that cannot be imported. Its argument says what is wrong, and where."""


class AnswerNeeded(Exception):
    """A signal that the import must stop until the user answers an open question."""


@dataclass(frozen=True)
class ImportChoice:
    """A choice that the user can make or change, such as which column holds the counts.

    Attributes:
        key: The name under which its answer is given.
        label: The question in words.
        options: The label of each possible answer. A choice with no options takes typed text.
        value: The answer in force, or None while the question is open.
    """

    key: str
    label: str
    options: Mapping[str, str]
    value: str | None


def listing(items: Iterable[str]) -> str:
    """Join the first six distinct items with commas, and say how many more there are."""
    found = list(dict.fromkeys(items))
    more = [N_("and {n:,} more", n=len(found) - MOST_LISTED)] if len(found) > MOST_LISTED else []
    return joined([*found[:MOST_LISTED], *more], ", ")


class Dialogue:
    """The user's answers so far, and the choices and notes that an import has gathered."""

    def __init__(self, answers: Mapping[str, str]) -> None:
        self.answers = {name.casefold(): value for name, value in answers.items()}
        self.choices: list[ImportChoice] = []
        self.notes: list[str] = []
        self.refusals: list[str] = []  # Why a question that had an answer is still open.

    def choose(
        self,
        key: str,
        label: str,
        options: Mapping[str, str],
        usual: str | None = None,
        wait: bool = False,
    ) -> str:
        """Record a choice, and return the user's answer to it, or else `usual`.

        If there is neither, it raises `AnswerNeeded`. With `wait` it returns "" instead, so that
        several questions can be put together at the next `ask`.
        """
        value = given = self.answers.get(key.casefold(), usual)
        if options and value is not None and value not in options:
            value = next(
                (
                    option
                    for option in options
                    if cells.key(value) in (cells.key(option), cells.key(options[option]))
                ),
                None,
            )
            if value is None and key.casefold() in self.answers:
                self.refuse_answer(
                    N_(
                        "{answer} is not among the choices, which are: {choices}.",
                        answer=quoted(given),
                        choices=listing(options.values()),
                    )
                )
        if all(choice.key != key for choice in self.choices):
            self.choices.append(ImportChoice(key, label, options, value))
        if not wait:
            self.ask()
        return value or ""

    def chosen(self, key: str) -> str | None:
        """Return the value of a choice that was already recorded, or None if it has none."""
        return next((choice.value for choice in self.choices if choice.key == key), None)

    def refuse_answer(self, reason: str) -> None:
        """Record why an answer that the user gave could not be used."""
        if reason not in self.refusals:
            self.refusals.append(reason)

    def ask(self) -> None:
        """Raise `AnswerNeeded` if any recorded choice is still open."""
        if any(choice.value is None for choice in self.choices):
            raise AnswerNeeded

    def note(self, text: str) -> None:
        """Add a note for the preview, unless it is there already."""
        if text not in self.notes:
            self.notes.append(text)
