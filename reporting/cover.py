"""The choices that a report's author makes."""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from typing import Literal

from components.text.language import LOCALES, current, language, language_name, speaking
from models.core.inputs import UNPRINTABLE, Inputs, choice, text
from models.core.messages import N_
from models.core.table_inputs import must_be, one_of
from models.core.user_text import visible

LONGEST = {"title": 200, "author": 200, "notes": 20_000}


class Cover(Inputs):
    """A report's title, author, notes, paper, appendix and language, and its links' address."""

    title: str = text("", N_("Title"), "", N_("text"))
    author: str = text("", N_("Author"), "", N_("text"))
    notes: str = text("", N_("Notes"), "", N_("text"))
    paper: Literal["a4", "letter"] = choice(
        "a4", N_("Paper"), {"a4": N_("A4"), "letter": N_("Letter")}
    )
    appendix: Literal["short", "full"] = choice(
        "short", N_("Appendix"), {"short": N_("Short"), "full": N_("With every figure")}
    )
    lang: str = choice("", N_("Language"), {code: language_name(code) for code in LOCALES})
    address: str = text(
        "http://127.0.0.1:8050",
        N_("The dashboard's address"),
        r"^https?://[A-Za-z0-9._:\[\]-]{1,260}(/[A-Za-z0-9._~-]{1,100}){0,10}$",
        N_("an address such as https://example.org or https://example.org/wildlife"),
    )

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """Yield a field's name and a reason for an unknown language, or a text that is too long."""
        if self.lang and self.lang not in LOCALES:
            yield "lang", must_be(N_("“{label}”", label=N_("Language")), one_of(LOCALES), self.lang)
        for name, most in LONGEST.items():
            if len(getattr(self, name)) > most:
                yield name, N_("It can have {most:,} characters at most.", most=most)

    def in_its_language(self) -> AbstractContextManager[None]:
        """Return a context in which the chosen language, or else the current one, is in force."""
        return speaking(language(self.lang) if self.lang else current.get())

    def plain(self, name: str) -> str:
        """Return a text field without the control characters that pasted text can hold."""
        return visible(UNPRINTABLE.sub(" ", getattr(self, name))).strip()
