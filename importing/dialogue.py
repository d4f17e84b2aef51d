"""What an import asks of its user, and what it tells."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from importing import cells
from models.core.messages import N_, joined, quoted

MOST_LISTED = 6


class Unreadable(Exception):
    """What is wrong with the file, and where."""


class AnswerNeeded(Exception):
    """The last choice has no answer yet."""


@dataclass(frozen=True)
class ImportChoice:
    """With no `options` it takes typed text. `value` is None while it is an open question."""

    key: str
    label: str
    options: Mapping[str, str]
    value: str | None


def listing(items: Iterable[str]) -> str:
    """The first few, for a note."""
    found = list(dict.fromkeys(items))
    more = [N_("and {n:,} more", n=len(found) - MOST_LISTED)] if len(found) > MOST_LISTED else []
    return joined([*found[:MOST_LISTED], *more], ", ")


class Dialogue:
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
        """The user's answer, or else `usual`.

        With neither it asks: now, or with `wait` at `ask`.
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
        """The value of a choice that was already put, if it has one."""
        return next((choice.value for choice in self.choices if choice.key == key), None)

    def refuse_answer(self, reason: str) -> None:
        if reason not in self.refusals:
            self.refusals.append(reason)

    def ask(self) -> None:
        if any(choice.value is None for choice in self.choices):
            raise AnswerNeeded

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)
