"""Loads our modules as `wildbounds.models` and so on, where a user's `models.py` cannot hide them.

Our sources import each other by the top-level names that they have in a checkout. The import hook
here adds the prefix as each is loaded. It is used in an installed package, and in a checkout whose
top-level names the user's own modules have taken. It does not reach `wildbounds/__init__.py`, which
must therefore import only from `wildbounds`.
"""

import hashlib
import marshal
import os
import re
import sys
from contextlib import suppress
from importlib.machinery import FileFinder, SourceFileLoader
from importlib.util import find_spec
from pathlib import Path
from types import CodeType

from platformdirs import user_cache_path

PACKAGES = ("compat", "components", "importing", "models", "pages", "reporting")
MODULES = ("app", "cli", "launcher")
HERE = Path(__file__).resolve().parent
# The folder that holds those packages and modules: this one, or else the root of a checkout.
SOURCES = HERE if (HERE / "models" / "__init__.py").exists() else HERE / ".."
BYTECODE = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("wildbounds"), "bytecode")


def prefixed(source: str) -> str:
    """Return Python source in which each import of one of our modules starts with `wildbounds`."""
    names = "|".join(PACKAGES + MODULES)
    source = re.sub(rf"(?m)^( *from )({names})\b(?=[\w.]* import )", r"\1wildbounds.\2", source)
    return re.sub(rf"(?m)^( *)import ({names})\b", r"\1from wildbounds import \2", source)


class _PrefixingLoader(SourceFileLoader):
    def get_code(self, fullname: str) -> CodeType:
        """Return a module's code, with its imports prefixed.

        `__pycache__` has the code without the prefix, and may be read-only, so the cache is ours.
        """
        source = prefixed(self.get_source(fullname) or "")
        key = hashlib.sha256(ascii((sys.version, sys.flags.optimize, self.path, source)).encode())
        cached = str(BYTECODE / key.hexdigest()[:32])
        with suppress(OSError, EOFError, ValueError):
            return marshal.loads(self.get_data(cached))
        code = compile(source, self.path, "exec", dont_inherit=True)
        self.set_data(cached, marshal.dumps(code))  # Atomic, and silent if it cannot write.
        return code


def _prefixing_finder(folder: str) -> FileFinder:
    """Claim the folders that are reached through this one, as an entry of `sys.path_hooks`."""
    if not (Path(folder).is_relative_to(HERE) and Path(folder).is_dir()):
        raise ImportError(folder)
    return FileFinder(folder, (_PrefixingLoader, [".py"]))


def _is_top_level(package: str) -> bool:
    """Return whether `import package` gives our package of that name."""
    origin = getattr(find_spec(package), "origin", None)
    return bool(origin and Path(origin).resolve() == SOURCES.resolve() / package / "__init__.py")


def search_path(usual: list[str]) -> list[str]:
    """Return the `__path__` of `wildbounds`, and install the import hook if it is needed.

    A process that has loaded our `models` as a top-level package, as `python app.py` does, keeps
    it. A second copy would give an outside model a base class that the server does not know.
    """
    if all(map(_is_top_level, ["models"] if "models" in sys.modules else PACKAGES)):
        return usual
    sys.path_hooks.insert(0, _prefixing_finder)
    sys.path_importer_cache.pop(str(HERE), None)  # The usual finder, which found this module.
    return list(dict.fromkeys([str(HERE), str(SOURCES)]))
