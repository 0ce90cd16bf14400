"""Reads the engine's Arrow stream into NumPy's arrays."""

from __future__ import annotations

import ctypes
import json
import struct
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _arrow
from ._to_arrow import FORMATS

_UNITS = {"s": "s", "m": "ms", "u": "us", "n": "ns", "D": "D"}


def _copy(array: _arrow.Array, buffer: int, dtype: Any, count: int) -> NDArray[Any]:
    size = count * np.dtype(dtype).itemsize
    return np.frombuffer(ctypes.string_at(array.buffers[buffer], size) if size else b"", dtype)


def _bits(array: _arrow.Array, buffer: int) -> NDArray[np.bool_]:
    packed = _copy(array, buffer, np.uint8, (array.length + 7) // 8)
    return np.unpackbits(packed, count=array.length, bitorder="little").astype(bool)


def _values(kind: str, array: _arrow.Array) -> NDArray[Any]:
    if kind == "b":
        return _bits(array, 1)
    if kind in ("u", "z"):
        ends = _copy(array, 1, np.int32, array.length + 1).tolist() if array.length else [0]
        data = _copy(array, 2, np.uint8, ends[-1]).tobytes()
        items = [data[start:end] for start, end in zip(ends, ends[1:])]
        values = np.empty(len(items), object)
        values[:] = items if kind == "z" else [item.decode() for item in items]
        return values
    if kind[0] == "t":
        ticks = _copy(array, 1, "i4" if kind in ("tdD", "tts", "ttm") else "i8", array.length)
        return ticks.astype(f"{'M' if kind[1] in 'ds' else 'm'}8[{_UNITS[kind[2]]}]")
    code = next(code for code, letter in FORMATS.items() if letter == kind)
    return _copy(array, 1, code, array.length)


def _crs_of(column: _arrow.Schema) -> Any:
    """From the last of its two entries."""
    at = column.metadata + 4
    for _ in range(4):
        (size,) = struct.unpack("=i", ctypes.string_at(at, 4))
        text = ctypes.string_at(at + 4, size)
        at += 4 + size
    return json.loads(text).get("crs")


class Columns:
    """All the rows. Values are masked where they are NULL."""

    def __init__(self, stream: _arrow.Stream) -> None:
        self.formats: dict[str, str] = {}
        self.geometry = ""
        self.crs: Any = None
        """PROJJSON, a code or None."""
        parts: dict[str, list[Any]] = {}
        for schema, batch in _arrow.batches_of(stream):
            for i in range(schema.n_children):
                column = schema.children[i].contents
                array = batch.children[i].contents if batch.length else _arrow.Array()
                name = column.name.decode()
                self.formats[name] = column.format.decode()
                if column.metadata:
                    self.geometry, self.crs = name, _crs_of(column)
                values = _values(self.formats[name], array)
                parts.setdefault(name, []).append(np.ma.array(values, mask=~_bits(array, 0)))
        self.values: dict[str, Any] = {name: np.ma.concatenate(parts[name]) for name in parts}
