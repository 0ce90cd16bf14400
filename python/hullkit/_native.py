"""Finds the native library and declares its C interface."""

from __future__ import annotations

import ctypes
import functools
import os
import shutil
from collections.abc import Iterable, Iterator
from ctypes import POINTER, c_char_p, c_double, c_int, c_int64, c_size_t, c_void_p
from pathlib import Path
from typing import Any

_SONAME = "libhullkit.so.0"


class HullkitError(RuntimeError):
    """The source cannot be read, or the destination cannot be written."""


class UsageError(HullkitError, ValueError):
    """An argument or an option is wrong, or cannot go with another."""


class CancelledError(HullkitError):
    """The progress function asked for the run to stop."""


ProgressFunction = ctypes.CFUNCTYPE(c_int, c_double, c_char_p, c_void_p)
Strings = POINTER(c_char_p)

# Those that return a status, with their arguments.
_CALLS: dict[str, list[Any]] = {
    "convex_hull": [c_void_p, c_size_t, Strings, ProgressFunction, c_void_p, c_void_p, c_void_p],
    "job_create": [Strings, ProgressFunction, c_void_p, POINTER(c_void_p)],
    "job_set_destination": [c_void_p, c_char_p],
    "job_add_source": [c_void_p, c_char_p],
    "job_declare": [c_void_p, c_char_p, c_char_p, Strings],
    "job_add_points": [c_void_p, c_size_t, c_void_p, c_int, c_void_p, Strings, c_size_t],
    "job_add_wkb": [c_void_p, c_size_t, c_char_p, c_void_p, c_void_p, Strings, c_size_t],
    "job_export": [c_void_p, POINTER(c_void_p), POINTER(c_size_t)],
    "job_merge": [c_void_p, c_char_p, c_size_t],
    "job_finish": [c_void_p],
    "job_next_row": [c_void_p, POINTER(Strings), c_void_p, POINTER(c_size_t), POINTER(c_int64)],
}


def _candidates() -> Iterator[str]:
    if named := os.environ.get("HULLKIT_LIBRARY"):
        yield named
        return
    if (carried := Path(__file__).with_name("libhullkit.so")).exists():
        yield str(carried)
    yield _SONAME
    if command := shutil.which("ogrhull"):
        prefix = Path(command).resolve().parent.parent
        for pattern in (f"lib*/{_SONAME}", f"lib/*/{_SONAME}"):
            yield from map(str, prefix.glob(pattern))


def _declare(loaded: ctypes.CDLL) -> ctypes.CDLL:
    for name, arguments in _CALLS.items():
        getattr(loaded, f"hullkit_{name}").argtypes = arguments
    for function, result in (
        (loaded.hullkit_job_summary, Strings),
        (loaded.hullkit_job_fields, Strings),
        (loaded.hullkit_job_destroy, None),
    ):
        function.argtypes = [c_void_p]
        function.restype = result
    loaded.hullkit_last_error.restype = c_char_p
    return loaded


@functools.cache
def library() -> ctypes.CDLL:
    """The library that this package carries, or else an installed one."""
    reasons = []
    for candidate in _candidates():
        try:
            return _declare(ctypes.CDLL(candidate))
        except (OSError, AttributeError) as error:
            reasons.append(str(error))
    raise HullkitError(
        "hullkit's native library cannot be loaded. Install the hullkit .deb built for this "
        "system, or build hullkit against this system's GDAL and put its ogrhull on PATH, or set "
        f"HULLKIT_LIBRARY to the path of {_SONAME}. The attempts gave: {'; '.join(reasons)}"
    )


def check(status: int) -> None:
    """Raise the error that a status stands for."""
    if status != 0:
        kind = {2: UsageError, 3: CancelledError}.get(status, HullkitError)
        raise kind(library().hullkit_last_error().decode(errors="replace"))


def c_text(text: str) -> bytes:
    """UTF-8 for C, which would take a NUL for the end."""
    if "\0" in text:
        raise UsageError(f"{text!r} holds a NUL character.")
    return text.encode(errors="surrogateescape")


def c_strings(texts: Iterable[str | None]) -> ctypes.Array[c_char_p]:
    """A list that ends with NULL."""
    encoded = [None if text is None else c_text(text) for text in texts]
    return (c_char_p * (len(encoded) + 1))(*encoded)


def from_c_strings(strings: Any) -> Iterator[str]:
    for text in strings:
        if text is None:
            return
        yield text.decode(errors="replace")
