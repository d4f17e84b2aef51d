"""The current language, which is set for each request, and the translation of text into it."""

import re
import string
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache, cached_property
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path
from typing import Any, Literal

from babel import Locale
from babel.lists import format_list
from babel.messages import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from babel.numbers import get_decimal_symbol, get_group_symbol

from models.core.messages import VALUE_WORDS, Message, Nc_

CATALOGUES = Path(__file__).parent / "locale"
# Each language on offer, and whose numbers and dates it follows.
LOCALES = {"en": "en_GB", "fr": "fr_FR", "es": "es_ES"}


@dataclass(frozen=True)
class Language:
    """A language on offer: its locale for numbers and dates, its translations and its code."""

    locale: Locale
    catalogue: NullTranslations
    code: str = "en"

    @cached_property
    def decimal(self) -> str:
        """The decimal mark."""
        return get_decimal_symbol(self.locale)

    @cached_property
    def group(self) -> str:
        """The thousands separator."""
        return get_group_symbol(self.locale)

    @cached_property
    def marks(self) -> dict[int, str]:
        """The table with which `str.translate` turns English number separators into local ones."""
        return {ord(","): self.group, ord("."): self.decimal}


def catalogue_path(code: str) -> Path:
    """Return the path of the .po file for a language code, such as "fr"."""
    return CATALOGUES / f"{code}.po"


def read_catalogue(code: str) -> Catalog:
    """Read the .po file for a language code, such as "fr"."""
    with catalogue_path(code).open("rb") as file:
        return read_po(file)


@cache
def language(code: str) -> Language:
    """Load the language with this code, or raise `ValueError` if it is not on offer.

    Its .po file is compiled on first use, so there is no .mo file to go stale.
    """
    if code not in LOCALES:
        raise ValueError(f"There is no language {code!r}: choose one of {', '.join(LOCALES)}.")
    if code == "en":
        return Language(Locale.parse(LOCALES[code]), NullTranslations())
    write_mo(compiled := BytesIO(), read_catalogue(code))
    compiled.seek(0)
    return Language(Locale.parse(LOCALES[code]), GNUTranslations(compiled), code)


current: ContextVar[Language] = ContextVar("language", default=language("en"))  # noqa: B039


@contextmanager
def speaking(chosen: Language) -> Iterator[None]:
    """Make `chosen` the current language for the length of a `with` block."""
    token = current.set(chosen)
    try:
        yield
    finally:
        current.reset(token)


def digits(value: float, spec: str) -> str:
    """Format a number as `format` does, with the current language's separators.

    Babel's own formatting is too slow for a large table.
    """
    return format(value, spec).translate(current.get().marks)


class _Filler(string.Formatter):
    """A formatter that translates the text, and localises the numbers, that fill placeholders."""

    def format_field(self, value: Any, format_spec: str) -> str:
        """Write one placeholder's value in the current language."""
        if isinstance(value, str):
            return say(value)
        number = digits(value, format_spec)
        return _("{number}%", number=number[:-1]) if number.endswith("%") else number


_filler = _Filler()


def undirected(text: str) -> str:
    """Strip Unicode's direction marks, since one in a name reverses the numbers after it."""
    return text if text.isascii() else re.sub("[\u202a-\u202e\u2066-\u2069]", "", text)


def _(template: str, /, **values: Any) -> str:
    """Translate a whole sentence or label, and put `values` in its {placeholders}."""
    return undirected(_filler.vformat(current.get().catalogue.gettext(template), (), values))


def ngettext(singular: str, plural: str, number: float, /, **values: Any) -> str:
    """Translate the singular or the plural template, as `number` requires. `number` fills {n}."""
    form = current.get().catalogue.ngettext(singular, plural, _whole(number))
    return undirected(_filler.vformat(form, (), {"n": digits(number, ",.12g")} | values))


def _whole(number: float) -> int:
    """Return a whole number, as gettext needs, that takes the same plural form as `number`."""
    if float(number).is_integer():
        return int(number)
    return 1 if current.get().locale.plural_form(number) == "one" else 2


def _value(text: str) -> str:
    """Translate a name that an example or an import gave, and leave a user's own text alone."""
    if text.startswith("Age ") and text[4:5].isdigit():
        return say(Nc_("template", "Age {name}", name=text[4:]))
    return _(text) if text in VALUE_WORDS else text


def say(text: str, names: Mapping[str, Any] | None = None) -> str:
    """Translate a `Message` into the current language. A user's own text is returned as it is.

    `names` override the values of the message's placeholders.
    """
    if not isinstance(text, Message):
        return _value(text) if isinstance(text, str) else text
    values = {
        key: names.get(key, say(value, names)) if names else value
        for key, value in text.values.items()
    }
    if text.plural:
        return ngettext(text.template, text.plural, values.pop("n"), **values)
    if text.context:
        template = current.get().catalogue.pgettext(text.context, text.template)
        return undirected(_filler.vformat(template, (), values))
    return _(text.template, **values)


def listed(items: Iterable[str], last: Literal["and", "or"] = "and") -> str:
    """Translate items and join them into a list such as "a, b and c"."""
    style: Any = "or" if last == "or" else "standard"
    return format_list([say(item) for item in items], style, current.get().locale)


def paragraph(*sentences: str | None) -> str:
    """Translate sentences and join them with spaces, skipping any that are empty."""
    return " ".join(say(sentence) for sentence in sentences if sentence)


def clauses(parts: Iterable[str]) -> str:
    """Join clauses with semicolons, which French sets off with a space."""
    return say(Nc_("between clauses", "; ")).join(parts)


def sentence(text: str) -> str:
    """Capitalise the first letter of a text."""
    return text[:1].upper() + text[1:]


def language_name(code: str) -> str:
    """Return a language's name in that language, so that its readers can find it."""
    return sentence(Locale.parse(code).get_language_name() or code)
