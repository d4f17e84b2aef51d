"""Recognising a boundary file by its content, and unpacking it under names of our own."""

import codecs
import io
import re
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from importing.dialogue import Unreadable
from models.core.messages import N_

MOST_BOUNDARY_BYTES, MOST_UNPACKED_BYTES, MOST_LAYERS = 60_000_000, 150_000_000, 50
ZIP, SHAPEFILE, SQLITE = b"PK\x03\x04", b"\x00\x00\x27\x0a", b"SQLite format 3\x00"
SIDE_FILES = (".shx", ".dbf", ".prj", ".cpg")
SUFFIXES = (".shp", ".gpkg", ".kml", ".geojson", ".json")
WORKBOOK_PARTS = {"[Content_Types].xml", "content.xml", "xl/workbook.xml"}
SNIFFED = 4096
DAMAGED = N_(
    "The file is damaged, or is not GeoJSON, a zipped shapefile, a GeoPackage, KML or KMZ."
)


def _format(content: bytes) -> str | None:
    """Return the usual suffix of the format that a file begins like, or None for any other."""
    if content.startswith((SHAPEFILE, SQLITE)):
        return ".shp" if content.startswith(SHAPEFILE) else ".gpkg"
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    start = content[:SNIFFED].decode("utf-16" if wide else "utf-8-sig", "replace").lstrip()
    if start.startswith("<") and re.search(r"<(\w+:)?kml\b", start):
        return ".kml"
    return ".geojson" if start.startswith("{") else None


def is_boundaries(content: bytes) -> bool:
    """Tell whether a file is meant as boundaries, and not as a spreadsheet."""
    if not content.startswith(ZIP):
        return _format(content) is not None
    try:
        return WORKBOOK_PARTS.isdisjoint(zipfile.ZipFile(io.BytesIO(content)).namelist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return any(suffix.encode() in content[:300].lower() for suffix in SUFFIXES + SIDE_FILES)


def _unzipped(content: bytes, folder: Path) -> dict[str, str]:
    archive = zipfile.ZipFile(io.BytesIO(content))
    parts = {
        PurePosixPath(part.filename.lower()): part
        for part in archive.infolist()
        if not part.is_dir() and not PurePosixPath(part.filename).name.startswith("._")
    }
    if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_BYTES:
        raise Unreadable(
            N_("The file is over {most:g} MB once unzipped.", most=MOST_UNPACKED_BYTES / 1e6)
        )

    def unpacked(part: zipfile.ZipInfo) -> bytes:
        with archive.open(part) as stream:
            return stream.read(part.file_size)  # No more than it claims, whatever it holds.

    mains, files = [path for path in parts if path.suffix in SUFFIXES], {}
    if len(mains) > MOST_LAYERS:
        raise Unreadable(N_("The file has more than {most} layers.", most=MOST_LAYERS))
    for i, path in enumerate(mains):
        if not (suffix := _format(main := unpacked(parts[path]))):
            continue
        (folder / f"{i}{suffix}").write_bytes(main)
        files[f"{i}{suffix}"] = str(PurePosixPath(parts[path].filename).with_suffix(""))
        for side in SIDE_FILES if path.suffix == suffix == ".shp" else ():
            if part := parts.get(path.with_suffix(side)):
                (folder / f"{i}{side}").write_bytes(unpacked(part))
    if not files:
        raise Unreadable(N_("The zip file holds no shapefile (.shp), GeoJSON, GeoPackage or KML."))
    return files


def unpack(content: bytes, folder: Path) -> dict[str, str]:
    """Write a boundary file's data sets into `folder`. Return each one's title, by its file's name.

    No name in the user's file becomes a path, and no part of another format is written.
    """
    if len(content) > MOST_BOUNDARY_BYTES:
        most = MOST_BOUNDARY_BYTES / 1e6
        raise Unreadable(N_("The file is larger than {most_bytes:g} MB.", most_bytes=most))
    if content.startswith(ZIP):
        try:
            return _unzipped(content, folder)
        except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, RuntimeError, OSError):
            raise Unreadable(DAMAGED) from None
    if (suffix := _format(content)) == ".shp":
        raise Unreadable(
            N_("A shapefile is several files. Zip the .shp with its .dbf, .shx and .prj.")
        )
    (folder / f"0{suffix}").write_bytes(content)
    return {f"0{suffix}": ""}
