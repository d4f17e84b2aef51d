"""The reader's language, which is set for each request, and text in it."""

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
    locale: Locale
    catalogue: NullTranslations
    code: str = "en"

    @cached_property
    def decimal(self) -> str:
        return get_decimal_symbol(self.locale)

    @cached_property
    def group(self) -> str:
        return get_group_symbol(self.locale)

    @cached_property
    def marks(self) -> dict[int, str]:
        return {ord(","): self.group, ord("."): self.decimal}


def catalogue_path(code: str) -> Path:
    return CATALOGUES / f"{code}.po"


def read_catalogue(code: str) -> Catalog:
    with catalogue_path(code).open("rb") as file:
        return read_po(file)


@cache
def language(code: str) -> Language:
    """The .po file is compiled as it is first needed, so there is no .mo file to go stale."""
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
    token = current.set(chosen)
    try:
        yield
    finally:
        current.reset(token)


def digits(value: float, spec: str) -> str:
    """As `format`, with the language's marks. Babel's own is too slow for a large table."""
    return format(value, spec).translate(current.get().marks)


class _Filler(string.Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, str):
            return say(value)
        number = digits(value, format_spec)
        return _("{number}%", number=number[:-1]) if number.endswith("%") else number


_filler = _Filler()


def undirected(text: str) -> str:
    """Without the marks that set a direction, since one in a name reverses the numbers after it."""
    return text if text.isascii() else re.sub("[\u202a-\u202e\u2066-\u2069]", "", text)


def _(template: str, /, **values: Any) -> str:
    """A whole sentence or label, translated, with `values` in its {placeholders}."""
    return undirected(_filler.vformat(current.get().catalogue.gettext(template), (), values))


def ngettext(singular: str, plural: str, number: float, /, **values: Any) -> str:
    """The form for `number`, which fills {n}."""
    form = current.get().catalogue.ngettext(singular, plural, _whole(number))
    return undirected(_filler.vformat(form, (), {"n": digits(number, ",.12g")} | values))


def _whole(number: float) -> int:
    """gettext takes only whole numbers. Whether 1.5 is plural depends on the language."""
    if float(number).is_integer():
        return int(number)
    return 1 if current.get().locale.plural_form(number) == "one" else 2


def _value(text: str) -> str:
    """A user's text is left alone, but for the names that an example or an import gave."""
    if text.startswith("Age ") and text[4:5].isdigit():
        return say(Nc_("template", "Age {name}", name=text[4:]))
    return _(text) if text in VALUE_WORDS else text


def say(text: str, names: Mapping[str, Any] | None = None) -> str:
    """A model's `Message` in the reader's language; `names` overrule its placeholders' values."""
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
    style: Any = "or" if last == "or" else "standard"
    return format_list([say(item) for item in items], style, current.get().locale)


def paragraph(*sentences: str | None) -> str:
    return " ".join(say(sentence) for sentence in sentences if sentence)


def clauses(parts: Iterable[str]) -> str:
    """Parted by semicolons, which French sets off with a space."""
    return say(Nc_("between clauses", "; ")).join(parts)


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def language_name(code: str) -> str:
    """In that language, so that its readers find it."""
    return sentence(Locale.parse(code).get_language_name() or code)
