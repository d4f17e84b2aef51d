"""Print pip constraints that hold each requirement in pyproject.toml at its lower bound."""

import sys
import tomllib
from pathlib import Path

from packaging.requirements import Requirement


def lowest(requirement: Requirement) -> str:
    """Return the constraint `name==version` for a requirement's lower bound, which it must have."""
    for clause in requirement.specifier:
        if clause.operator == ">=":
            return f"{requirement.name}=={clause.version}"
    sys.exit(f"Give {requirement.name} a lower bound, with >=, in pyproject.toml.")


if __name__ == "__main__":
    settings = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
    for line in settings["build-system"]["requires"] + settings["project"]["dependencies"]:
        print(lowest(Requirement(line)))
