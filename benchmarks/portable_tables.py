"""The portable build of scripts/dist, beside the native one and on the newest GDAL."""

from __future__ import annotations

import os
import platform
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import inputs
from common import BUILD, ROOT, measure, print_table, require_agreement
from file_tables import OURS, THEIRS, peer_seconds

PORTABLE = ROOT / "build" / "portable" / f"linux-{platform.machine()}"

_IN_MEMORY = """
import hashlib, sys, timeit, hullkit, numpy
random = numpy.random.default_rng(1)
count = 10_000_000
if sys.argv[1] == "circle":
    angles = random.uniform(0, 7, count // 10)
    points = numpy.c_[numpy.cos(angles), numpy.sin(angles)]
elif sys.argv[1] == "triangle":
    points = numpy.sort(random.random((count, 2)))
else:
    points = random.normal(size=(count, 2))
print(hashlib.sha256(hullkit.convex_hull(points).tobytes()).hexdigest())
print(min(timeit.repeat(lambda: hullkit.convex_hull(points), number=1, repeat=10)))
"""


def _is_built() -> bool:
    if not PORTABLE.exists():
        print(f"\nThe portable build is left out. Make it with scripts/dist {PORTABLE.name}.")
    return PORTABLE.exists()


def _in_memory(name: str, hulls: set[str], build: Path) -> float:
    environment = {
        **os.environ,
        "HULLKIT_LIBRARY": str(build / "lib" / "libhullkit.so"),
        "PYTHONPATH": str(ROOT / "python"),
    }
    command = [sys.executable, "-c", _IN_MEMORY, name]
    hull, seconds = subprocess.check_output(command, env=environment, text=True).split()
    hulls.add(hull)
    if len(hulls) > 1:
        raise RuntimeError(f"the builds give different hulls of {name}")
    return float(seconds)


def _from_file(source: Path, build: Path) -> float:
    output = OURS if build == PORTABLE else THEIRS
    seconds = measure([build / "bin" / "ogrhull", output, source, "-group_by", "k"], output).seconds
    if build == PORTABLE:
        require_agreement(OURS, THEIRS)
    return seconds


def beside_native() -> None:
    if not _is_built():
        return
    jobs: dict[str, Callable[[Path], float]] = {
        "10 million Gaussian points": partial(_in_memory, "gaussian", set()),
        "10 million points in a triangle": partial(_in_memory, "triangle", set()),
        "a million points on a circle": partial(_in_memory, "circle", set()),
        "2 million points in a GeoPackage": partial(_from_file, inputs.points(2_000_000)),
        "the same as CSV": partial(_from_file, inputs.points(2_000_000, extension="csv")),
    }
    rows: list[list[str | float]] = []
    for title, job in jobs.items():
        rounds = [(job(BUILD), job(PORTABLE)) for _ in range(5)]
        native, portable = map(min, zip(*rounds))
        rows.append([title, 1e3 * native, 1e3 * portable, portable / native])
    print_table("The best of five, in milliseconds", ["job", "native", "portable", "ratio"], rows)


def on_newest_gdal() -> None:
    """That of the pyogrio in HULLKIT_PEERS_PYTHON. All write a GeoPackage with its index."""
    python = os.environ.get("HULLKIT_PEERS_PYTHON")
    if not python or not _is_built():
        return
    folder = subprocess.check_output(
        [python, "-c", "import pyogrio; print(pyogrio.__path__[0])"], text=True
    )
    library = next(Path(f"{folder.strip()}.libs").glob("libgdal*"))
    command = ["env", f"HULLKIT_GDAL={library}", PORTABLE / "bin" / "ogrhull"]
    version = subprocess.check_output([*map(str, command), "--version"], text=True).strip()
    source = inputs.points(5_000_000, 1_000_000)
    ours = measure([*command, OURS, source, "-group_by", "k"], OURS).seconds
    peers = ["DuckDB", "GeoPandas"]  # SedonaDB runs out of 24 GB of memory on this.
    theirs = [peer_seconds(python, name, source, 1) for name in peers]
    print_table(
        f"A million groups of 5, in seconds: {version}",
        ["ogrhull", *peers, "ratio"],
        [[ours, *theirs, min(theirs) / ours]],
    )
