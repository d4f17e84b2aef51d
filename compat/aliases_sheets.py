"""Where the released names of the importer and the sheets are now."""

_READERS = ("growth", "life_tables", "removals", "series", "stocks")
LOOK_IN = {f"importing.{name}": "compat.importers" for name in _READERS} | {
    "importing.goat_tables": "importing.tables_by_sex compat.importers",
    "models.core.sheets": "models.culling.sheet models.goats.sheet",
}
RENAMED = {
    "importing.decimals": {"by_size": "marks_by_size", "shrunk": "missing_thousands"},
    "importing.life_columns": {
        "glance": "plain_numbers",
        "note_rest": "note_rows_left_out",
        "worked_out": "derived_columns",
    },
}
