"""Where the released names of the importer and the sheets are now."""

_READERS = ("goat_tables", "growth", "life_tables", "removals", "series", "stocks")
LOOK_IN = {f"importing.{name}": "compat.importers" for name in _READERS} | {
    "models.core.sheets": "models.culling.sheet models.goats.sheet"
}
