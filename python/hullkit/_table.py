"""The result of `hulls` for anything but a GeoDataFrame."""

from __future__ import annotations

import struct
import weakref
from collections.abc import Iterator
from typing import Any

from . import _arrow
from ._job import Job
from ._results import Row, Summary

_NESTING = {
    1: "Point",
    2: "LineString",
    3: "Polygon",
    4: "MultiPoint",
    5: "MultiLineString",
    6: "MultiPolygon",
}


def _geojson_of(wkb: bytes, at: int = 0) -> tuple[dict[str, Any], int]:
    """And where it ends."""
    (code,) = struct.unpack_from("<I", wkb, at + 1)
    kind, point = code % 1000, struct.Struct("<ddd" if code > 1000 else "<dd")
    at += 5

    def take(depth: int) -> Any:
        nonlocal at
        if depth == 0:
            at += point.size
            return point.unpack_from(wkb, at - point.size)
        (count,) = struct.unpack_from("<I", wkb, at)
        at += 4
        return [take(depth - 1) if kind <= 3 else take_part() for _ in range(count)]

    def take_part() -> Any:
        nonlocal at
        part, at = _geojson_of(wkb, at)
        return part["coordinates"]

    return {"type": _NESTING[kind], "coordinates": take(kind - 1)}, at


class Table:
    """Rows of keys, measures and a geometry. Iterating gives each as a `Row`.

    ``pyarrow.table``, ``polars.DataFrame`` and DuckDB take it as it is, as often as you like.
    """

    def __init__(self, job: Job, summary: Summary) -> None:
        self._job = job
        weakref.finalize(self, job.__exit__)
        self._rows: list[Row] = []
        self._unread = job.rows()
        self.summary = summary
        self.columns = [name for _, name in job.fields]
        """The names of the fields, which come before the geometry."""

    def __len__(self) -> int:
        return self.summary.rows_written

    def __iter__(self) -> Iterator[Row]:
        for i in range(len(self)):
            if i == len(self._rows):
                self._rows.append(next(self._unread)[1])
            yield self._rows[i]

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return _arrow.capsule_of(self._job.arrow())

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        features = [
            {
                "type": "Feature",
                "properties": dict(row),
                "geometry": row.wkb and _geojson_of(row.wkb)[0],
            }
            for row in self
        ]
        return {"type": "FeatureCollection", "features": features}

    def to_geopandas(self) -> Any:
        from ._frames import geodataframe_of
        from ._from_arrow import Columns

        return geodataframe_of(Columns(self._job.arrow()))

    def __repr__(self) -> str:
        def shown(value: Any) -> str:
            return f"{value:.7g}" if isinstance(value, float) else str(value)[:30]

        lines = [[*self.columns, "geometry"]]
        for _, row in zip(range(10), self):
            kind = row.wkb and _NESTING[struct.unpack_from("<I", row.wkb, 1)[0] % 1000]
            lines.append([*map(shown, row.attributes.values()), shown(kind)])
        widths = [max(map(len, column)) for column in zip(*lines)]
        texts = ["  ".join(map(str.rjust, line, widths)) for line in lines]
        return "\n".join(
            [*texts, *["..."] * (len(self) > 10), f"[{len(self)} rows] {self.summary}"]
        )
