"""Labels and complaints: English text that can still be translated.

Models work in no language, so what they cache suits every reader. `components.text` translates a
`Message` when it is shown. Any other string is a user's own text, and is left as it is.
"""

from collections.abc import Iterable, Mapping
from copy import copy
from typing import Any

VALUE_WORDS: set[str] = set()


class Message(str):
    """English text that keeps its template and values, so that it can be translated later."""

    template: str
    plural: str
    values: Mapping[str, Any]
    context: str = ""
    on_page: str = ""  # The wording for a page, where that differs. See `worded_for_page`.


def _message(template: str, plural: str, values: Mapping[str, Any]) -> Message:
    english = plural if plural and values["n"] != 1 else template
    message = Message(english.format_map(values))
    message.template, message.plural, message.values = template, plural, values
    return message


def N_(template: str, /, **values: Any) -> Message:
    """Mark text for translation. `values` fill its {placeholders}."""
    return _message(template, "", values)


def Nn_(singular: str, plural: str, /, n: float = 2, **values: Any) -> Message:
    """Mark text for translation whose form, singular or plural, depends on the number `n`."""
    return _message(singular, plural, {"n": n, **values})


def Nc_(context: str, template: str, /, **values: Any) -> Message:
    """Mark text for translation whose words are translated differently in this `context`."""
    message = _message(template, "", values)
    message.context = context
    return message


def Nv_(value: str) -> str:
    """Mark an input's value that is an English word. Files keep the word; pages translate it."""
    VALUE_WORDS.add(value)
    return value


def numeral(value: float, spec: str = ".12g") -> Message:
    """Format a number by `spec`, as text that takes the reader's decimal mark when it is shown."""
    return _message(f"{{number:{spec}}}", "", {"number": value})


def labelled(label: str, fact: str) -> Message:
    """Return "label: fact", with the punctuation of the reader's language."""
    return N_("{label}: {fact}", label=label, fact=fact)


def joined(parts: Iterable[str], separator: str = " ") -> Message:
    """Join texts as `str.join` does, so that each part can still be translated."""
    values = {f"_{i}": part for i, part in enumerate(parts)}
    return _message(separator.join(f"{{{name}}}" for name in values), "", values)


def worded_for_page(complaint: str, on_page: str) -> Message:
    """Give a complaint a second wording, for readers who never see an input's internal name."""
    message = copy(complaint) if isinstance(complaint, Message) else joined([complaint])
    message.on_page = on_page
    return message


def about_subject(label: str, complaint: str) -> Message:
    """Give a complaint a wording for pages that starts with `label`, unless it quotes the label."""
    named = f"“{label}”" in complaint
    return worded_for_page(complaint, complaint if named else labelled(label, complaint))


def page_wording(complaint: str) -> str:
    """Return a complaint's wording for pages, or the complaint itself if it has no other."""
    return getattr(complaint, "on_page", "") or complaint


def quoted(value: object) -> str:
    """Return a user's value as a message shows it: text in quotes, cut to 40 characters."""
    if isinstance(value, float):
        return numeral(value, ".0f" if value.is_integer() and abs(value) < 1e15 else "")
    shown = repr(value)
    return shown if len(shown) <= 40 else shown[:39] + "…"
