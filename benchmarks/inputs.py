"""The benchmarks' files: synthetic and seeded but for the coastline, and made once."""

from __future__ import annotations

import sqlite3
import struct
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from common import WORK
from osgeo import gdal, ogr, osr

_WORLD_MAP = "/usr/share/qgis/resources/data/world_map.gpkg"
_CRS = 32633


def _new_layer(path: Path, kind: int) -> None:
    path.unlink(missing_ok=True)
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(_CRS)
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    field = ogr.FieldDefn("k", ogr.OFTString)
    field.SetWidth(16)
    dataset.CreateLayer("t", crs, kind, ["SPATIAL_INDEX=NO"]).CreateField(field)


def _fill(path: Path, kind: int, rows: Iterator[tuple[bytes, str]]) -> None:
    draft = path.with_suffix(".draft.gpkg")
    _new_layer(draft, kind)
    header = b"GP\0\1" + _CRS.to_bytes(4, "little")
    database = sqlite3.connect(draft)
    with database:
        database.executemany(
            "INSERT INTO t (geom, k) VALUES (?, ?)", ((header + g, k) for g, k in rows)
        )
    database.close()
    draft.rename(path)


def _point_rows(count: int, groups: int, seed: int) -> Iterator[tuple[bytes, str]]:
    """Each group is a Gaussian cloud about a centre of its own. The groups are shuffled."""
    centres = np.random.default_rng(0).uniform((3e5, 5e6), (7e5, 6e6), (groups, 2))
    random = np.random.default_rng(seed)
    for keys in np.array_split(random.permutation(count) % groups, max(1, count // 500_000)):
        # To the millimetre, so that the CSV file holds the same doubles.
        raw = (centres[keys] + random.normal(0, 2000, (len(keys), 2))).round(3).tobytes()
        for i, key in enumerate(keys.tolist()):
            yield b"\1\1\0\0\0" + raw[16 * i : 16 * i + 16], f"group-{key}"


def points(count: int, groups: int = 1000, extension: str = "gpkg", seed: int = 1) -> Path:
    """A layer `t` of points with a text key `k`."""
    path = WORK / f"points-{count}-{groups}-{seed}-{extension}" / f"t.{extension}"
    if path.exists():
        return path
    if extension == "gpkg":
        path.parent.mkdir(parents=True, exist_ok=True)
        _fill(path, ogr.wkbPoint, _point_rows(count, groups, seed))
        return path
    draft = path.parent.with_suffix(".draft")
    draft.mkdir(parents=True, exist_ok=True)
    if extension == "csv":
        with (draft / path.name).open("w") as file:
            file.write("X,Y,k\n")
            for wkb, key in _point_rows(count, groups, seed):
                x, y = struct.unpack_from("<dd", wkb, 5)
                file.write(f"{x},{y},{key}\n")
    else:
        gdal.VectorTranslate(str(draft / path.name), str(points(count, groups, seed=seed)))
    draft.rename(path.parent)
    return path


def _translated(path: Path, count: int, **how: str) -> Path:
    if not path.exists():
        path.parent.mkdir(exist_ok=True)
        draft = path.with_suffix(".draft.gpkg")
        no_index = ["SPATIAL_INDEX=NO"]
        gdal.VectorTranslate(str(draft), str(points(count)), layerCreationOptions=no_index, **how)
        draft.rename(path)
    return path


def with_speed(count: int) -> Path:
    """The same with a field `speed` from 0 to 9."""
    query = "SELECT geom, k, fid % 91 / 10.0 AS speed FROM t"
    path = WORK / f"speed-{count}" / "t.gpkg"
    return _translated(path, count, SQLStatement=query, layerName="t")


def in_degrees(count: int) -> Path:
    return _translated(WORK / f"degrees-{count}.gpkg", count, dstSRS="EPSG:4326")


def polygons(count: int) -> Path:
    """Star-shaped polygons of 20 vertices."""
    path = WORK / f"polygons-{count}.gpkg"
    if not path.exists():
        random = np.random.default_rng(1)
        angles = np.linspace(0, 2 * np.pi, 20, endpoint=False)
        rings = random.uniform(5, 20, (count, 20, 1)) * np.stack(
            [np.cos(angles), np.sin(angles)], 1
        )
        rings += random.uniform((3e5, 5e6), (7e5, 6e6), (count, 1, 2))
        closed = np.concatenate([rings, rings[:, :1]], axis=1)
        start = b"\1" + np.array([3, 1, 21], "<u4").tobytes()
        _fill(path, ogr.wkbPolygon, ((start + r.tobytes(), f"p{i}") for i, r in enumerate(closed)))
    return path


def coastline() -> Path:
    """The vertices of Natural Earth's states and provinces at 1:10m, as doubles."""
    path = WORK / "coastline.bin"
    if not path.exists():
        dataset = ogr.Open(_WORLD_MAP)
        vertices = [
            vertex
            for feature in dataset.GetLayerByName("states_provinces")
            for polygon in feature.GetGeometryRef()
            for ring in polygon
            for vertex in ring.GetPoints()
        ]
        np.array(vertices, dtype=np.float64).tofile(path)
    return path
