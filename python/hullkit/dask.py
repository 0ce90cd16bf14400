"""Hulls of archives that are larger than one machine.

Each task reduces a file or a partition to its groups' hull vertices and counts, and those merge in
a tree. The work runs on the current ``distributed`` client, or else on Dask's local scheduler. The
destination is written by the calling process.
"""

from __future__ import annotations

import glob
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

try:
    import dask
except ImportError as error:
    raise ImportError("hullkit.dask needs Dask: pip install 'hullkit[dask]'") from error

from ._arrays import add_arrays
from ._job import Job, OptionValue
from ._native import HullkitError, UsageError
from ._results import Summary, warn_of

__all__ = ["run", "run_dataframe"]

_Options = Mapping[str, OptionValue]
_FAN_IN = 8


def run(
    dst: str | os.PathLike[str],
    sources: str | os.PathLike[str] | Iterable[str | os.PathLike[str]],
    **options: OptionValue,
) -> Summary:
    """Write the rows that one ``ogrhull`` run over all the sources would.

    ``sources`` is a glob or a list of paths, which the workers must be able to read. ``percent``,
    ``shape="concave"`` and ``each`` do not merge, and are refused.
    """
    paths = _expand(sources)
    if Path(dst).exists() and any(Path(p).exists() and Path(p).samefile(dst) for p in paths):
        raise HullkitError(f"{dst} is one of the sources, which are never changed.")
    return _reduce(dst, _read_file, [(path,) for path in paths], options)


def run_dataframe(
    dst: str | os.PathLike[str],
    frame: Any,
    *,
    x: str = "x",
    y: str = "y",
    z: str | None = None,
    crs: str | None = None,
    group_by: str | Sequence[str] = (),
    **options: OptionValue,
) -> Summary:
    """As `run`, for a Dask DataFrame whose columns ``x``, ``y`` and ``z`` hold coordinates."""
    keys = [group_by] if isinstance(group_by, str) else list(group_by)
    axes = [x, y] if z is None else [x, y, z]
    for name in axes + keys:
        if name not in frame.columns:
            choices = ", ".join(map(str, frame.columns))
            raise UsageError(f"the frame has no column {name!r}. Its columns are: {choices}.")
    partitions = frame[list(dict.fromkeys(axes + keys))].to_delayed()
    tasks = [(part, f"partition {i}", axes, keys, crs) for i, part in enumerate(partitions)]
    options = {**options, "group_by": keys, "nln": options.get("nln") or Path(dst).stem}
    return _reduce(dst, _read_partition, tasks, options)


def _expand(sources: str | os.PathLike[str] | Iterable[str | os.PathLike[str]]) -> list[str]:
    if isinstance(sources, (str, os.PathLike)):
        pattern = os.fspath(sources)
        is_literal = Path(pattern).exists() or not any(sign in pattern for sign in "*?[")
        paths = [pattern] if is_literal else sorted(glob.glob(pattern, recursive=True))  # noqa: PTH207
        if not paths:
            raise HullkitError(f"no file matches {pattern}.")
    else:
        paths = [os.fspath(source) for source in sources]
        if not paths:
            raise UsageError("there are no sources.")
    # A worker has its own current folder.
    return [str(Path(path).absolute()) if Path(path).exists() else path for path in paths]


def _read_file(options: _Options, path: str) -> bytes:
    with Job(options) as job:
        job.add_source(path)
        return job.export()


def _read_partition(
    options: _Options, part: Any, name: str, axes: list[str], keys: list[str], crs: str | None
) -> bytes:
    with Job(options) as job:
        points = part[axes].to_numpy(dtype="float64", na_value=float("nan"))
        add_arrays(job, name, points, {key: part[key] for key in keys}, crs)
        return job.export()


def _merge(options: _Options, *states: bytes) -> bytes:
    with Job(options) as job:
        for state in states:
            job.merge(state)
        return job.export()


def _reduce(
    dst: str | os.PathLike[str],
    read: Callable[..., bytes],
    tasks: Sequence[tuple[Any, ...]],
    options: _Options,
) -> Summary:
    with Job(options) as job:
        job.require_mergeable()
        job.set_destination(dst)
        # Dask runs the tasks side by side, so each takes one thread unless told otherwise.
        shared = {**options, "threads": options.get("threads") or 1}
        level = [dask.delayed(read)(shared, *task) for task in tasks]
        while len(level) > 1:
            runs = (level[i : i + _FAN_IN] for i in range(0, len(level), _FAN_IN))
            level = [dask.delayed(_merge)(shared, *states) for states in runs]
        job.merge(level[0].compute())
        return warn_of(job.finish(), stacklevel=4)
