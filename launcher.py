"""The installed `wildbounds` command."""

from cli import main as _main


def main() -> int:
    return _main()
