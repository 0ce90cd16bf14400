"""Hulls of points in memory. NumPy is imported on first use, since QGIS may lack it."""

from __future__ import annotations

from collections.abc import Mapping
from ctypes import byref, c_size_t
from typing import TYPE_CHECKING

from ._job import Caller, Job, OptionValue, option_list
from ._native import UsageError, c_strings
from ._results import Row, warn_of

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


def _as_points(points: ArrayLike, dimensions: tuple[int, ...]) -> NDArray[np.float64]:
    import numpy as np

    given = np.asarray(points)
    if given.shape == (0,):
        given = given.reshape(0, dimensions[0])
    if given.ndim != 2 or given.shape[1] not in dimensions or given.dtype.kind == "c":
        widths = " or ".join(map(str, dimensions))
        raise UsageError(f"points must be n by {widths} real numbers, not {given.shape}.")
    result = np.ascontiguousarray(given, dtype=np.float64)
    if given.dtype.kind in "iu" and (result.astype(given.dtype) != given).any():
        raise UsageError("some whole numbers are too large to be exact as float64.")
    return result


def convex_hull(xy: ArrayLike, *, algorithm: str = "auto", threads: int = 1) -> NDArray[np.float64]:
    """The exact hull of n by 2 points, as an array of its strict vertices.

    They run counter-clockwise from the smallest, and the first is not repeated. A NaN or infinite
    coordinate raises a ValueError that gives its index.
    """
    import numpy as np

    points = _as_points(xy, (2,))
    vertices = np.empty_like(points)
    count = c_size_t()
    options = c_strings(option_list({"algorithm": algorithm, "threads": threads}))
    call = Caller()
    outputs = (vertices.ctypes.data, byref(count))
    call("convex_hull", points.ctypes.data, len(points), options, call.callback, None, *outputs)
    return vertices[: count.value].copy()


def add_arrays(
    job: Job, name: str, points: ArrayLike, keys: Mapping[str, ArrayLike], crs: str | None
) -> None:
    """Give a job some points, with a column of values for each key."""
    from ._keys import encode_keys

    coordinates = _as_points(points, (2, 3))
    fields, rows, values = encode_keys(keys, len(coordinates))
    job.declare(name, crs, fields)
    job.add_points(coordinates, rows, values)


def hulls_by_group(
    xy: ArrayLike,
    keys: ArrayLike | Mapping[str, ArrayLike] | None = None,
    *,
    crs: str | None = None,
    **options: OptionValue,
) -> list[Row]:
    """The rows that ``ogrhull`` would write for n by 2 (or 3) points, in key order.

    ``keys`` is one value for each point, which gives a field ``key``, or a mapping of field names
    to such columns. None and NaN are NULL. ``crs`` is any text that GDAL takes, as "EPSG:4326".
    """
    if "group_by" in options:
        raise UsageError("group_by does not apply here: the points are grouped by all of keys.")
    columns = keys if isinstance(keys, Mapping) else {} if keys is None else {"key": keys}
    with Job({**options, "group_by": None if options.get("each") else list(columns)}) as job:
        add_arrays(job, "points", xy, columns, crs)
        warn_of(job.finish())
        return [row for _, row in job.rows()]
