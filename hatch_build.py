"""Builds the wheel with every module inside the package: see wildbounds/_prefix.py."""

import runpy
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class PrefixImports(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:

        self.folder, root = tempfile.TemporaryDirectory(), Path(self.root)
        moving = runpy.run_path(str(root / "wildbounds" / "_prefix.py"))
        for name in ("wildbounds", *moving["PACKAGES"], *moving["MODULES"]):
            for path in [*root.glob(f"{name}.py"), *root.glob(f"{name}/**/*.py")]:
                # The setting `sources` then puts it inside the package.
                target = path.relative_to(root).as_posix().removeprefix("wildbounds/")
                (copy := Path(self.folder.name, target)).parent.mkdir(parents=True, exist_ok=True)
                copy.write_text(
                    moving["prefixed"](path.read_text(encoding="utf-8")), encoding="utf-8"
                )
                build_data["force_include"][str(copy)] = target

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.folder.cleanup()
