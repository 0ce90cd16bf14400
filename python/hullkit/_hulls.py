"""One function for frames, Arrow's tables and files."""

from __future__ import annotations

import contextlib
import os
import sys
from typing import Any

from ._job import Job, OptionValue, Progress, crs_text
from ._native import UsageError
from ._paths import add_paths, expand
from ._results import warn_of
from ._table import Table


def _is_instance(data: object, module: str, name: str) -> bool:
    """Without importing the module, which whoever has one of its objects has done."""
    return isinstance(data, getattr(sys.modules.get(module), name, ()))


def _add(job: Job, data: Any, options: dict[str, OptionValue]) -> None:
    if _is_instance(data, "pandas", "DataFrame"):
        from ._frames import add_frame

        add_frame(job, data, options, keeps_values=True)
    elif _is_instance(data, "polars", "LazyFrame"):
        job.add_stream("the table", data.collect())
    elif hasattr(data, "__arrow_c_stream__"):
        job.add_stream("the table", data)
    elif isinstance(data, (str, os.PathLike)) or (
        isinstance(data, (list, tuple)) and all(isinstance(one, (str, os.PathLike)) for one in data)
    ):
        add_paths(job, expand(data, only_parquet=True))
    else:
        raise UsageError(
            f"hulls takes a frame, an Arrow table or paths, not {type(data).__name__}. For "
            "arrays of points there is hulls_by_group."
        )


def hulls(
    data: Any,
    group_by: OptionValue = None,
    *,
    crs: Any = None,
    progress: Progress | None = None,
    **options: OptionValue,
) -> Any:
    """The rows that ``ogrhull`` would write, in key order.

    ``data`` is a GeoDataFrame, which gives one back. Or it is a pandas or Polars frame, anything
    with ``__arrow_c_stream__``, a path, a pattern or a list of those, which give a `Table`.
    ``crs`` is that of the coordinates, for data that do not say.
    """
    options = {"a_srs": crs_text(crs), **options, "group_by": group_by}
    if _is_instance(data, "geopandas", "GeoSeries"):
        data = data.to_frame("geometry")
    if _is_instance(data, "geopandas", "GeoDataFrame"):
        from ._frames import hulls_of_geodataframe

        frame, summary = hulls_of_geodataframe(data, options, progress)
        warn_of(summary)
        return frame
    with contextlib.ExitStack() as unless_done:
        job = unless_done.enter_context(Job(options, progress))
        _add(job, data, options)
        table = Table(job, warn_of(job.finish()))
        unless_done.pop_all()
    return table
