"""Hulls of archives that are larger than one machine.

Each task reduces a file or a partition to its groups' hull vertices and counts, and those merge in
a tree. The work runs on the current ``distributed`` client, or else on Dask's local scheduler. The
destination is written by the calling process.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

try:
    import dask
except ImportError as error:
    raise ImportError("hullkit.dask needs Dask: pip install 'hullkit[dask]'") from error

from ._arrays import add_arrays
from ._job import Job, OptionValue, crs_text
from ._native import HullkitError, UsageError
from ._parquet import add_parquet, files_in, is_parquet
from ._paths import Destination, Name, Sources, expand, labels_of
from ._results import Summary, warn_of

__all__ = ["run", "run_dataframe"]

_Options = Mapping[str, OptionValue]
_FAN_IN = 8


def run(
    dst: Name,
    sources: Sources,
    **options: OptionValue,
) -> Summary:
    """Write the rows that one ``ogrhull`` run over all the sources would.

    ``sources`` is a glob or a list of paths, which the workers must be able to read. ``each``, and
    the shapes that need all of a group's points, do not merge and are refused.
    """
    # A worker has its own current folder.
    paths = [str(Path(p).absolute()) if Path(p).exists() else p for p in expand(sources)]
    if Path(dst).exists() and any(Path(p).exists() and Path(p).samefile(dst) for p in paths):
        raise HullkitError(f"{dst} is one of the sources, which are never changed.")
    labels = labels_of(paths)
    if "@source" in str(options.get("group_by")) and any(p == labels[p] for p in paths):
        raise UsageError("@source cannot tell apart files of one name here. hullkit.run can.")
    tasks = [
        (p, labels[p], part) for p in paths for part in (files_in(p) if is_parquet(p) else [None])
    ]
    return _reduce(dst, _read_file, tasks, options, paths)


def run_dataframe(
    dst: Name,
    frame: Any,
    *,
    x: str = "x",
    y: str = "y",
    z: str | None = None,
    crs: Any = None,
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
    tasks = [
        (part, f"partition {i}", axes, keys, crs_text(crs)) for i, part in enumerate(partitions)
    ]
    options = {**options, "group_by": keys, "nln": options.get("nln") or Path(dst).stem}
    return _reduce(dst, _read_partition, tasks, options)


def _read_file(options: _Options, path: str, label: str, part: Path | None) -> bytes:
    with Job(options) as job:
        if part is None:
            job.add_sources([path])
        else:
            add_parquet(job, path, label, [part])
        return job.export()


def _read_partition(
    options: _Options, part: Any, name: str, axes: list[str], keys: list[str], crs: Any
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
    dst: Name,
    read: Callable[..., bytes],
    tasks: Sequence[tuple[Any, ...]],
    options: _Options,
    sources: Sequence[str] = (),
) -> Summary:
    with Job(options) as job:
        job.require_mergeable()
        destination = Destination(job, dst, options, sources)
        # Dask runs the tasks side by side, so each takes one thread unless told otherwise.
        shared = {**options, "threads": options.get("threads") or 1}
        level = [dask.delayed(read)(shared, *task) for task in tasks]
        while len(level) > 1:
            runs = (level[i : i + _FAN_IN] for i in range(0, len(level), _FAN_IN))
            level = [dask.delayed(_merge)(shared, *states) for states in runs]
        job.merge(level[0].compute())
        return warn_of(destination.finish(), stacklevel=4)
