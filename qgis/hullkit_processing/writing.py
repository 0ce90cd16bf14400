"""Puts the results into an algorithm's outputs."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsGeometry,
    QgsProcessingException,
    QgsWkbTypes,
)

from . import compat
from .engine import CancelledError, OptionValue
from .reading import Results, text_of

Rows = Iterator[tuple[list[Any], Any]]
THIN_OUTPUTS = {"POINTS": ("points", compat.POINTS), "LINES": ("lines", compat.LINES)}
"""In the order of their dimensions."""

_MOST_NAMED = 50
_WKB_MULTIPOLYGON = 6


def geometry_of(wkb: bytes | None) -> Any:
    geometry = QgsGeometry()
    if wkb is not None:
        geometry.fromWkb(wkb)
    return geometry


class Writer:
    def __init__(
        self, algorithm: Any, parameters: dict[str, Any], context: Any, feedback: Any, crs: Any
    ) -> None:
        self._algorithm = algorithm
        self._parameters = parameters
        self._context = context
        self._feedback = feedback
        self._crs = crs
        self._fields = QgsFields()
        self._sinks: dict[str, Any] = {}
        self._outputs: dict[str, Any] = {}
        self.group_names: list[str] = []
        """The fields that tell groups apart, as they are written."""

    def _goes_to_sqlite(self) -> bool:
        given = (self._parameters.get(name) for name in ("OUTPUT", *THIN_OUTPUTS))
        names = (str(one.sink.staticValue() if hasattr(one, "sink") else one) for one in given)  # type: ignore[union-attr]
        return any(ending in name.lower() for name in names for ending in (".gpkg", ".sqlite"))

    def _protect_fid(self, fields: list[Any], rows: Rows) -> Rows:
        """A GeoPackage takes a field called fid for its ids, which must be distinct integers."""
        names = [field.name().lower() for field in fields]
        if "fid" not in names or not self._goes_to_sqlite():
            return rows
        place = names.index("fid")
        held = list(rows)
        ids = {attributes[place] for attributes, _ in held if type(attributes[place]) is int}
        if len(ids - {-1}) < len(held) or fields[place].type() not in (compat.INT, compat.LONG):
            name = next(f"fid_{n}" for n in range(1, len(names) + 2) if f"fid_{n}" not in names)
            fields[place].setName(name)
            self._feedback.pushWarning(
                f"The field 'fid' is written as '{name}', since it cannot be the output's ids."
            )
        return iter(held)

    def _open(self, name: str, kind: Any) -> None:
        sink, output = self._algorithm.parameterAsSink(
            self._parameters, name, self._context, self._fields, kind, self._crs
        )
        if sink is not None:
            self._sinks[name], self._outputs[name] = sink, output
        elif name == "OUTPUT":
            raise QgsProcessingException(self._algorithm.invalidSinkError(self._parameters, name))

    def _add(self, name: str, attributes: list[Any], geometry: Any) -> None:
        feature = QgsFeature(self._fields)
        feature.setAttributes(attributes)
        feature.setGeometry(geometry)
        if name in self._sinks and not self._sinks[name].addFeature(
            feature, QgsFeatureSink.Flag.FastInsert
        ):
            raise QgsProcessingException(
                self._algorithm.writeFeatureError(self._sinks[name], self._parameters, name)
            )

    def write(
        self, results: Results, fields: list[Any], rows: Rows, options: dict[str, OptionValue]
    ) -> dict[str, Any]:
        """Returns the outputs by their names."""
        rows = self._protect_fid(fields, rows)
        for field in fields:
            self._fields.append(field)
        self.group_names = (
            []
            if results.are_of_features
            else [field.name() for field in results.key_fields] + results.made_keys
        )
        kinds = [compat.WkbType.Point, compat.WkbType.LineString, compat.WkbType.Polygon]
        if (
            options.get("three_d")
            or options.get("sphere")
            or results.surface_type % 1000 == _WKB_MULTIPOLYGON
        ):
            kinds[2] = compat.WkbType.MultiPolygon
        if options.get("sphere"):
            kinds[1] = compat.WkbType.MultiLineString
        kinds = list(map(QgsWkbTypes.addZ, kinds)) if options.get("three_d") else kinds
        self._open("OUTPUT", kinds[2])
        for name, kind in zip(THIN_OUTPUTS if self._algorithm.HAS_THIN_OUTPUTS else (), kinds):
            self._open(name, kind)

        thin: list[str] = []
        places = [self._fields.lookupField(name) for name in self.group_names]
        for done, (attributes, geometry) in enumerate(rows):
            if self._feedback.isCanceled():
                raise CancelledError
            dimension = 2 if geometry.isNull() else geometry.constGet().dimension()
            if QgsWkbTypes.isMultiType(kinds[dimension]):
                geometry.convertToMultiType()
            self._add("OUTPUT", attributes, geometry if dimension == 2 else QgsGeometry())
            if dimension < 2:
                self._add(list(THIN_OUTPUTS)[dimension], attributes, geometry)
                thin.append(
                    " / ".join(text_of(attributes[i]) or "NULL" for i in places)
                    or f"row {done + 1}"
                )
            if done % 256 == 0:
                self._feedback.setProgress(80 + 20 * done / results.summary.rows_written)
        self._finish()
        if thin:
            more = f" and {len(thin) - _MOST_NAMED} more" if len(thin) > _MOST_NAMED else ""
            self._feedback.pushWarning(
                f"Rows with no geometry: {len(thin)}. Their results are points or segments, "
                "which a polygon "
                f"layer cannot hold: {', '.join(thin[:_MOST_NAMED])}{more}.{self._algorithm.REMEDY}"
            )
        return self._outputs

    def _finish(self) -> None:
        for name, sink in self._sinks.items():
            if hasattr(sink, "finalize"):
                sink.finalize()
            else:
                sink.flushBuffer()
            if hasattr(self._feedback, "featureSinkFinalized"):
                self._feedback.featureSinkFinalized(name)
        self._sinks.clear()
        self._feedback.setProgress(100)
