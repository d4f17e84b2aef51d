"""How large a scenario's text may be. These limits are checked before it is parsed."""

MAX_FILE_BYTES = 4_000_000
LONGEST_LINK, MOST_LINK_PARAMETERS = 1_000_000, 1000
# Parsed, an empty list takes 20 times its bytes. The fullest scenario has under 30,000 lists.
MOST_LISTS = 100_000


def holds_too_many_lists(json_text: bytes, most: int = MOST_LISTS) -> bool:
    """Return whether JSON has over `most` lists and objects, going by its brackets."""
    return json_text.count(b"[") + json_text.count(b"{") > most
