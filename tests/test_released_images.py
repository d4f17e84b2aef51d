"""`reporting.images.checked`, for programs that pass their own SVG plots to a report."""

import base64
import struct

import pytest

from compat import images
from models.core.inputs import InputError


def svg(body="<text y='20'>Drawn here</text>", size='width="800" height="460"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{body}</svg>'


VAST = base64.b64encode(
    struct.pack(">16sII", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 9999, 9999)
).decode()


@pytest.mark.parametrize(
    "image",
    [
        svg('<image href="logo.svg"/>'),
        svg('<image href="https://example.invalid/a.png"/>'),
        svg('<image href="data:image/svg+xml;base64,PHN2Zy8+"/>'),
        svg(f'<image href="data:image/png;base64,{VAST}"/>'),
        svg('<rect style="fill: url(other.svg#a)"/>'),
        svg('<pattern id="a"><rect fill="url(#a)"/></pattern>'),
        svg("<style>@import 'a.css'</style>"),
        svg("<script/>"),
        svg("<g/>" * 31_000),
        svg(" " * 3_000_000),
        svg(size='width="90000" height="90000"'),
        '<!DOCTYPE svg [<!ENTITY a SYSTEM "notes.txt">]>' + svg("<text>&a;</text>"),
        "not SVG",
    ],
    ids=range(13),
)
def test_an_image_that_reaches_outside_or_is_too_large_is_refused(image):
    with pytest.raises(InputError, match="refused"):
        images.checked(image)
