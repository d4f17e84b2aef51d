"""Keeps neighbours and outlines with their districts while the table of districts is edited."""

from collections.abc import Mapping, Sequence
from typing import Any

from models.districts import example

Values = Mapping[str, Any]
LONGEST_NAME = 40


def _is_sound(name: str, names: Sequence[str]) -> bool:
    """Tell whether a name can stand for one district among `names`."""
    alike = [other for other in names if other.strip().casefold() == name.strip().casefold()]
    return 0 < len(name) <= LONGEST_NAME and len(alike) == 1


def _left_behind(values: Values, names: Sequence[str]) -> list[str]:
    """List the one name, if there is just one, that has neighbours or an outline but no row."""
    paired = {name for pair in values["neighbours"] for name in pair if name} - {*names}
    found = paired or {name for name, _text in values["outlines"]} - {*names}
    return list(found) if len(found) == 1 else []


def _moves(before: Values, old: Sequence[str], new: Sequence[str]) -> dict[str, str | None]:
    """Map each name that has left the table to its new one, or to None if its row has gone."""
    changed = [(was, now) for was, now in zip(old, new, strict=False) if was != now]
    if len(old) != len(new) or len(changed) != 1:
        unsound = len(new) < len(old) and not all(_is_sound(name, old) for name in old)
        return dict.fromkeys({*old, *(_left_behind(before, old) if unsound else ())} - {*new, ""})
    # A name may be blank or repeated on its way to the new one. What it had waits meanwhile.
    ((was, now),) = changed
    owners = [was] if _is_sound(was, old) else _left_behind(before, old)
    return {owner: now for owner in owners if owner != now} if _is_sound(now, new) else {}


def following_names(before: Values, after: Values) -> dict[str, Any]:
    """Return the neighbours, outlines and open district after districts are renamed or removed.

    The example's made-up neighbours and outlines never pass to a name that the user typed.
    """
    old, new = ([str(row[0]) for row in values["districts"]] for values in (before, after))
    if old == new or not (moves := _moves(before, old, new)):
        return {}
    kept = example.kept_for(new, {})
    lost_pairs = {*example.NEIGHBOURS} - {*kept["neighbours"]}
    lost_outlines = {*example.OUTLINES} - {*kept["outlines"]}
    pairs = (pair for pair in after["neighbours"] if tuple(pair) not in lost_pairs)
    outlines = [pair for pair in after["outlines"] if tuple(pair) not in lost_outlines]
    # If the new name has an outline already, as after a misspelling is put right, that one stays.
    drawn = {name for name, _text in outlines}
    outlines = [pair for pair in outlines if moves.get(pair[0]) not in drawn]
    moved = {
        "neighbours": [[moves.get(name, name) for name in pair] for pair in pairs],
        "outlines": [[moves.get(name, name), text] for name, text in outlines],
    }
    opened = moves.get(after["map_place"], after["map_place"]) or ""
    present = {key: [row for row in rows if None not in row] for key, rows in moved.items()}
    return present | {"map_place": opened}
