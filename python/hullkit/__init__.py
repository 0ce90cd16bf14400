"""Exact hulls and bounding shapes for groups of GIS features.

Keyword options are the flags of ``ogrhull``: ``group_by=["a", "b"]``, ``shape="circle"``,
``percent=[50, 95]``, ``sphere=True``, ``lco={"SPATIAL_INDEX": "NO"}`` and so on. ``-3d`` is
``three_d`` and ``-f`` is ``format``.
"""

from __future__ import annotations

import importlib
import os
from types import ModuleType

from ._arrays import convex_hull, hulls_by_group
from ._job import Job as _Job
from ._job import OptionValue, Progress
from ._native import CancelledError, HullkitError, UsageError
from ._results import HullkitWarning, Row, Summary
from ._results import warn_of as _warn_of

__all__ = [
    "CancelledError",
    "HullkitError",
    "HullkitWarning",
    "Row",
    "Summary",
    "UsageError",
    "convex_hull",
    "hulls_by_group",
    "run",
]


def run(
    dst: str | os.PathLike[str],
    src: str | os.PathLike[str],
    *,
    progress: Progress | None = None,
    **options: OptionValue,
) -> Summary:
    """Do as ``ogrhull dst src``. A failed run leaves ``dst`` as it was.

    ``progress`` is called with the share done, and cancels the run if it returns False. Each of
    the summary's warnings is also issued as a `HullkitWarning`.
    """
    with _Job(options, progress) as job:
        job.set_destination(dst)
        job.add_source(src)
        return _warn_of(job.finish())


def __getattr__(name: str) -> ModuleType:
    if name != "dask":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return importlib.import_module(".dask", __name__)
