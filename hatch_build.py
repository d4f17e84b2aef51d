"""Builds the wheel with every module inside the package `wildbounds`.

In a checkout `models` and `pages` are top-level names. Installed, those would collide with a
user's own, so their imports get the package's prefix.
"""

import re
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

OWN = (
    "app",
    "cli",
    "launcher",
    "compat",
    "components",
    "importing",
    "models",
    "pages",
    "reporting",
)
NAMES = "|".join(OWN)


def prefixed(source: str) -> str:
    source = re.sub(
        rf"^( *from )({NAMES})\b(?=[\w.]* import )", r"\1wildbounds.\2", source, flags=re.M
    )
    return re.sub(rf"^( *)import ({NAMES})\b", r"\1from wildbounds import \2", source, flags=re.M)


class PrefixImports(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        self.folder, root = tempfile.TemporaryDirectory(), Path(self.root)
        for name in ("wildbounds", *OWN):
            for path in [*root.glob(f"{name}.py"), *root.glob(f"{name}/**/*.py")]:
                target = "wildbounds/" + path.relative_to(root).as_posix().removeprefix(
                    "wildbounds/"
                )
                (copy := Path(self.folder.name, target)).parent.mkdir(parents=True, exist_ok=True)
                copy.write_text(prefixed(path.read_text(encoding="utf-8")), encoding="utf-8")
                build_data["force_include"][str(copy)] = target

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        if version != "editable":
            self.folder.cleanup()
