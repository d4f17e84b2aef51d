"""Where the released names of `reporting.voice` and `components.text` are now."""

LOOK_IN: dict[str, str] = {"reporting.voice": "compat.voice"}
RENAMED: dict[str, dict[str, str]] = {
    "components.text.chance": {"button": "remedy_button", "offer": "remedies_intro"},
    "components.text.headline": {"broken": "breach_clause"},
    "components.text.progress": {"standing": "checkpoint_sentence"},
}
