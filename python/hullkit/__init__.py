"""Exact hulls and bounding shapes for groups of GIS features.

Keyword options are the flags of ``ogrhull``: ``group_by=["a", "b"]``, ``shape="circle"``,
``percent=[50, 95]``, ``sphere=True``, ``lco={"SPATIAL_INDEX": "NO"}`` and so on. ``-3d`` is
``three_d`` and ``-f`` is ``format``.
"""

from __future__ import annotations

import importlib
from types import ModuleType

from ._arrays import convex_hull, hulls_by_group
from ._hulls import hulls
from ._job import Job as _Job
from ._job import OptionValue, Progress
from ._native import CancelledError, HullkitError, UsageError
from ._paths import Destination as _Destination
from ._paths import Name, Sources
from ._paths import add_paths as _add_paths
from ._paths import expand as _expand
from ._results import HullkitWarning, Row, Summary
from ._results import warn_of as _warn_of
from ._table import Table

__version__ = "0.1.0"

__all__ = [
    "CancelledError",
    "HullkitError",
    "HullkitWarning",
    "Row",
    "Summary",
    "Table",
    "UsageError",
    "convex_hull",
    "hulls",
    "hulls_by_group",
    "run",
]


def run(
    dst: Name,
    src: Sources,
    *,
    progress: Progress | None = None,
    **options: OptionValue,
) -> Summary:
    """Do as ``ogrhull dst src``. A failed run leaves ``dst`` as it was.

    ``src`` may be a pattern or a list. Either may be Parquet, if pyarrow is installed.
    ``progress`` is called with the share done, and cancels the run if it returns False. Each of
    the summary's warnings is also issued as a `HullkitWarning`.
    """
    paths = _expand(src, only_parquet=True)
    with _Job(options, progress) as job:
        destination = _Destination(job, dst, options, paths)
        _add_paths(job, paths)
        return _warn_of(destination.finish())


def __getattr__(name: str) -> ModuleType:
    if name != "dask":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return importlib.import_module(".dask", __name__)
