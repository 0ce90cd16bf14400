"""The engine's job, as a Python object."""

from __future__ import annotations

import contextlib
import ctypes
import functools
import json
import numbers
import os
import signal
import threading
from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from ctypes import byref, c_int64, c_size_t, c_void_p
from typing import Any, Optional, Union

from . import _arrow, _native
from ._native import c_strings, c_text, from_c_strings
from ._results import Row, Summary
from ._wording import Wording, as_keyword, reworded

OptionValue = Union[None, bool, float, str, Iterable[Union[str, float]], Mapping[str, object]]
Progress = Callable[[float], Optional[bool]]

_PARSERS: dict[str, Callable[[str], Any]] = {
    "Boolean": lambda text: text != "0",
    "Integer": int,
    "Integer64": int,
    "Real": float,
    "Binary": bytes.fromhex,
}


def crs_text(crs: Any) -> str | None:
    """From text, an EPSG code, or an object of pyproj, rasterio or GDAL."""
    for method in ("to_wkt", "ExportToWkt"):
        if hasattr(crs, method):
            is_plain = getattr(crs, "srs", "") in ("EPSG:4326", "epsg:4326")  # That needs no GDAL.
            return "EPSG:4326" if is_plain else str(getattr(crs, method)())
    if isinstance(crs, numbers.Integral):
        return f"EPSG:{crs}"
    if isinstance(crs, Mapping):
        return json.dumps(crs)
    return None if crs is None else str(crs)


def option_list(options: Mapping[str, OptionValue]) -> list[str]:
    """Keyword options as KEY=VALUE."""
    entries = []
    for keyword, value in options.items():
        name = {"three_d": "3d", "format": "f"}.get(keyword, keyword)
        if value is None:
            continue
        if name.endswith("_srs"):
            items = [str(crs_text(value))]
        elif isinstance(value, Mapping):
            items = [f"{key}={item}" for key, item in value.items()]
        elif isinstance(value, str) or not isinstance(value, Iterable):
            items = [str(value)]
        elif name == "spat":
            items = [" ".join(map(str, value))]
        elif name in ("group_by", "select"):  # In quotes, since a name may hold a comma.
            escaped = (str(item).replace("\\", "\\\\").replace('"', '\\"') for item in value)
            items = [f'"{item}"' for item in escaped]
        else:
            items = [str(item) for item in value]
        entries += [f"{name}={item}" for item in items]
    return entries


class Caller:
    """Calls the library so that Ctrl-C, and exceptions from `progress`, stop it and get through."""

    def __init__(self, progress: Progress | None = None, wording: Wording = as_keyword) -> None:
        self.reword = functools.partial(reworded, wording=wording)
        raised: list[BaseException] = []

        def report(done: float, _message: bytes, _data: int) -> bool:
            try:
                answer = None if progress is None else progress(done)
            except BaseException as error:
                raised.append(error)
                return False
            return not raised and (answer is None or bool(answer))

        self._raised = raised
        self.callback = _native.ProgressFunction(report)

    @contextlib.contextmanager
    def _deferred_interrupt(self) -> Iterator[None]:
        # Raised on the way into the callback, a KeyboardInterrupt would be lost in ctypes.
        if (
            threading.current_thread() is not threading.main_thread()
            or signal.getsignal(signal.SIGINT) is not signal.default_int_handler
        ):
            yield
            return
        signal.signal(signal.SIGINT, lambda *_: self._raised.append(KeyboardInterrupt()))
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def __call__(self, name: str, *arguments: object) -> None:
        with self._deferred_interrupt():
            status = getattr(_native.library(), f"hullkit_{name}")(*arguments)
        if self._raised:
            raise self._raised.pop()
        _native.check(status, self.reword)


class Job:
    """Takes sources and is then finished. The methods are those of the C interface."""

    def __init__(
        self,
        options: Mapping[str, OptionValue],
        progress: Progress | None = None,
        wording: Wording = as_keyword,
    ) -> None:
        self.fields: list[tuple[str, str]] = []
        """The type and name of each field of the rows, once the job is finished."""
        self.surface_type = 0
        self._call = Caller(progress, wording)
        self._handle = c_void_p()
        entries = c_strings(option_list(options))
        self._call("job_create", entries, self._call.callback, None, byref(self._handle))

    def __enter__(self) -> Job:
        return self

    def __exit__(self, *_details: object) -> None:
        _native.library().hullkit_job_destroy(self._handle)
        self._handle = c_void_p()

    def set_destination(self, path: str | os.PathLike[str]) -> None:
        self._call("job_set_destination", self._handle, c_text(os.fspath(path)))

    def add_sources(self, paths: Iterable[str]) -> None:
        self._call("job_add_sources", self._handle, c_strings(paths))

    def add_arrow(self, name: str, stream: _arrow.Stream) -> None:
        self._call("job_add_arrow", self._handle, c_text(name), byref(stream))

    def add_stream(self, name: str, data: Any) -> None:
        capsule = data.__arrow_c_stream__()
        self.add_arrow(name, _arrow.Stream.from_address(_arrow.address_in(capsule)))

    def columns_needed(self, name: str, schema: _arrow.Schema) -> list[str]:
        names = _native.Strings()
        self._call("job_columns_needed", self._handle, c_text(name), byref(schema), byref(names))
        return list(from_c_strings(names))

    def arrow(self, *, with_first: bool = False) -> _arrow.Stream:
        stream = _arrow.Stream()
        self._call("job_get_arrow", self._handle, with_first, byref(stream))
        return stream

    def declare(self, name: str, crs: str | None, fields: Iterable[tuple[str, str]]) -> None:
        declared = c_strings(f"{kind}={field}" for kind, field in fields)
        self._call("job_declare", self._handle, c_text(name), c_text(crs or "NONE"), declared)

    def add_points(self, points: Any, rows: Any, values: Sequence[Sequence[str | None]]) -> None:
        """`points` and `rows` are contiguous NumPy arrays of float64 and int64."""
        count, dimensions = points.shape
        texts = c_strings(text for row in values for text in row)
        arguments = (points.ctypes.data, dimensions, rows.ctypes.data, texts, len(values))
        self._call("job_add_points", self._handle, count, *arguments)

    def add_wkb(
        self, wkb: Sequence[bytes], rows: Sequence[int], values: Sequence[Sequence[str | None]]
    ) -> None:
        sizes = (c_size_t * len(wkb))(*map(len, wkb))
        places = array("q", rows)
        texts = c_strings(text for row in values for text in row)
        arguments = (b"".join(wkb), sizes, places.buffer_info()[0], texts, len(values))
        self._call("job_add_wkb", self._handle, len(wkb), *arguments)

    def require_mergeable(self) -> None:
        self.merge(b"")

    def export(self) -> bytes:
        data, size = c_void_p(), c_size_t()
        self._call("job_export", self._handle, byref(data), byref(size))
        return ctypes.string_at(data, size.value)

    def merge(self, state: bytes) -> None:
        self._call("job_merge", self._handle, state, len(state))

    def finish(self) -> Summary:
        self._call("job_finish", self._handle)
        library = _native.library()
        fields = map(_split, from_c_strings(library.hullkit_job_fields(self._handle)))
        self.fields = list(fields)
        entries = list(map(_split, from_c_strings(library.hullkit_job_summary(self._handle))))
        facts = dict(entries)
        self.surface_type = int(facts["SURFACE_TYPE"])
        return Summary(
            features_read=int(facts["FEATURES_READ"]),
            features_skipped=int(facts["FEATURES_SKIPPED"]),
            rows_written=int(facts["ROWS_WRITTEN"]),
            rows_skipped=int(facts["ROWS_SKIPPED"]),
            unit=facts["UNIT"],
            warnings=tuple(self._call.reword(text) for key, text in entries if key == "WARNING"),
            text=self._call.reword(facts["TEXT"]),
        )

    def rows(self) -> Iterator[tuple[int, Row]]:
        """Each row, with the least id among its features."""
        parsers = [(name, _PARSERS.get(kind, str)) for kind, name in self.fields]
        values, wkb, size, first = _native.Strings(), c_void_p(), c_size_t(), c_int64()
        next_row = _native.library().hullkit_job_next_row
        while True:
            _native.check(
                next_row(self._handle, byref(values), byref(wkb), byref(size), byref(first))
            )
            if not values:
                return
            attributes = {
                name: None if text is None else parse(text.decode(errors="replace"))
                for (name, parse), text in zip(parsers, values[: len(parsers)])
            }
            yield first.value, Row(attributes, ctypes.string_at(wkb, size.value) or None)


def _split(entry: str) -> tuple[str, str]:
    key, _, value = entry.partition("=")
    return key, value
