"""Checks an SVG plot from outside, so that it can pull in no file or address."""

import base64
import re
import struct

from lxml import etree

from models.core.inputs import InputError

MOST_BYTES, MOST_ELEMENTS, MOST_PIXELS = 3_000_000, 30_000, 8_000_000
SIZES = {("800", "460"), ("800", "560")}  # In a report, and alone.
SVG = "{http://www.w3.org/2000/svg}"
PLAIN = {"svg", "g", "defs", "rect", "path", "line", "circle", "text", "tspan", "image", "stop"}
REFERRED = {"clipPath", "pattern", "linearGradient"}
PNG = "data:image/png;base64,"
LOCAL_URL = re.compile(r"""url\(["']?#[\w.:-]+["']?\)""")


def _refuse(reason: str) -> InputError:
    return InputError({"image": f"A plot was refused: {reason}."})


def _pixels(address: str) -> int:
    try:
        header = base64.b64decode(address[len(PNG) :][:32], validate=True)
        signature, width, height = struct.unpack(">16sII", header)
    except (ValueError, struct.error):
        signature = b""
    if not address.startswith(PNG) or signature != b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR":
        raise _refuse("it refers to something outside itself")
    return int(width * height)


def _check(element: etree._Element) -> int:
    """Refuse an element that a plot would not hold, or return how many pixels it embeds."""
    tag, pixels = str(element.tag).removeprefix(SVG), 0
    if tag not in PLAIN | REFERRED:
        raise _refuse(f"it holds an element, {tag[-30:]}, that plots do not use")
    # A definition that uses another could multiply the work without end.
    nested = tag in REFERRED or any(
        str(above.tag).removeprefix(SVG) in REFERRED for above in element.iterancestors()
    )
    for name, value in element.items():
        if name.endswith("href"):
            pixels += _pixels(value)
        elif (
            re.search(r"url\s*\(|\\|filter", value if nested else LOCAL_URL.sub("", value), re.I)
            or name == "filter"
        ):
            raise _refuse("it refers to something outside itself")
    return pixels


def checked(svg: str) -> str:
    """Return a plot's SVG without its class, data and label attributes, or raise `InputError`.

    An SVG is refused if it is too large, is not the size of a plot, or refers outside itself.
    """
    content = svg.encode(errors="replace")
    if len(content) > MOST_BYTES:
        raise _refuse(f"it is larger than {MOST_BYTES / 1e6:g} MB")
    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        root = etree.fromstring(content, parser)
    except etree.XMLSyntaxError:
        raise _refuse("it is not SVG") from None
    if root.tag != f"{SVG}svg" or "<!DOCTYPE" in svg:
        raise _refuse("it is not plain SVG")
    elements = list(root.iter())
    for element in elements:
        for name in element.keys():  # noqa: SIM118
            if name.startswith("data-") or name in ("class", "aria-label"):  # May hold users' text.
                del element.attrib[name]
    if len(elements) > MOST_ELEMENTS or sum(map(_check, elements)) > MOST_PIXELS:
        raise _refuse("it is too detailed")
    if (root.get("width"), root.get("height")) not in SIZES:
        raise _refuse("it is not the size of a plot")
    return etree.tostring(root, encoding="unicode")
