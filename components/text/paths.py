"""Addresses on this site, which may be served under a path such as /wildlife."""

import os
import re

from components.text.language import current


def prefix() -> str:
    """Return the path under which the site is served, with no final slash: "" at the root."""
    given = os.environ.get("WILDBOUNDS_PREFIX", "").strip("/")
    if not re.fullmatch(r"([\w~-][\w.~-]*(/|$))*", given, re.ASCII):
        raise ValueError(f"WILDBOUNDS_PREFIX must be a path such as /wildlife, not {given!r}.")
    return f"/{given}" if given else ""


def on_site(path: str) -> str:
    """Put the site's prefix before a path that starts with a slash."""
    return prefix() + path


def without_prefix(path: str) -> str:
    """Remove the site's prefix from a path, if the path has it."""
    own = prefix()
    return path[len(own) :] or "/" if f"{path}/".startswith(f"{own}/") else path


def with_language(link: str) -> str:
    """Add the current language to a link's query, unless that language is English."""
    if (code := current.get().code) == "en":
        return link
    head, mark, fragment = link.partition("#")
    return f"{head}{'&' if '?' in head else '?'}lang={code}{mark}{fragment}"
