"""What all the algorithms share: the input, the run of the engine, and the output."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any, ClassVar

from qgis.core import (
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QIcon

from . import compat
from .engine import CancelledError, HullkitError, OptionValue, load_problem
from .plain_file import PlainFile, plain_file
from .reading import Results, compute
from .style import GroupStyle

ICON = str(Path(__file__).with_name("icon.svg"))
Parameters = dict[str, Any]
Rows = Iterator[tuple[list[Any], Any]]

_MEASURE_TYPES = {"Integer": compat.INT, "Integer64": compat.LONG, "Real": compat.DOUBLE}


def geometry_of(wkb: bytes | None) -> Any:
    geometry = QgsGeometry()
    if wkb is not None:
        geometry.fromWkb(wkb)
    return geometry


class HullAlgorithm(QgsProcessingAlgorithm):
    ID: ClassVar[str]
    TITLE: ClassVar[str]
    HELP: ClassVar[str]
    OUTPUT_TITLE: ClassVar[str]
    TAGS: ClassVar[str] = ""
    REMEDY: ClassVar[str] = " A buffer makes them polygons."

    def own_parameters(self) -> list[Any]:
        """Those between INPUT and OUTPUT."""
        raise NotImplementedError

    def keys(self, parameters: Parameters, context: Any) -> list[str] | None:
        """The fields to group by, or None for a result for each feature."""
        raise NotImplementedError

    def options(self, parameters: Parameters, context: Any) -> dict[str, OptionValue]:
        raise NotImplementedError

    def table(
        self, results: Results, _parameters: Parameters, _context: Any
    ) -> tuple[list[Any], Rows]:
        """The output's fields, and the attributes and geometry of each row."""
        measures = [QgsField(name, _MEASURE_TYPES[kind]) for kind, name in results.measure_fields]
        rows = (([*r.keys, *r.measures.values()], geometry_of(r.wkb)) for r in results.rows)
        return results.key_fields + measures, rows

    def name(self) -> str:
        return self.ID

    def displayName(self) -> str:
        return self.TITLE

    def shortHelpString(self) -> str:
        return self.HELP

    def tags(self) -> list[str]:
        return f"convex hull group mcp range bounding minimum {self.TAGS}".split()

    def icon(self) -> Any:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def createInstance(self) -> HullAlgorithm:
        return type(self)()

    def canExecute(self) -> tuple[bool, str]:
        problem = load_problem()
        return not problem, problem

    def initAlgorithm(self, _config: Any = None) -> None:
        for parameter in (
            QgsProcessingParameterFeatureSource("INPUT", "Input layer", [compat.ANY_GEOMETRY]),
            *self.own_parameters(),
            QgsProcessingParameterFeatureSink("OUTPUT", self.OUTPUT_TITLE, compat.POLYGONS),
        ):
            self.addParameter(parameter)

    def prepareAlgorithm(self, parameters: Parameters, context: Any, _feedback: Any) -> bool:
        # Layers may be touched only here, on the main thread.
        self._source = self.parameterAsSource(parameters, "INPUT", context)
        if self._source is None:
            raise QgsProcessingException(self.invalidSourceError(parameters, "INPUT"))
        self._keys = self.keys(parameters, context)
        fields = self._source.fields()
        for key in self._keys or []:
            if fields.lookupField(key) < 0:
                raise QgsProcessingException(
                    f"The input has no field '{key}'. Its fields are: {', '.join(fields.names())}."
                )
        layer = self.parameterAsVectorLayer(parameters, "INPUT", context)
        self._plain: PlainFile | None = plain_file(layer, parameters.get("INPUT"), self._keys)
        return True

    def processAlgorithm(
        self, parameters: Parameters, context: Any, feedback: Any
    ) -> dict[str, Any]:
        crs = self._source.sourceCrs()
        options = {
            "a_srs": crs.toWkt(compat.PREFERRED_WKT) if crs.isValid() else "NONE",
            **self.options(parameters, context),
        }
        try:
            with compute(self._source, self._plain, self._keys, options, feedback) as results:
                for warning in results.summary.warnings:
                    feedback.pushWarning(warning)
                output = self._write(results, parameters, context, feedback)
                feedback.pushInfo(results.summary.text)
        except CancelledError:
            return {}
        except HullkitError as error:
            raise QgsProcessingException(str(error)) from error

        if context.willLoadLayerOnCompletion(output):
            keys = [] if self._keys is None else [field.name() for field in results.key_fields]
            context.layerToLoadOnCompletionDetails(output).setPostProcessor(GroupStyle(keys))
        return {"OUTPUT": output}

    def _write(self, results: Results, parameters: Parameters, context: Any, feedback: Any) -> Any:
        field_list, rows = self.table(results, parameters, context)
        fields = QgsFields()
        for field in field_list:
            fields.append(field)
        options = self.options(parameters, context)
        kind = compat.WkbType.Polygon
        if options.get("three_d"):
            kind = compat.WkbType.MultiPolygonZ
        elif options.get("sphere"):
            kind = compat.WkbType.MultiPolygon
        # A key called fid, or a row for each level, would otherwise repeat a GeoPackage's ids.
        flags = QgsFeatureSink.SinkFlags()
        if self._keys is not None or options.get("percent"):
            flags |= QgsFeatureSink.SinkFlag.RegeneratePrimaryKey
        crs = self._source.sourceCrs()
        sink, output = self.parameterAsSink(parameters, "OUTPUT", context, fields, kind, crs, flags)
        if sink is None:
            raise QgsProcessingException(self.invalidSinkError(parameters, "OUTPUT"))

        degenerate = 0
        for done, (attributes, geometry) in enumerate(rows):
            if feedback.isCanceled():
                raise CancelledError
            feature = QgsFeature(fields)
            feature.setAttributes(attributes)
            if not geometry.isNull() and geometry.constGet().dimension() < 2:
                degenerate += 1
            else:
                if QgsWkbTypes.isMultiType(kind):
                    geometry.convertToMultiType()
                feature.setGeometry(geometry)
            if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
                raise QgsProcessingException(self.writeFeatureError(sink, parameters, "OUTPUT"))
            feedback.setProgress(80 + 20 * (done + 1) / results.summary.rows_written)
        if degenerate:
            feedback.pushWarning(
                f"Rows with no geometry: {degenerate}. Their results are points or segments, which "
                f"a polygon layer cannot hold.{self.REMEDY}"
            )
        return output
