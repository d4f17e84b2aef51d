"""A script that prints a workbook's cells as JSON, in its own process with its memory capped.

A tiny file can claim billions of cells, and the reader would abort the process that opened it.
"""

import io
import json
import os
import sys
from contextlib import suppress
from importlib import import_module
from typing import Any

from python_calamine import CalamineWorkbook

MEMORY_BYTES = 1_000_000_000
TOO_LARGE, DAMAGED = 3, 4


def _rows(sheet: Any, content: bytes) -> Any:
    try:
        return sheet.to_python(skip_empty_area=False) if sheet.end else []
    except (KeyboardInterrupt, MemoryError):
        raise
    except BaseException:  # The reader's panics are no `Exception`.
        return import_module("overflows").plain_rows(content, sheet.name)


def _sheet(sheet: Any, flaws: Any, content: bytes) -> dict[str, Any]:
    return {
        "rows": _rows(sheet, content),
        "errors": [[*place, text] for place, text in flaws.errors.items()],
        "merged": flaws.merged or sheet.merged_cell_ranges or [],
    }


def main(most_cells: int) -> int:
    """Print the workbook on standard input as JSON, and return 0, `TOO_LARGE` or `DAMAGED`."""
    with suppress(ImportError, ValueError):  # Not every system can cap memory.
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    sheets: dict[str, Any] = {}
    try:
        content = sys.stdin.buffer.read()
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for name in book.sheet_names:
            sheets[name] = book.get_sheet_by_name(name)
            last_row, last_column = sheets[name].end or (-1, -1)
            most_cells -= (last_row + 1) * (last_column + 1)
            if most_cells < 0:
                return TOO_LARGE
        # From this file's own folder, since the whole package takes seconds to load.
        flaws = import_module("flaws").flaws_of(content)
        sheets = {name: _sheet(sheet, flaws[name], content) for name, sheet in sheets.items()}
    except Exception as error:
        return TOO_LARGE if "limit exceeded" in str(error) else DAMAGED
    json.dump(sheets, sys.stdout, default=str)
    return 0


if __name__ == "__main__":
    sys.path.append(os.path.dirname(__file__))
    sys.exit(main(int(sys.argv[1])))
