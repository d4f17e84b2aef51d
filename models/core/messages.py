"""Labels and complaints: English text that can still be translated.

Models work in no language, so what they cache suits every reader. `components.text` translates a
`Message` when it is shown. Any other string is a user's own text, and is left as it is.
"""

from collections.abc import Iterable, Mapping
from copy import copy
from typing import Any

VALUE_WORDS: set[str] = set()


class Message(str):
    template: str
    plural: str
    values: Mapping[str, Any]
    context: str = ""
    on_page: str = ""  # A complaint as a page words it, if that differs. See `worded_for_page`.


def _message(template: str, plural: str, values: Mapping[str, Any]) -> Message:
    english = plural if plural and values["n"] != 1 else template
    message = Message(english.format_map(values))
    message.template, message.plural, message.values = template, plural, values
    return message


def N_(template: str, /, **values: Any) -> Message:
    """Mark text for translation. `values` fill its {placeholders}."""
    return _message(template, "", values)


def Nn_(singular: str, plural: str, /, n: float = 2, **values: Any) -> Message:
    """The same, for text whose form depends on the number `n`."""
    return _message(singular, plural, {"n": n, **values})


def Nc_(context: str, template: str, /, **values: Any) -> Message:
    """The same, for words that other languages translate otherwise in this `context`."""
    message = _message(template, "", values)
    message.context = context
    return message


def Nv_(value: str) -> str:
    """An input's value that is an English word. Files keep it so, and readers see it translated."""
    VALUE_WORDS.add(value)
    return value


def numeral(value: float, spec: str = ".12g") -> Message:
    """A number that takes the reader's decimal mark."""
    return _message(f"{{number:{spec}}}", "", {"number": value})


def labelled(label: str, fact: str) -> Message:
    return N_("{label}: {fact}", label=label, fact=fact)


def joined(parts: Iterable[str], separator: str = " ") -> Message:
    """As `str.join`, but each part can still be translated."""
    values = {f"_{i}": part for i, part in enumerate(parts)}
    return _message(separator.join(f"{{{name}}}" for name in values), "", values)


def worded_for_page(complaint: str, on_page: str) -> Message:
    """Give a complaint a second wording, for readers who never see an input's internal name."""
    message = copy(complaint) if isinstance(complaint, Message) else joined([complaint])
    message.on_page = on_page
    return message


def about_subject(label: str, complaint: str) -> Message:
    """Have a page put `label` before a complaint, unless the complaint quotes it already."""
    named = f"“{label}”" in complaint
    return worded_for_page(complaint, complaint if named else labelled(label, complaint))


def page_wording(complaint: str) -> str:
    """A complaint as a page words it."""
    return getattr(complaint, "on_page", "") or complaint


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    if isinstance(value, float):
        return numeral(value, ".0f" if value.is_integer() and abs(value) < 1e15 else "")
    shown = repr(value)
    return shown if len(shown) <= 40 else shown[:39] + "…"
