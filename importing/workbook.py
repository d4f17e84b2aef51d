"""Prints a workbook's cells as JSON. It runs as its own process, with its memory capped.

A tiny file can claim billions of cells, and the reader would abort the process that opened it.
"""

import io
import json
import sys
from contextlib import suppress

from python_calamine import CalamineWorkbook

MEMORY_BYTES = 1_000_000_000
TOO_LARGE, DAMAGED = 3, 4


def main(most_cells: int) -> int:
    with suppress(ImportError, ValueError):  # Not every system can cap memory.
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    sheets = {}
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
        for name in book.sheet_names:
            sheet = book.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (-1, -1)
            most_cells -= (last_row + 1) * (last_column + 1)
            if most_cells < 0:
                return TOO_LARGE
            sheets[name] = sheet.to_python(skip_empty_area=False) if sheet.end else []
    except Exception as error:
        return TOO_LARGE if "limit exceeded" in str(error) else DAMAGED
    json.dump(sheets, sys.stdout, default=str)
    return 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1])))
