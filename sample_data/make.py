"""Makes the sample data anew. Needs Debian's python3-geopandas, python3-gdal and qgis-common."""

from __future__ import annotations

import csv
import datetime
import math
import random
from pathlib import Path

import geopandas
from osgeo import gdal

HERE = Path(__file__).parent
NATURAL_EARTH = Path(geopandas.__file__).parent / "datasets"
WORLD_MAP = "/usr/share/qgis/resources/data/world_map.gpkg"


def make_countries() -> None:
    source = NATURAL_EARTH / "naturalearth_lowres" / "naturalearth_lowres.shp"
    gdal.VectorTranslate(
        str(HERE / "countries.gpkg"),
        str(source),
        options="-nln countries -nlt MULTIPOLYGON -select name,continent -lco SPATIAL_INDEX=NO",
    )


def make_provinces() -> None:
    """A point within each state or province."""
    query = (
        "SELECT ST_SnapToGrid(ST_PointOnSurface(geom), 0.0001) AS geom, name, admin AS country "
        "FROM states_provinces"
    )
    gdal.VectorTranslate(
        str(HERE / "provinces.shp"),
        WORLD_MAP,
        SQLStatement=query,
        geometryType="POINT",
        layerCreationOptions=["ENCODING=UTF-8", "RESIZE=YES", "DBF_DATE_LAST_UPDATE=2026-01-01"],
    )


def make_tracks() -> None:
    """Synthetic: six animals that wander, drawn back to a den, with a rare long trip."""
    generator = random.Random(1)
    start = datetime.datetime(2025, 4, 1)
    with (HERE / "tracks.csv").open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["animal", "time", "longitude", "latitude", "elevation"])
        for number in range(6):
            den = (11.0 + 0.09 * (number % 3), 47.0 + 0.06 * (number // 3))
            east = north = 0.0
            for step in range(300):
                stride = 0.016 if generator.random() < 0.02 else 0.004
                east = 0.85 * east + generator.gauss(0, 1.5 * stride)
                north = 0.85 * north + generator.gauss(0, stride)
                elevation = 1500 + 300 * math.sin(40 * east) + generator.gauss(0, 20)
                time = start + datetime.timedelta(hours=4 * step)
                place = (f"{den[0] + east:.5f}", f"{den[1] + north:.5f}", f"{elevation:.0f}")
                writer.writerow([f"lynx-{number + 1}", time.isoformat(), *place])


if __name__ == "__main__":
    gdal.UseExceptions()
    for old in [*HERE.glob("countries.*"), *HERE.glob("provinces.*")]:
        old.unlink()
    make_countries()
    make_provinces()
    make_tracks()
