"""Runs the benchmark of hulls in memory, and prints its tables."""

from __future__ import annotations

import json
import os
import subprocess
from collections import defaultdict

import inputs
from common import BUILD, print_table

# Seconds by contender, for each input and size.
Times = dict[tuple[str, int], dict[str, float]]


def times_of(table: str, rounds: int = 1, least_seconds: float = 0.2) -> Times:
    """The best of some rounds. In each, the contenders run one straight after another."""
    command = [
        str(BUILD / "bin" / "kernel_benchmark"),
        f"--benchmark_filter=^{table}/",
        f"--benchmark_min_time={least_seconds}",
        "--benchmark_format=json",
    ]
    environment = {**os.environ, "HULLKIT_COASTLINE": str(inputs.coastline())}
    samples: dict[tuple[str, int], dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for _ in range(rounds):
        text = subprocess.run(command, env=environment, capture_output=True, check=True).stdout
        for result in json.loads(text)["benchmarks"]:
            _, name, size, who, _ = result["name"].split("/")
            if not result["agrees"]:
                if who not in ("boost", "geos"):
                    raise RuntimeError(f"{result['name']} gives another hull")
                print(
                    f"\n{who} is not exact on {name}: it gives {result['vertices']:.0f} vertices."
                )
            samples[name, int(result.get("points", size))][who].append(result["real_time"] / 1e9)
    return {key: {who: min(s) for who, s in by.items()} for key, by in samples.items()}


def large() -> None:
    times = times_of("large")
    print_table(
        "Large inputs, in milliseconds",
        ["input", "points", "one read", "hullkit", "CGAL", "reads", "times CGAL"],
        [
            [
                name,
                f"{size:,}",
                *(1e3 * t[who] for who in ("read", "auto", "cgal")),
                t["auto"] / t["read"],
                t["cgal"] / t["auto"],
            ]
            for (name, size), t in times.items()
        ],
    )


def small() -> None:
    ratios = defaultdict(list)
    for (name, _), t in times_of("small", rounds=8, least_seconds=0.05).items():
        ratios[name].append(t["cgal"] / t["auto"])
    header = ["input", "10 points", "100 points", "1,000 points"]
    print_table("Small inputs: times CGAL", header, [[name, *row] for name, row in ratios.items()])


def peers() -> None:
    print_table(
        "A million points, in milliseconds",
        ["input", "one read", "hullkit", "CGAL", "Boost.Geometry", "GEOS"],
        [[name, *(1e3 * s for s in t.values())] for (name, _), t in times_of("peers").items()],
    )


def in_space() -> None:
    times = times_of("in_space")
    names = ["auto", "jarvis", "divide_and_conquer", "chan"]
    rows = [
        [name, f"{size:,}", *(1e3 * t[who] if who in t else "" for who in names)]
        for (name, size), t in times.items()
    ]
    print_table("The algorithms in space, in milliseconds", ["input", "points", *names], rows)


def pair(table: str, title: str, ours: str, theirs: str, rounds: int) -> None:
    print_table(
        f"{title}, in milliseconds",
        ["input", "points", ours, theirs, "ratio"],
        [
            [name, f"{size:,}", 1e3 * t[ours], 1e3 * t[theirs], t[theirs] / t[ours]]
            for (name, size), t in times_of(table, rounds).items()
        ],
    )
