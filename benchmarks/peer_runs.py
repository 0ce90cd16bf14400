"""One peer's run of the file benchmark: ``peer_runs.py PEER DST SRC``.

Needs ``pip install duckdb duckdb-extension-spatial sedonadb geoarrow-pyarrow geopandas pyogrio``.
"""

from __future__ import annotations

import importlib.resources
import os
import sys


def _literal(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def with_duckdb(dst: str, src: str) -> None:
    # With GDAL's reading threads, DuckDB 1.5.5 fails more often, and is no faster.
    os.environ["OGR_GPKG_NUM_THREADS"] = "1"
    import duckdb

    package = importlib.resources.files("duckdb_extension_spatial")
    extension = package / "extensions" / f"v{duckdb.__version__}" / "spatial.duckdb_extension"
    duckdb.execute(f"LOAD {_literal(str(extension))}")
    reader, point = {
        "csv": ("read_csv", "ST_Point(X, Y)"),
        "shp": ("ST_Read", "geom"),
        "gpkg": ("ST_Read", "geom"),
    }[src.rpartition(".")[2]]
    # A line through the points is the cheapest geometry to gather them in.
    hull = f"ST_ConvexHull(ST_MakeLine(list({point})))"
    query = f"SELECT k, {hull} FROM {reader}({_literal(src)}) GROUP BY k"
    duckdb.execute(f"COPY ({query}) TO {_literal(dst)} WITH (FORMAT GDAL, DRIVER 'GPKG')")


def with_sedonadb(dst: str, src: str) -> None:
    import sedonadb

    session = sedonadb.connect()
    if src.endswith(".csv"):
        session.read.csv(src).to_view("t")
        point = 'ST_Point("X", "Y")'
    else:
        session.read_pyogrio(src).to_view("t")
        point = "geom" if src.endswith(".gpkg") else "wkb_geometry"
    query = f"SELECT k, ST_ConvexHull(ST_Collect_Agg({point})) AS geom FROM t GROUP BY k"
    session.sql(query).to_pyogrio(dst)


def with_geopandas(dst: str, src: str) -> None:
    import geopandas
    import numpy as np
    import pandas
    import shapely

    if src.endswith(".csv"):
        frame = pandas.read_csv(src, engine="pyarrow")
        xy = frame[["X", "Y"]].to_numpy()
    else:
        frame = geopandas.read_file(src, use_arrow=True)
        xy = shapely.get_coordinates(frame.geometry.values)
    # One line for each group is several times as fast as dissolve().
    codes, keys = frame["k"].factorize()
    order = np.argsort(codes, kind="stable")
    hulls = shapely.convex_hull(shapely.linestrings(xy[order], indices=codes[order]))
    geopandas.GeoDataFrame({"k": keys}, geometry=hulls).to_file(dst)


if __name__ == "__main__":
    peers = {"DuckDB": with_duckdb, "SedonaDB": with_sedonadb, "GeoPandas": with_geopandas}
    peers[sys.argv[1]](sys.argv[2], sys.argv[3])
