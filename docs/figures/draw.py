"""Draws the docs' pictures of real output: ``/usr/bin/python3 docs/figures/draw.py OGRHULL``."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import geopandas
import matplotlib.pyplot as plt

DOCS = Path(__file__).resolve().parent.parent
DATA = DOCS.parent / "sample_data"


def hulls(source: Path, *flags: str) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder) / "result.gpkg"
        subprocess.run([sys.argv[1], "-q", result, source, *flags], check=True)
        return geopandas.read_file(result)


def world() -> None:
    figure, axes = plt.subplots(figsize=(10, 4.5), layout="constrained")
    geopandas.read_file(DATA / "countries.gpkg").plot(ax=axes, color="0.9")
    result = hulls(DATA / "provinces.shp", "-group_by", "country", "-sphere")
    result = result[result.geom_type != "Point"]
    result.plot(
        ax=axes,
        column=result.index.to_numpy() % 10,
        cmap="tab10",
        alpha=0.5,
        edgecolor="0.2",
        lw=0.5,
    )
    geopandas.read_file(DATA / "provinces.shp").plot(ax=axes, color="0.15", markersize=0.3)
    axes.set(xlim=(-180, 180), ylim=(-62, 85), aspect=1.1)
    axes.axis("off")
    figure.savefig(DOCS / "images" / "provinces.png", dpi=100)


def shapes() -> None:
    names = ["hull", "envelope", "rectangle", "min_width", "circle", "triangle", "concave"]
    choices = [*(f"-shape {name}" for name in names), "-percent 50,95", "-buffer 500"]
    common = ["-where", "animal = 'lynx-3'", "-t_srs", "EPSG:32632"]
    points = hulls(DATA / "tracks.csv", "-each", *common)
    figure, grid = plt.subplots(3, 3, figsize=(8, 7), sharex=True, sharey=True, layout="tight")
    for axes, flags in zip(grid.flat, choices):
        result = hulls(DATA / "tracks.csv", *common, *flags.split())
        result.plot(ax=axes, color="C0", alpha=0.35, edgecolor="navy")
        points.plot(ax=axes, color="0.15", markersize=1)
        axes.set_title(flags, family="monospace", fontsize=11)
        axes.axis("off")
    figure.savefig(DOCS / "images" / "shapes.png", dpi=85)


if __name__ == "__main__":
    world()
    shapes()
