"""Places' names in a sentence."""

from collections.abc import Sequence

from components.text.language import listed, ngettext

MOST_NAMED = 4


def few_names(names: Sequence[str]) -> str:
    """List the names, or the first few of them and how many more there are."""
    if len(names) <= MOST_NAMED:
        return listed(names)
    shown = MOST_NAMED - 1
    return listed([*names[:shown], ngettext("{n} other", "{n} others", len(names) - shown)])
