"""The parameters that several algorithms have, each with its help.

Saved models hold an enumeration's index, so its choices may only be added to at the end.
"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterEnum,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsProject,
    QgsUnitTypes,
)
from qgis.PyQt.QtCore import QThread

from . import compat

METHODS = [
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
AREA_UNITS = {
    "The square of the unit of the measures": None,
    "Square metres": "m2",
    "Hectares": "ha",
    "Square kilometres": "km2",
    "Acres": "acre",
    "Square miles": "mi2",
}
DATE_PARTS = {
    "Month": "month",
    "Year": "year",
    "Week": "week",
    "Day": "day",
    "Month of the year, in whatever year": "month_of_year",
}
DATE_ORDERS = {
    "As the column shows": None,
    "Day first": "DMY",
    "Month first": "MDY",
    "Year first": "YMD",
}
DISTANCE = "hullkit_distance"
"""The key in a parameter's metadata that has the dialog show its unit."""


def with_help(parameter: Any, text: str) -> Any:
    parameter.setHelp(text)
    return parameter


def advanced(parameter: Any) -> Any:
    parameter.setFlags(parameter.flags() | compat.ADVANCED)
    return parameter


def switch(name: str, title: str, text: str) -> Any:
    return with_help(QgsProcessingParameterBoolean(name, title, False), text)


def choice(name: str, title: str, choices: Any, text: str) -> Any:
    return with_help(QgsProcessingParameterEnum(name, title, list(choices), defaultValue=0), text)


def number(name: str, title: str, default: float | None, text: str, **limits: float) -> Any:
    parameter = QgsProcessingParameterNumber(
        name, title, compat.DOUBLE_PARAMETER, default, default is None, minValue=0, **limits
    )
    return with_help(parameter, text)


def distance(name: str, title: str, default: float | None, text: str) -> Any:
    """QGIS's own kind would show degrees for a layer whose measures are in metres."""
    unit = (
        " It is in metres for longitude and latitude or on the ground, and otherwise in the unit "
        "of the CRS."
    )
    parameter = number(name, title, default, text + unit)
    parameter.setMetadata({DISTANCE: True})
    return parameter


def group_by(title: str = "Group by (none: the whole layer)") -> Any:
    parameter = QgsProcessingParameterField(
        "GROUP_BY", title, parentLayerParameterName="INPUT", allowMultiple=True, optional=True
    )
    return with_help(
        parameter, "There is one result for each distinct set of these fields' values."
    )


def each() -> Any:
    return switch(
        "EACH",
        "One result for each feature",
        "In place of groups. Each result keeps its feature's attributes.",
    )


def by_date() -> list[Any]:
    field = QgsProcessingParameterField(
        "DATE_FIELD", "Also group by the date in", parentLayerParameterName="INPUT", optional=True
    )
    return [
        with_help(
            field,
            "A date, or text or a spreadsheet's number that is one. It counts as it is written, "
            "in its own time zone.",
        ),
        choice("DATE_PART", "Part of the date", DATE_PARTS, "Weeks are those of ISO 8601."),
        advanced(
            choice(
                "DATE_ORDER",
                "Order in dates",
                DATE_ORDERS,
                "For dates such as 01/04/25, where no row of the column shows which is the day.",
            )
        ),
    ]


def levels() -> Any:
    parameter = QgsProcessingParameterString("PERCENT", "Levels in per cent, such as 50,95", "95")
    return with_help(
        parameter, "There is a result for each level. Write a fraction with a point, as in 97.5."
    )


def sphere() -> Any:
    return switch(
        "SPHERE",
        "On the globe (great-circle edges)",
        "For a convex hull that crosses 180 degrees, surrounds a pole, or is very large.",
    )


def method() -> Any:
    return advanced(
        choice(
            "ALGORITHM", "Algorithm", METHODS, "All give the same hull, and auto is the fastest."
        )
    )


def area_unit() -> Any:
    parameter = choice(
        "AREA_UNIT",
        "Unit of the area",
        AREA_UNITS,
        "That of the field area. The layer's CRS must be known.",
    )
    application = QgsApplication.instance()
    if application is not None and QThread.currentThread() == application.thread():
        ours = ["m2", "ha", "km2", "ac", "mi2"]  # As QGIS writes them, in the order above.
        projects = QgsUnitTypes.encodeUnit(QgsProject.instance().areaUnits())
        parameter.setGuiDefaultValueOverride(ours.index(projects) + 1 if projects in ours else 0)
    return parameter


def measures() -> list[Any]:
    target = QgsProcessingParameterCrs("TARGET_CRS", "Target CRS", optional=True)
    return [
        distance("BUFFER", "Buffer", 0, "Grows each result by this distance."),
        with_help(
            target,
            "The points are reprojected to this before the shape is found. None: the layer's own.",
        ),
        switch(
            "GROUND",
            "Measure on the ground",
            "Takes measures on the ellipsoid, where a projection such as Web Mercator distorts "
            "them.",
        ),
        area_unit(),
        advanced(
            switch(
                "PLANAR",
                "Find the shape in the layer's coordinates",
                "Also where those are degrees, in which a circle is an oval on the ground.",
            )
        ),
        advanced(
            switch(
                "AXES",
                "Add width, length, angle and centre",
                "The least width, the longest span with its bearing, and the centre.",
            )
        ),
    ]
