"""The page speaks to the person at the sliders; a report, to a reader who never saw them.

So while a report is written, each English template is reworded, and then translated, before any
user's text is put in. The .po files hold both wordings.
"""

import re
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import cache
from gettext import NullTranslations

from components.text.language import current, speaking

REWORDINGS = (
    (r" until you enter your own|: enter your own(?=\.)", ""),
    (r"enter that year's count before you act", "that year's count is needed first"),
    (r"^Measures that you allow", "Measures allowed"),
    (r"^Now set the fewest and the most animals that you accept", "No limits have been set yet"),
    (r"\bmake-up you want\b", "make-up wanted"),
    (r"\bYour proposed\b", "The alternative fixed"),
    (r"^Try your own", "Try another"),
    (r" Enter your own in the table\.| The verdict above says why\.", ""),
    (r"(?<=\.) Change some inputs.*|^Change some inputs.*|^To see how near an option.*", ""),
    (r", under “My data”", " in the appendix"),
    (r": enter a new count", ", and a new count is needed"),
    (r"\benter (the new numbers|that count here)", r"use \1"),
    (r"\bbefore you (act|rely on this)", "first"),
    (r"\b([Tt]he|[Aa]s) (most|best) you can do\b", r"\1 \2 that can be done"),
    (r"\bthan you can do\b", "than is possible"),
    (r"\bthan you can remove\b", "than can be removed"),
    (r"\bYour (programme (is|uses))", r"The fixed \1"),
    (r"\bthe most you can\b", "as many as possible"),
    (r"\bMost you can remove\b", "Most that can be removed"),
    (r"\bwhatever you do\b", "whatever is done"),
    (r"\bas you ask\b", "as required"),
    (r"\bYou asked for\b", "The requirement is"),
    (r"\bYou ask for\b", "Required"),
    (r"\bHow sure do you need to be\?", "Confidence required"),
    (r"\byou do not allow\b", "is not allowed"),
    (r"\byou allow\b", "is allowed"),
    (r"\byou can hold\b", "can be held"),
    (r"\bwhat you propose\b", "the other quota"),
    (r"\bBirds you dose\b", "Birds dosed"),
    (r"\bBirds you trap\b", "Birds trapped"),
    (r"\bYou counted\b", "The count was"),
    (r"\bYou pay\b", "It pays"),
    (r"\bnot for you\b", "not for this case"),
    (r"\bthe number you count\b", "the number counted"),
    (r"\bUntil you set (it|one)\b", "Unless it is set"),
    (r"\bMy choice this year\b", "A chosen first year"),
    (r"\bYour (quota|programme)\b", r"A fixed \1"),
    (r"\byour (quota|programme)\b", r"the fixed \1"),
    (r"\byour own\b", "local"),
    (r"\bYour\b", "The"),
    (r"\byour\b", "the"),
)


@cache
def impersonal(template: str) -> str:
    for pattern, wording in REWORDINGS:
        template = re.sub(pattern, wording, template)
    return template


class _Impersonal(NullTranslations):
    def __init__(self, usual: NullTranslations) -> None:
        super().__init__()
        self.usual = usual

    def gettext(self, message: str) -> str:
        reworded = impersonal(message)
        return reworded and self.usual.gettext(reworded)

    def pgettext(self, context: str, message: str) -> str:
        return self.usual.pgettext(context, message)

    def ngettext(self, msgid1: str, msgid2: str, n: int) -> str:
        return self.usual.ngettext(impersonal(msgid1), impersonal(msgid2), n)


def for_a_reader() -> AbstractContextManager[None]:
    return speaking(replace(current.get(), catalogue=_Impersonal(current.get().catalogue)))
