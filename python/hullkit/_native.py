"""Loads the native library and declares its C interface."""

from __future__ import annotations

import ctypes
import functools
import os
from collections.abc import Callable, Iterable, Iterator
from ctypes import POINTER, c_char_p, c_double, c_int, c_int64, c_size_t, c_void_p
from typing import Any

from . import _loading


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
    "suggest_packages_folder": [c_char_p],
    "convex_hull": [c_void_p, c_size_t, Strings, ProgressFunction, c_void_p, c_void_p, c_void_p],
    "convex_hull_indices": [
        c_void_p,
        c_size_t,
        c_int,
        Strings,
        ProgressFunction,
        c_void_p,
        c_void_p,
        c_void_p,
    ],
    "job_create": [Strings, ProgressFunction, c_void_p, POINTER(c_void_p)],
    "job_set_destination": [c_void_p, c_char_p],
    "job_add_sources": [c_void_p, Strings],
    "job_add_arrow": [c_void_p, c_char_p, c_void_p],
    "job_columns_needed": [c_void_p, c_char_p, c_void_p, POINTER(Strings)],
    "job_get_arrow": [c_void_p, c_int, c_void_p],
    "job_declare": [c_void_p, c_char_p, c_char_p, Strings],
    "job_add_points": [c_void_p, c_size_t, c_void_p, c_int, c_void_p, Strings, c_size_t],
    "job_add_wkb": [c_void_p, c_size_t, c_char_p, c_void_p, c_void_p, Strings, c_size_t],
    "job_export": [c_void_p, POINTER(c_void_p), POINTER(c_size_t)],
    "job_merge": [c_void_p, c_char_p, c_size_t],
    "job_finish": [c_void_p],
    "job_next_row": [c_void_p, POINTER(Strings), c_void_p, POINTER(c_size_t), POINTER(c_int64)],
}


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
    loaded.hullkit_options.restype = Strings
    loaded.hullkit_version.restype = c_char_p
    if pyogrio := _loading.package_folder("pyogrio"):
        loaded.hullkit_suggest_packages_folder(c_text(os.fspath(pyogrio.parent)))
    return loaded


@functools.cache
def library() -> ctypes.CDLL:
    """The library that this package carries, or else an installed one."""
    reasons = []
    for candidate in _loading.candidates():
        try:
            return _declare(ctypes.CDLL(candidate))
        except (OSError, AttributeError) as error:
            reasons.append(str(error))
    raise HullkitError(
        "hullkit's native library cannot be loaded. Install hullkit's wheel for "
        f"{_loading.platform_name()} into this Python with 'python -m pip install hullkit-*.whl' "
        "(for QGIS on Windows, in the OSGeo4W Shell), and start again; scripts/dist in hullkit's "
        "source builds it. Or, in QGIS, install the hullkit_processing.zip that has the libraries. "
        "Install the hullkit .deb instead for a native build on Debian, or set HULLKIT_LIBRARY to "
        f"the library's path. The attempts gave: {'; '.join(reasons) or 'no file to try'}"
    )


def check(status: int, reword: Callable[[str], str] = str) -> None:
    """Raise the error that a status stands for."""
    if status != 0:
        kind = {2: UsageError, 3: CancelledError}.get(status, HullkitError)
        raise kind(reword(library().hullkit_last_error().decode(errors="replace")))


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
