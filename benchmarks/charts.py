"""The charts in docs/images."""

from __future__ import annotations

import kernel_tables
import matplotlib.pyplot as plt
from common import ROOT

IMAGES = ROOT / "docs" / "images"


def algorithms() -> None:
    figure, (by_n, by_h) = plt.subplots(1, 2, figsize=(11, 4.6), layout="constrained")
    for axes, table in ((by_n, "by_n"), (by_h, "by_h")):
        times = kernel_tables.times_of(table, least_seconds=0.05)
        for index, who in enumerate(next(iter(times.values()))):
            pairs = [
                (size if table == "by_n" else int(name.removeprefix("polygon")), 1e3 * t[who])
                for (name, size), t in times.items()
                if who in t
            ]
            style = "o-" if index < 10 else "s--"
            axes.loglog(*zip(*pairs), style, color=f"C{index % 10}", label=who, markersize=3)
        axes.grid(alpha=0.3)
    by_n.set(xlabel="points n, with h = 16", ylabel="milliseconds")
    by_h.set(xlabel="vertices h, with n = 16,384")
    by_h.legend(*by_n.get_legend_handles_labels(), loc="upper left", bbox_to_anchor=(1, 1))
    figure.savefig(IMAGES / "algorithms.png", dpi=90)
