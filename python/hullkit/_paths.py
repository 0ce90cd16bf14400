"""Sources and destinations by name: the engine's own formats, and Parquet."""

from __future__ import annotations

import glob
import os
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Union

from ._job import Job, OptionValue
from ._native import HullkitError, UsageError
from ._parquet import ParquetDestination, add_parquet, is_parquet
from ._results import Summary

Name = Union[str, os.PathLike[str]]
Sources = Union[Name, Iterable[Name]]


def expand(sources: Sources, *, only_parquet: bool = False) -> list[str]:
    """With `only_parquet`, other patterns are left for the engine."""
    given = [sources] if isinstance(sources, (str, os.PathLike)) else list(sources)
    if not given:
        raise UsageError("there are no sources.")
    paths = []
    for name in (os.fspath(one) for one in given):
        is_pattern = any(sign in name for sign in "*?[") and not os.path.exists(name)  # noqa: PTH110
        matches = sorted(glob.glob(name, recursive=True)) if is_pattern else [name]  # noqa: PTH207
        if only_parquet and not is_parquet(name) and not any(map(is_parquet, matches)):
            matches = [name]
        if not matches:
            raise HullkitError(f"no file matches {name}.")
        paths += matches
    return paths


def labels_of(paths: Sequence[str]) -> dict[str, str]:
    """The value of @source for each: its stem, unless another has the same."""
    stems = Counter(Path(path).stem for path in set(paths))
    return {path: Path(path).stem if stems[Path(path).stem] == 1 else path for path in paths}


def add_paths(job: Job, paths: Sequence[str]) -> None:
    parquet = list(dict.fromkeys(filter(is_parquet, paths)))
    if others := [path for path in paths if path not in parquet]:
        job.add_sources(others)
    for path, label in labels_of(parquet).items():
        add_parquet(job, path, label)


class Destination:
    """Made before anything is read, so that a refusal comes before the work."""

    def __init__(
        self, job: Job, name: Name, options: Mapping[str, OptionValue], sources: Sequence[str]
    ) -> None:
        self._job = job
        self._parquet = None
        path = os.fspath(name)
        kind = str(options.get("format") or options.get("f") or "").lower()
        if kind == "parquet" or (not kind and not Path(path).is_dir() and is_parquet(path)):
            self._parquet = ParquetDestination(path, options, sources)
            return
        if any(
            is_parquet(one)
            and Path(path).exists()
            and Path(one).exists()
            and Path(path).samefile(one)
            for one in sources
        ):
            raise HullkitError(f"{path} is one of the sources, which are never changed.")
        job.set_destination(path)

    def finish(self) -> Summary:
        summary = self._job.finish()
        if self._parquet is not None:
            self._parquet.write(self._job)
        return summary
