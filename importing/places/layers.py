"""Reading one layer of a boundary file through GDAL, with only the drivers of our formats.

The process of `worker.py` imports this module, so it imports nothing from the package.
"""

import os
import pickle
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyogrio
import shapely

DRIVERS = {"GeoJSON", "ESRI Shapefile", "GPKG", "LIBKML"}
EVERY_LAYER = "all"
SAMPLED, MOST_ATTRIBUTES, LONGEST_VALUE = 200, 200, 300
# What GDAL adds to every KML feature.
KML_FIELDS = {"tessellate", "extrude", "visibility", "drawOrder", "altitudeMode", "icon"}


class Layer(NamedTuple):
    """A layer's file and name there, and its projection unless GDAL is to say."""

    path: Path
    name: str
    crs: str | None


def _keep_our_drivers() -> None:
    """Unload every other driver, since any of them may claim a file by its content."""
    os.environ.update(
        GDAL_SKIP=",".join(set(pyogrio.list_drivers()) - DRIVERS),
        OGR_SQLITE_STATIC_VIRTUAL_OGR="NO",
        OGR_GEOJSON_MAX_OBJ_SIZE="0",  # The process's memory is capped instead.
        SHAPE_RESTORE_SHX="YES",
    )
    pyogrio.core._register_drivers()  # It has no public way to choose drivers.
    if not DRIVERS.issuperset(pyogrio.list_drivers()):
        raise RuntimeError("GDAL kept drivers that can follow links.")


def _area(shape: Any) -> Any:
    """Return the polygons of a shape as one shape, or None if it has none."""
    if shape is None or shape.is_empty or shapely.get_dimensions(shape) < 2:
        return None
    if shape.geom_type != "GeometryCollection":
        return shape
    parts = shapely.get_parts(shapely.get_parts(shape))
    return shapely.multipolygons([part for part in parts if part.geom_type == "Polygon"])


def _text(value: Any, layer: Layer) -> str:
    if value is None or value != value or isinstance(value, bytes):
        return ""
    text = f"{value:.12g}" if isinstance(value, float) else str(value)[:LONGEST_VALUE]
    if layer.path.suffix == ".shp":
        with suppress(UnicodeError):  # UTF-8 with no .cpg file is read as Latin-1.
            return text.encode("latin1").decode()
    return text[1:] if layer.path.suffix == ".geojson" else text


def _read(layer: Layer, most: int, **options: Any) -> tuple[str, Any, dict[str, list[str]]]:
    """Return a layer's projection, and the shapes and attributes of its first features."""
    meta, _ids, wkb, values = pyogrio.raw.read(
        layer.path, layer=layer.name, max_features=most, force_2d=True, **options
    )
    fields = {
        _text(name, layer): [_text(value, layer) for value in column.tolist()]
        for name, column in list(zip(meta["fields"], values, strict=True))[:MOST_ATTRIBUTES]
        if layer.path.suffix != ".kml" or name not in KML_FIELDS
    }
    shapes = shapely.from_wkb([] if wkb is None else wkb, on_invalid="fix")
    return (meta["crs"] or "") if layer.crs is None else layer.crs, shapes, fields


def _layers(folder: str, files: dict[str, str], most: int) -> dict[str, Layer]:
    """Return every layer that has shapes, by a title of its own."""
    layers: dict[str, Layer] = {}
    for file, title in files.items():
        try:
            crs = import_module("unlinking").unlink(path := Path(folder, file))
        except (KeyError, ValueError):
            if len(files) == 1:
                raise
            continue  # Such as a zip file's metadata in JSON.
        names = [name for name, kind in pyogrio.list_layers(path) if kind]
        for name in names[: most + 1]:
            label = name if len(names) > 1 or not title else title
            label = f"{label} ({len(layers) + 1})" if label in {*layers, EVERY_LAYER} else label
            layers[label] = Layer(path, name, crs)
    return layers


def _has_areas(layer: Layer) -> bool:
    return any(_area(shape) is not None for shape in _read(layer, SAMPLED, columns=[])[1])


def _state(shape: Any, area: Any) -> str:
    if area is None:
        return "empty" if shape is None or shape.is_empty else "no area"
    return "sound" if area.is_valid else "broken"


def answer(
    folder: str, files: dict[str, str], layer: str | None, most: dict[str, int]
) -> dict[str, Any]:
    """Describe a layer's features, and save their shapes in `folder` for `shapes.py`.

    If several layers have areas and `layer` is none of them, only `layers` is returned. `most`
    limits the "layers", "features" and "vertices"; past one of those, it is the `fault`.
    """
    _keep_our_drivers()
    layers = _layers(folder, files, most["layers"])
    if len(layers) > most["layers"]:
        return {"fault": "layers"}
    if len(layers) > 1:
        layers = {title: each for title, each in layers.items() if _has_areas(each)}
    if not layers:
        return {"fault": "no area"}
    offered = list(layers)
    if len(layers) > 1 and all(each.path.suffix == ".kml" for each in layers.values()):
        offered.append(EVERY_LAYER)  # Some KML has a folder for each place.
    if len(layers) > 1 and layer not in offered:
        return {"layers": offered}
    chosen = [layers[layer]] if layer in layers else layers.values()
    read = [_read(each, most["features"] + 1) for each in chosen]
    shapes = np.concatenate([shapes for _crs, shapes, _fields in read])
    if len(shapes) > most["features"]:
        return {"fault": "features"}
    if shapely.get_num_coordinates(shapes).sum() > most["vertices"]:
        return {"fault": "vertices"}
    areas = [_area(shape) for shape in shapes]
    Path(folder, "shapes").write_bytes(pickle.dumps(areas))
    fields = {
        name: [value for _crs, some, own in read for value in own.get(name, [""] * len(some))]
        for name in dict.fromkeys(name for _crs, _some, own in read for name in own)
    }
    states = [_state(shape, area) for shape, area in zip(shapes, areas, strict=True)]
    return {"layers": offered, "crs": read[0][0], "fields": fields, "states": states}
