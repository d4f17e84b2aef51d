"""Results by place as files: a spreadsheet, and GeoJSON (RFC 7946) for a GIS."""

import json
from typing import Any

import shapely
from shapely.geometry import mapping
from shapely.geometry.polygon import orient

from components.text.language import _
from components.text.numbers import is_missing
from components.views.places import PlaceResults
from components.views.table import Table
from models.core.inputs import InputError
from models.core.messages import N_
from models.core.places.outlines import Shape, shapes_of
from models.core.scenario import Scenario
from pages import page_of
from reporting import workbook


def _records(table: Table) -> list[dict[str, Any]]:
    rows = table.frame.to_dict("records")
    return [{str(k): None if is_missing(v) else v for k, v in row.items()} for row in rows]


def _geometry(shape: Shape) -> dict[str, Any]:
    """Return a shape as GeoJSON, whose shells must wind anticlockwise and holes clockwise."""
    parts = [orient(part) for part in shapely.get_parts(shape) if not part.is_empty]
    return dict(mapping(parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)))


def _geojson(results: PlaceResults) -> bytes:
    shapes, key = shapes_of(results.outlines), results.overall.columns[0].name
    rows = _records(results.overall)
    if not any(row[key] in shapes for row in rows):
        fault = N_("GeoJSON needs outlines, and there are none. Import a file of boundaries first.")
        raise InputError({"outlines": fault})
    features = [
        {
            "type": "Feature",
            "properties": row,
            "geometry": _geometry(shapes[row[key]]) if row[key] in shapes else None,
        }
        for row in rows
    ]
    collection = {"type": "FeatureCollection", "description": results.note, "features": features}
    return json.dumps(collection, ensure_ascii=False, allow_nan=False).encode()


def places_file(scenario: Scenario, suffix: str) -> bytes:
    """Return a scenario's results by place, as the bytes of a ".geojson" or an ".xlsx" file.

    Raises:
        InputError: If the model has no places, or if GeoJSON is asked for and none has an outline.
    """
    results = page_of(scenario.model).by_place(scenario.inputs)
    if results is None:
        raise InputError({"model": N_("GeoJSON is only for a model with a map.")})
    if suffix == ".geojson":
        return _geojson(results)
    return workbook.of_tables([results.overall, results.yearly], {_("Notes"): results.note})
