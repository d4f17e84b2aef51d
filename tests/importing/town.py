"""Made-up tables and boundary files for the tests of importing places."""

import io
import json
import zipfile

import numpy as np
import pyogrio.raw
import pyproj
import shapely

from importing import preview
from models.core.scenario import Scenario
from models.districts import MODEL

NAMES = ["Gràcia", "Sant Martí", "L'Eixample", "Les Corts"]
COUNTS = "District,Birds\nGràcia,310\nSant Martí,420\nL'Eixample,550\nLes Corts,170"
SIDES = [(0, 1), (0, 2), (1, 3), (2, 3)]


def square(column, row, gap=0.0):
    west, south = 2.1 + column / 100, 41.4 + row / 100
    return shapely.box(west + gap, south + gap, west + 0.01 - gap, south + 0.01 - gap)


SQUARES = [square(0, 0), square(1, 0), square(0, 1), square(1, 1)]


def read(content, into=None, **answers):
    start = into.scenario if into else Scenario(MODEL, MODEL.inputs())
    return preview(start, content.encode() if isinstance(content, str) else content, answers)


def inputs_of(found):
    assert found.scenario, (found.fault, asked(found))
    return found.scenario.inputs


def column(found, name):
    return [getattr(row, name) for row in inputs_of(found).rows]


def asked(found):
    return [choice.key for choice in found.choices if choice.value is None]


def said(found):
    return " ".join(found.notes)


def geojson(shapes=SQUARES, members=None, **fields):
    fields = fields or {"name": NAMES}
    features = [
        {
            "type": "Feature",
            "properties": {name: values[i] for name, values in fields.items()},
            "geometry": shape.__geo_interface__,
        }
        for i, shape in enumerate(shapes)
    ]
    return json.dumps({"type": "FeatureCollection", "features": features} | (members or {}))


def projected(shapes, crs):
    change = pyproj.Transformer.from_crs(4326, crs, always_xy=True)
    return shapely.transform(shapes, change.transform, interleaved=False)


def written(path, crs="EPSG:4326", shapes=SQUARES, names=NAMES, **options):
    wkb, values = shapely.to_wkb(projected(shapes, crs)), [np.array(names, dtype=object)]
    kind = shapes[0].geom_type
    pyogrio.raw.write(path, wkb, values, ["nom"], geometry_type=kind, crs=crs, **options)
    return path.read_bytes()


def zipped(parts):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def shapefile(folder, crs, without=()):
    written(folder / "wards.shp", crs)
    files = (path for path in folder.glob("wards.*") if path.suffix not in without)
    return {f"GIS/{path.name.upper()}": path.read_bytes() for path in files}
