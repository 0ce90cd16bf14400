"""The algorithms that write hullkit's own fields.

Saved models hold an enumeration's index, so its choices may only be added to at the end.
"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

from . import compat
from .base import HullAlgorithm, Parameters
from .engine import OptionValue

_METHODS = [
    "auto",
    "monotone_chain",
    "graham",
    "jarvis",
    "quickhull",
    "divide_and_conquer",
    "incremental",
    "sweep",
    "randomized_incremental",
    "kirkpatrick_seidel",
    "chan",
    "brute_force_edges",
    "brute_force_triangles",
]
_SHAPES: dict[str, dict[str, OptionValue]] = {
    "Convex hull": {},
    "Envelope": {"shape": "envelope"},
    "Rectangle of least area": {"shape": "rectangle"},
    "Rectangle of least width": {"shape": "min_width"},
    "Circle": {"shape": "circle"},
    "Triangle of least area": {"shape": "triangle"},
    "Concave hull": {"shape": "concave"},
    "Convex hull in 3D": {"three_d": True},
}
_MEASURES = (
    "\n\nEach row has n_features, n_vertices, area and perimeter. They are in the layer's units, "
    "except in a geographic CRS, where they are metres and square metres on the ellipsoid."
    "\n\nA result that is a point or a segment keeps its row but has no geometry, unless a buffer "
    "makes it a polygon. For longitude and latitude, tick 'On the globe' where a group crosses "
    "180 degrees or surrounds a pole."
)


def _advanced(parameter: Any) -> Any:
    parameter.setFlags(parameter.flags() | compat.ADVANCED)
    return parameter


def _group_by(title: str = "Group by (none: the whole layer)") -> Any:
    return QgsProcessingParameterField(
        "GROUP_BY", title, parentLayerParameterName="INPUT", allowMultiple=True, optional=True
    )


def _each() -> Any:
    return QgsProcessingParameterBoolean("EACH", "One result for each feature", False)


class _OwnFields(HullAlgorithm):
    def own_parameters(self) -> list[Any]:
        buffer = "Buffer (in the unit of the measures)"
        return [
            QgsProcessingParameterBoolean("SPHERE", "On the globe (great-circle edges)", False),
            QgsProcessingParameterNumber("BUFFER", buffer, compat.DOUBLE_PARAMETER, 0, minValue=0),
            _advanced(
                QgsProcessingParameterEnum("ALGORITHM", "Algorithm", _METHODS, defaultValue=0)
            ),
        ]

    def keys(self, parameters: Parameters, context: Any) -> list[str] | None:
        return compat.field_names(self, parameters, "GROUP_BY", context)

    def options(self, parameters: Parameters, context: Any) -> dict[str, OptionValue]:
        return {
            "sphere": self.parameterAsBoolean(parameters, "SPHERE", context),
            "buffer": self.parameterAsDouble(parameters, "BUFFER", context),
            "algorithm": _METHODS[self.parameterAsEnum(parameters, "ALGORITHM", context)],
        }


class _ByGroupOrFeature(_OwnFields):
    def checkParameterValues(self, parameters: Parameters, context: Any) -> Any:
        if self.parameterAsBoolean(parameters, "EACH", context) and super().keys(
            parameters, context
        ):
            return False, "A result is for one feature or for one group: choose one of the two."
        return super().checkParameterValues(parameters, context)

    def keys(self, parameters: Parameters, context: Any) -> list[str] | None:
        each = self.parameterAsBoolean(parameters, "EACH", context)
        return None if each else super().keys(parameters, context)


class ConvexHullByGroup(_OwnFields):
    ID = "convexhull"
    TITLE = "Convex hull by group"
    OUTPUT_TITLE = "Hulls"
    TAGS = "species extent occurrence eoo catchment"
    HELP = (
        "Draws the exact convex hull round each group of features that share the values of the "
        "chosen fields, or round the whole layer if none is chosen." + _MEASURES
    )

    def own_parameters(self) -> list[Any]:
        return [_group_by(), *super().own_parameters()]


class ConvexHullOfEachFeature(_OwnFields):
    ID = "convexhulleach"
    TITLE = "Convex hull of each feature"
    OUTPUT_TITLE = "Hulls"
    HELP = "Draws the exact convex hull of each feature, and keeps its attributes." + _MEASURES

    def keys(self, _parameters: Parameters, _context: Any) -> list[str] | None:
        return None


class BoundingShape(_ByGroupOrFeature):
    ID = "boundingshape"
    TITLE = "Bounding shape (rectangle, circle, triangle, concave, 3D)"
    OUTPUT_TITLE = "Bounding shapes"
    TAGS = "envelope box oriented rectangle circle triangle concave 3d volume"
    HELP = (
        "Draws the smallest shape of a kind round each group, each feature or the whole layer. "
        "Rectangles add width, length and angle; circles add radius; hulls in 3D add volume."
        + _MEASURES
    )

    def own_parameters(self) -> list[Any]:
        ratio = "Concave hull: ratio, from 0 (closest) to 1 (convex)"
        return [
            QgsProcessingParameterEnum("SHAPE", "Shape", list(_SHAPES), defaultValue=0),
            _group_by(),
            _each(),
            QgsProcessingParameterNumber(
                "RATIO", ratio, compat.DOUBLE_PARAMETER, 0.3, minValue=0, maxValue=1
            ),
            QgsProcessingParameterBoolean("HOLES", "Concave hull: allow holes", False),
            *super().own_parameters(),
        ]

    def options(self, parameters: Parameters, context: Any) -> dict[str, OptionValue]:
        shape = list(_SHAPES.values())[self.parameterAsEnum(parameters, "SHAPE", context)]
        options = {**super().options(parameters, context), **shape}
        if shape.get("shape") == "concave":
            options["ratio"] = self.parameterAsDouble(parameters, "RATIO", context)
            options["holes"] = self.parameterAsBoolean(parameters, "HOLES", context)
        return options


class HomeRange(_ByGroupOrFeature):
    ID = "homerange"
    TITLE = "Home range (minimum convex polygon)"
    OUTPUT_TITLE = "Home ranges"
    TAGS = "home animal tracking telemetry percent adehabitat"
    HELP = (
        "For each level, draws the hull of that share of an animal's points that lie nearest "
        "their mean, by the rule of R's adehabitatHR::mcp." + _MEASURES
    )

    def own_parameters(self) -> list[Any]:
        return [
            _group_by("Animal (none: the whole layer)"),
            QgsProcessingParameterString("PERCENT", "Levels in per cent, such as 50,95", "95"),
            _advanced(_each()),
            *super().own_parameters(),
        ]

    def options(self, parameters: Parameters, context: Any) -> dict[str, OptionValue]:
        percent = self.parameterAsString(parameters, "PERCENT", context)
        return {**super().options(parameters, context), "percent": percent}
