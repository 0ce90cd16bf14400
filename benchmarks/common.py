"""Running, comparing and printing, for all the benchmarks."""

from __future__ import annotations

import os
import statistics
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from osgeo import gdal, ogr

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("HULLKIT_BUILD", ROOT / "build" / "benchmark"))
WORK = ROOT / "build" / "benchmark-data"
OGRHULL = str(BUILD / "bin" / "ogrhull")

gdal.UseExceptions()


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def measure(command: Sequence[object], output: Path, runs: int = 3) -> Cost:
    """The median time and the peak resident memory of a whole process that writes `output`."""
    report = WORK / "memory.txt"
    times = []
    for _ in range(runs):
        output.unlink(missing_ok=True)
        start = time.perf_counter()
        timed = ["/usr/bin/time", "-f", "%M", "-o", report, *command]
        done = subprocess.run(list(map(str, timed)), capture_output=True, text=True, check=False)
        times.append(time.perf_counter() - start)
        if done.returncode != 0:
            raise RuntimeError(f"{command[0]} failed: {done.stderr}")
    return Cost(statistics.median(times), int(report.read_text()) * 1024 / 1e6)


def _vertices_of(geometry: ogr.Geometry) -> frozenset[object]:
    return (
        _vertices_of(geometry.GetGeometryRef(0))
        if geometry.GetGeometryCount()
        else frozenset(geometry.GetPoints())
    )


def hulls_in(path: Path) -> dict[str, int]:
    """For each key, a digest of its hull's vertices."""
    dataset = ogr.Open(str(path))
    return {
        feature["k"]: hash(_vertices_of(feature.GetGeometryRef()))
        for feature in dataset.GetLayer(0)
    }


def require_agreement(ours: Path, theirs: Path) -> None:
    if hulls_in(ours) != hulls_in(theirs):
        raise RuntimeError(f"the hulls in {ours} and {theirs} differ")


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.5 else f"{value:#.{3 if value >= 1 else 2}g}".rstrip(".")


def print_table(title: str, header: Sequence[str], rows: Sequence[Sequence[str | float]]) -> None:
    lines = [header, ["---"] * len(header)]
    lines += [[cell if isinstance(cell, str) else figure(cell) for cell in row] for row in rows]
    print(f"\n{title}\n", *(f"| {' | '.join(line)} |" for line in lines), sep="\n", flush=True)
