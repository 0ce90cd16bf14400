"""A stand-in for QGIS's own Minimum bounding geometry, with its parameters and its fields."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsField, QgsGeometry, QgsProcessingParameterEnum, QgsProcessingParameterField

from . import compat
from .base import HullAlgorithm, Parameters
from .engine import OptionValue
from .parameters import with_help
from .reading import Grouping, Results
from .writing import Rows, geometry_of

# The built-in's title for each type, the engine's shape, and the built-in's measures.
_TYPES = [
    ("Envelope (Bounding Box)", "envelope", ["width", "height", "area", "perimeter"]),
    ("Minimum Oriented Rectangle", "rectangle", ["width", "height", "angle", "area", "perimeter"]),
    ("Minimum Enclosing Circle", "circle", ["radius", "area"]),
    ("Convex Hull", "hull", ["area", "perimeter"]),
]


class MinimumBoundingGeometry(HullAlgorithm):
    ID = "minimumboundinggeometry"
    TITLE = "Minimum bounding geometry"
    OUTPUT_TITLE = "Bounding geometry"
    TAGS = "envelope,box,oriented,rectangle,enclosing,circle"
    REMEDY = " 'Bounding shape' can make them polygons with a buffer."
    HELP = (
        "Stands in for the QGIS algorithm of this name, with the same parameters and output "
        "fields, so a model switches by changing the id.\n\nAs there, measures are in the layer's "
        "units, even where those are degrees. For metres, use the other hullkit algorithms."
    )

    def own_parameters(self) -> list[Any]:
        field = QgsProcessingParameterField(
            "FIELD", "Group by", parentLayerParameterName="INPUT", optional=True
        )
        kind = QgsProcessingParameterEnum("TYPE", "Geometry type", [entry[0] for entry in _TYPES])
        return [
            with_help(
                field, "There is one result for each of its values. None: one for the layer."
            ),
            with_help(kind, "The shape to draw, in the layer's own coordinates."),
        ]

    def keys(self, parameters: Parameters, context: Any) -> list[str]:
        field = self.parameterAsString(parameters, "FIELD", context)
        return [field] if field else []

    def grouping(self, parameters: Parameters, context: Any) -> Grouping:
        return Grouping(self.keys(parameters, context))

    def result_name(self, parameters: Parameters, context: Any) -> str:
        return str(_TYPES[self.parameterAsEnum(parameters, "TYPE", context)][0]).lower()

    def describe(self, results: Results) -> str:
        # The engine is given no CRS, so that it measures in the layer's units as the built-in does.
        return results.summary.text.replace("The CRS is unknown, so measures", "Measures")

    def options(self, parameters: Parameters, context: Any) -> dict[str, OptionValue]:
        _, shape, _ = _TYPES[self.parameterAsEnum(parameters, "TYPE", context)]
        return {"shape": shape, "a_srs": "NONE"}

    def table(
        self, results: Results, parameters: Parameters, context: Any
    ) -> tuple[list[Any], Rows]:
        _, shape, measures = _TYPES[self.parameterAsEnum(parameters, "TYPE", context)]
        for field, name in zip(results.key_fields, self.keys(parameters, context)):
            field.setName(f"{name}_1" if name.lower() in ("id", *measures) else name)

        def rows() -> Rows:
            for number, result in enumerate(sorted(results.rows, key=lambda row: row.first)):
                geometry = geometry_of(result.wkb)
                values = {**result.measures, "height": result.measures.get("length")}
                if shape == "envelope":  # Here width is along x, and even a point is a polygon.
                    box = geometry.boundingBox()
                    values.update(width=box.width(), height=box.height())
                    geometry = QgsGeometry.fromRect(box)
                yield [number, *result.keys, *(values[name] for name in measures)], geometry

        return [
            QgsField("id", compat.INT, "", 20),
            *results.key_fields,
            *(QgsField(name, compat.DOUBLE, "", 20, 6) for name in measures),
        ], rows()
