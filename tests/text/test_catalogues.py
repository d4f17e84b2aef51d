"""Whether each .po file translates all the text, with the same placeholders."""

import re
from functools import cache
from string import Formatter

import pytest
from babel.messages import Catalog

from components.text.language import LOCALES, read_catalogue
from reporting import extraction

template = cache(extraction.template)
TRANSLATED = sorted(LOCALES.keys() - {"en"})


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def placeholders(text):
    try:
        return {(name, spec) for _, name, spec, _ in Formatter().parse(text) if name is not None}
    except ValueError:
        return None


def faults(wanted, catalogue):
    for source in filter(lambda message: message.id, wanted):
        own = catalogue.get(source.id, source.context)
        if own is None or own.fuzzy or not all(forms(own.string)):
            yield "missing", source.id
        elif any(
            placeholders(text) != placeholders(forms(source.id)[-1]) for text in forms(own.string)
        ):
            yield "placeholders", source.id
    yield from (("unused", m.id) for m in catalogue if m.id and not wanted.get(m.id, m.context))


@pytest.mark.parametrize("code", TRANSLATED)
def test_the_catalogue_is_whole(code):
    assert list(faults(template(), read_catalogue(code))) == [], "See docs/languages.md."


def test_no_sentence_is_the_same_in_two_languages():
    first, second = map(read_catalogue, TRANSLATED[:2])
    same = [m.string for m in first if m.id and m.string == second.get(m.id, m.context).string]
    words = {text: re.sub("{.*?}", "", forms(text)[0]).split() for text in same}
    assert [text for text in same if sum(map(str.isalpha, words[text])) > 5] == []


def test_each_kind_of_fault_is_found():
    wanted, catalogue = Catalog(), Catalog("fr")
    for text in ("absent", "empty", "fuzzy", "{a}", "{b:.1f}", "{c}", "{d} right"):
        wanted.add(text)
    pairs = {
        "empty": "",
        "{a}": "{x}",
        "{b:.1f}": "{b}",
        "{c}": "{c",
        "{d} right": "{d}",
        "old": "x",
    }
    for text, translation in pairs.items():
        catalogue.add(text, translation)
    catalogue.add("fuzzy", "x", flags=["fuzzy"])
    kinds = [kind for kind, _ in faults(wanted, catalogue)]
    assert kinds == ["missing"] * 3 + ["placeholders"] * 3 + ["unused"]
