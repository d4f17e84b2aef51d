"""Markdown files in the reader's language. Each paragraph, table or formula is one message."""

import re
from pathlib import Path

from components.text.language import current


def passages(path: Path) -> list[str]:
    """Read a Markdown file as a list of messages: one for each paragraph, table or formula."""
    blocks = path.read_text(encoding="utf-8").strip().split("\n\n")
    # Unwrapped, so that rewrapping the English leaves its translations in force.
    return [re.sub(r"\n(?![-|]|    )\s*", " ", block) for block in blocks]


def translated(path: Path) -> str:
    """Read a Markdown file, translated into the current language."""
    return "\n\n".join(map(current.get().catalogue.gettext, passages(path)))
