"""The installed `wildbounds` command. It makes the checkout's top-level imports work in a wheel."""

import sys
from pathlib import Path


def main() -> int:
    sys.path.insert(0, str(Path(__file__).parent))
    import cli

    return cli.main()
