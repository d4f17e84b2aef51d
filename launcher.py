"""The installed `wildbounds` command."""

from cli import main as _main


def main() -> int:
    """Run the command line with the process's arguments, and return its exit status."""
    return _main()
