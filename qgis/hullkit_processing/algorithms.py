"""The algorithms for hulls and bounding shapes.

Saved models hold an enumeration's index, so its choices may only be added to at the end.
"""

from __future__ import annotations

from typing import Any

from . import parameters as shared
from .base import Parameters
from .engine import OptionValue
from .own_fields import DEGENERATE, MEASURES, OwnFields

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


class ConvexHullByGroup(OwnFields):
    ID = "convexhull"
    TITLE = "Convex hull by group"
    OUTPUT_TITLE = "Hulls"
    TAGS = "species,extent of occurrence,eoo,catchment"
    HELP = (
        "Draws the exact convex hull round each group of features that share the values of the "
        "chosen fields, or round the whole layer if none is chosen." + MEASURES + DEGENERATE
    )

    def own_parameters(self) -> list[Any]:
        return [
            shared.group_by(),
            *shared.by_date(),
            shared.sphere(),
            *shared.measures(),
            shared.method(),
        ]


class ConvexHullOfEachFeature(OwnFields):
    ID = "convexhulleach"
    TITLE = "Convex hull of each feature"
    OUTPUT_TITLE = "Hulls"
    HELP = (
        "Draws the exact convex hull of each feature, and keeps its attributes."
        + MEASURES
        + DEGENERATE
    )

    def own_parameters(self) -> list[Any]:
        return [shared.sphere(), *shared.measures(), shared.method()]


class BoundingShape(OwnFields):
    ID = "boundingshape"
    TITLE = "Bounding shape (rectangle, circle, triangle, concave, 3D)"
    OUTPUT_TITLE = "Bounding shapes"
    TAGS = "envelope,box,oriented,rectangle,circle,triangle,concave,3d,volume"
    HELP = (
        "Draws the smallest shape of a kind round each group, each feature or the whole layer. "
        "Rectangles add width, length and angle; circles add radius; hulls in 3D add volume."
        + MEASURES
        + DEGENERATE
    )

    def own_parameters(self) -> list[Any]:
        ratio = "Concave hull: ratio, from 0 (closest) to 1 (convex)"
        return [
            shared.choice(
                "SHAPE",
                "Shape",
                _SHAPES,
                "For longitude and latitude, rectangles, circles and triangles are found on the "
                "ground.",
            ),
            shared.group_by(),
            *shared.by_date(),
            shared.each(),
            shared.number(
                "RATIO",
                ratio,
                0.3,
                "Where the longest edge lies between the shortest and the longest of the "
                "triangulation.",
                maxValue=1,
            ),
            shared.distance(
                "LENGTH",
                "Concave hull: longest edge",
                None,
                "If set, it takes the place of the ratio.",
            ),
            shared.switch(
                "HOLES", "Concave hull: allow holes", "Wide gaps within the points become holes."
            ),
            shared.sphere(),
            *shared.measures(),
            shared.method(),
        ]

    def result_name(self, parameters: Parameters, context: Any) -> str:
        return str(self.chosen("SHAPE", list(_SHAPES), parameters, context))

    def options(self, parameters: Parameters, context: Any) -> dict[str, OptionValue]:
        options = {
            **super().options(parameters, context),
            **self.chosen("SHAPE", _SHAPES, parameters, context),
        }
        if options.get("shape") == "concave":
            options["holes"] = self.parameterAsBoolean(parameters, "HOLES", context)
            options["length"] = self.number("LENGTH", parameters, context)
            if options["length"] is None:
                options["ratio"] = self.parameterAsDouble(parameters, "RATIO", context)
        return options
