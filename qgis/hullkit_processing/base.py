"""What all the algorithms share: the input, and the run of the engine."""

from __future__ import annotations

import functools
from pathlib import Path
from typing import Any, ClassVar

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsField,
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
)
from qgis.PyQt.QtGui import QIcon

from . import compat
from .engine import CancelledError, HullkitError, OptionValue, load_problem
from .parameters import with_help
from .plain_file import plain_file
from .reading import Grouping, Input, Results, checks_geometries, compute
from .style import GroupStyle
from .wording import in_dialog
from .writing import THIN_OUTPUTS, Rows, Writer, geometry_of

ICON = str(Path(__file__).with_name("icon.svg"))
Parameters = dict[str, Any]

_TYPES = {
    "Integer": compat.INT,
    "Integer64": compat.LONG,
    "Real": compat.DOUBLE,
    "String": compat.STRING,
    "Date": compat.DATE,
}


class HullAlgorithm(QgsProcessingAlgorithm):
    ID: ClassVar[str]
    TITLE: ClassVar[str]
    HELP: ClassVar[str]
    OUTPUT_TITLE: ClassVar[str]
    TAGS: ClassVar[str] = ""
    REMEDY: ClassVar[str] = (
        " A buffer makes them polygons, and the optional outputs of points and lines show them."
    )
    HAS_THIN_OUTPUTS: ClassVar[bool] = False

    def own_parameters(self) -> list[Any]:
        """Those between INPUT and OUTPUT."""
        raise NotImplementedError

    def grouping(self, parameters: Parameters, context: Any) -> Grouping:
        raise NotImplementedError

    def options(self, parameters: Parameters, context: Any) -> dict[str, OptionValue]:
        raise NotImplementedError

    def target_crs(self, _parameters: Parameters, _context: Any) -> Any:
        return QgsCoordinateReferenceSystem()

    def doubts(self, _parameters: Parameters, _context: Any) -> list[str]:
        """Warnings of how the parameters were read."""
        return []

    def result_name(self, _parameters: Parameters, _context: Any) -> str:
        return self.OUTPUT_TITLE

    def describe(self, results: Results) -> str:
        return results.summary.text

    def table(
        self, results: Results, _parameters: Parameters, _context: Any
    ) -> tuple[list[Any], Rows]:
        """The output's fields, and the attributes and geometry of each row."""
        measures = [QgsField(name, _TYPES[kind]) for kind, name in results.measure_fields]
        rows = (([*r.keys, *r.measures.values()], geometry_of(r.wkb)) for r in results.rows)
        return results.key_fields + measures, rows

    def name(self) -> str:
        return self.ID

    def displayName(self) -> str:
        return self.TITLE

    def shortHelpString(self) -> str:
        return self.HELP

    def tags(self) -> list[str]:
        shared = "convex,hull,group,mcp,range,bounding,minimum,boundary,footprint,outline"
        return f"{shared},{self.TAGS}".strip(",").split(",")

    def icon(self) -> Any:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def createInstance(self) -> HullAlgorithm:
        return type(self)()

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        if self.parameterDefinition("TARGET_CRS") is None:
            return None
        try:
            from .dialog import Dialog
        except ImportError:  # QGIS then shows its own, and the help gives the units.
            return None
        return Dialog(self, parent)

    def canExecute(self) -> tuple[bool, str]:
        problem = load_problem()
        return not problem, problem

    def initAlgorithm(self, _config: Any = None) -> None:
        source = QgsProcessingParameterFeatureSource("INPUT", "Input layer", [compat.ANY_GEOMETRY])
        sink = QgsProcessingParameterFeatureSink("OUTPUT", self.OUTPUT_TITLE, compat.POLYGONS)
        self.addParameter(with_help(source, "Points, lines or polygons."))
        for parameter in self.own_parameters():
            self.addParameter(parameter)
        self.addParameter(with_help(sink, "A row for each result, with its measures."))
        for name, (title, kind) in THIN_OUTPUTS.items() if self.HAS_THIN_OUTPUTS else ():
            thin = QgsProcessingParameterFeatureSink(
                name, f"Results that are {title}", kind, optional=True, createByDefault=False
            )
            self.addParameter(with_help(thin, "A polygon layer cannot show these."))

    def prepareAlgorithm(self, parameters: Parameters, context: Any, _feedback: Any) -> bool:
        # Layers may be touched only here, on the main thread.
        source = self.parameterAsSource(parameters, "INPUT", context)
        if source is None:
            raise QgsProcessingException(self.invalidSourceError(parameters, "INPUT"))
        grouping = self.grouping(parameters, context)
        fields = source.fields()
        for name in grouping.names():
            if fields.lookupField(name) < 0:
                raise QgsProcessingException(
                    f"The input has no field '{name}'. Its fields are: {', '.join(fields.names())}."
                )
        checks = checks_geometries(source, parameters.get("INPUT"), context)
        layer = self._layer_of(parameters, context)
        plain = (
            None
            if checks
            else plain_file(layer, parameters.get("INPUT"), grouping.keys, grouping.names())
        )
        self._input = Input(source, plain, grouping, checks)
        return True

    def _layer_of(self, parameters: Parameters, context: Any) -> Any:
        given = parameters.get("INPUT")
        if hasattr(given, "selectedFeaturesOnly"):
            parameters = {"INPUT": given.source}  # type: ignore[union-attr]
        return self.parameterAsVectorLayer(parameters, "INPUT", context)

    def _engine_options(
        self, parameters: Parameters, context: Any, feedback: Any
    ) -> dict[str, OptionValue]:
        crs, target = self._input.source.sourceCrs(), self.target_crs(parameters, context)
        options: dict[str, OptionValue] = {
            "a_srs": crs.toWkt(compat.PREFERRED_WKT) if crs.isValid() else "NONE",
            "t_srs": target.toWkt(compat.PREFERRED_WKT) if target.isValid() else None,
            **self.options(parameters, context),
        }
        if not crs.isValid() and options.pop("area_unit", None):
            feedback.pushWarning(
                "The layer has no CRS, so the area is in the square of its own unit."
            )
        return options

    def processAlgorithm(
        self, parameters: Parameters, context: Any, feedback: Any
    ) -> dict[str, Any]:
        options = self._engine_options(parameters, context, feedback)
        target = self.target_crs(parameters, context)
        writer = Writer(
            self,
            parameters,
            context,
            feedback,
            target if target.isValid() else self._input.source.sourceCrs(),
        )
        try:
            with compute(
                self._input, options, feedback, functools.partial(in_dialog, self)
            ) as results:
                for warning in (*self.doubts(parameters, context), *results.summary.warnings):
                    feedback.pushWarning(warning)
                outputs = writer.write(results, *self.table(results, parameters, context), options)
                feedback.pushInfo(self.describe(results))
        except CancelledError:
            return {}
        except HullkitError as error:
            raise QgsProcessingException(str(error)) from error

        for name, output in outputs.items():
            if not context.willLoadLayerOnCompletion(output):
                continue
            details = context.layerToLoadOnCompletionDetails(output)
            if details.name in ("", self.parameterDefinition(name).description()):
                what = self.result_name(parameters, context)
                details.name = f"{self._input.source.sourceName()}: {what[0].lower()}{what[1:]}"
                details.name += f" ({THIN_OUTPUTS[name][0]})" if name in THIN_OUTPUTS else ""
            if name == "OUTPUT":
                details.setPostProcessor(
                    GroupStyle(
                        self.id(), writer.group_names, has_levels=bool(options.get("percent"))
                    )
                )
        return outputs
