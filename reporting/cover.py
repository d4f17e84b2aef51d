"""What a report's author chooses."""

from collections.abc import Iterator
from typing import Literal

from models.inputs import UNPRINTABLE, Inputs, choice, text

LONGEST = {"title": 200, "author": 200, "notes": 20_000}


class Cover(Inputs):
    title: str = text("", "Title", "", "text")
    author: str = text("", "Author", "", "text")
    notes: str = text("", "Notes", "", "text")
    paper: Literal["a4", "letter"] = choice("a4", "Paper", {"a4": "A4", "letter": "Letter"})
    address: str = text(
        "http://127.0.0.1:8050",
        "The dashboard's address",
        r"^https?://[A-Za-z0-9._:\[\]-]{1,260}$",
        "an address with no path, such as https://example.org",
    )

    def conflicts(self) -> Iterator[tuple[str, str]]:
        for name, most in LONGEST.items():
            if len(getattr(self, name)) > most:
                yield name, f"It can have {most:,} characters at most."

    def plain(self, name: str) -> str:
        """Text pasted from a word processor can hold control characters, which no file can."""
        return UNPRINTABLE.sub(" ", getattr(self, name)).strip()
