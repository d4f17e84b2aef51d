"""Taking out of a boundary file whatever could lead GDAL or PROJ to another file or host.

The process of `worker.py` imports this module, so it imports nothing from the package.
"""

import json
import re
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any

from lxml import etree

# A projection's definition can name a grid or another file. Web Mercator's "@null" is neither.
NAMES_A_FILE = re.compile(r"(grids|init|file)\s*=\s*(?!@null\b(?!,))|PARAMETERFILE|_GRIDS", re.I)
KML_LINKS = (
    *("NetworkLink", "NetworkLinkControl", "Link", "Url", "href", "Model", "styleUrl"),
    *("Style", "StyleMap", "GroundOverlay", "ScreenOverlay", "PhotoOverlay"),
)
LON_LAT = "EPSG:4326"


def _stated_crs(member: Any) -> str:
    """Return the code that a GeoJSON file's "crs" gives, or "" for a link or an unknown name."""
    if member is None:
        return LON_LAT
    stated = member.get("properties") if isinstance(member, dict) else None
    stated = stated if isinstance(stated, dict) else {}
    name = str(stated.get("name") or f"EPSG:{stated.get('code')}")
    if code := re.search(r"EPSG\b.*\b(\d{4,6})$", name[:200], re.I):
        return f"EPSG:{code[1]}"
    return LON_LAT if name.upper().endswith("CRS84") else ""


def _geometry(given: Any) -> dict[str, Any] | None:
    if not isinstance(given, dict):
        return None
    if "geometries" in given:
        return {"type": "GeometryCollection", "geometries": [*map(_geometry, given["geometries"])]}
    return {"type": str(given.get("type")), "coordinates": given.get("coordinates")}


def _feature(given: dict[str, Any]) -> dict[str, Any]:
    values = ({"id": given["id"]} if "id" in given else {}) | (given.get("properties") or {})
    # As text, lest GDAL take a name for a date, or an "id" for the feature's own.
    plain = {
        f"_{key}": f"_{value:.12g}" if isinstance(value, float) else f"_{value}"
        for key, value in values.items()
        if isinstance(value, str | int | float)
    }
    return {"type": "Feature", "properties": plain, "geometry": _geometry(given.get("geometry"))}


def _geojson(path: Path) -> str:
    """Rewrite GeoJSON with only its features. Each attribute's name and value gain a "_"."""
    try:
        document = json.loads(path.read_bytes())
    except UnicodeDecodeError:
        document = json.loads(path.read_text("cp1252", "replace"))
    features = [document] if document["type"] == "Feature" else document["features"]
    collection = {"type": "FeatureCollection", "features": [*map(_feature, features)]}
    path.write_text(json.dumps(collection, separators=(",", ":")), "ascii")
    return _stated_crs(document.get("crs"))


def _kml(path: Path) -> str:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True)
    root = etree.fromstring(path.read_bytes().lstrip(), parser)
    etree.strip_elements(root, etree.Entity, *(f"{{*}}{tag}" for tag in KML_LINKS), with_tail=False)
    for data in root.iterfind(".//*[@schemaUrl]"):
        data.set("schemaUrl", "#" + data.get("schemaUrl").rpartition("#")[2])
    path.write_bytes(etree.tostring(root, encoding="utf-8"))
    return LON_LAT


def _geopackage(path: Path) -> None:
    with closing(sqlite3.connect(path)) as database, database:
        for srs, *row in database.execute("SELECT srs_id, * FROM gpkg_spatial_ref_sys").fetchall():
            if NAMES_A_FILE.search(" ".join(map(str, row))):
                database.execute("DELETE FROM gpkg_spatial_ref_sys WHERE srs_id = ?", [srs])
        left = database.execute("SELECT * FROM gpkg_spatial_ref_sys").fetchall()
        if any(NAMES_A_FILE.search(" ".join(map(str, row))) for row in left):
            raise ValueError("A projection that names a file could not be removed.")


def unlink(path: Path) -> str | None:
    """Rewrite a data set without its links. Return its projection, or None if GDAL is to say."""
    if path.suffix == ".geojson":
        return _geojson(path)
    if path.suffix == ".kml":
        return _kml(path)
    if path.suffix == ".gpkg":
        _geopackage(path)
    elif (prj := path.with_suffix(".prj")).exists() and NAMES_A_FILE.search(
        prj.read_text("latin1")
    ):
        prj.unlink()
    return None
