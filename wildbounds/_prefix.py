"""Moves our modules inside this package, where a user's own `models.py` cannot hide them.

In a checkout they are top-level. The wheel has them moved, and a checkout moves them as they are
imported if any of them is hidden.
"""

import re
import sys
from importlib.machinery import FileFinder, SourceFileLoader
from importlib.util import find_spec
from pathlib import Path
from types import CodeType

PACKAGES = ("compat", "components", "importing", "models", "pages", "reporting")
MODULES = ("app", "cli", "launcher")
HERE = Path(__file__).resolve().parent


def prefixed(source: str) -> str:
    names = "|".join(PACKAGES + MODULES)
    source = re.sub(rf"(?m)^( *from )({names})\b(?=[\w.]* import )", r"\1wildbounds.\2", source)
    return re.sub(rf"(?m)^( *)import ({names})\b", r"\1from wildbounds import \2", source)


class _Loader(SourceFileLoader):
    def get_code(self, fullname: str) -> CodeType:
        return compile(prefixed(self.get_source(fullname) or ""), self.path, "exec")


def search_path(usual: list[str]) -> list[str]:
    """The package's `__path__`."""
    specs = (find_spec(name) for name in PACKAGES)
    ours = (
        spec and spec.origin and HERE.parent in Path(spec.origin).resolve().parents
        for spec in specs
    )
    if (HERE / "models").exists() or all(ours):
        return usual
    # Spelled as no other import would spell them, so that only these folders get the loader.
    root = str(HERE / "..")

    def finder(folder: str) -> FileFinder:
        if not folder.startswith(root):
            raise ImportError(folder)
        return FileFinder(folder, (_Loader, [".py"]))

    sys.path_hooks.insert(0, finder)
    return [str(HERE / ".." / HERE.name), root]
