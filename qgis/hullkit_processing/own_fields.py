"""What the algorithms that write hullkit's own fields share."""

from __future__ import annotations

from typing import Any

from . import compat
from . import parameters as shared
from .base import HullAlgorithm, Parameters
from .engine import OptionValue
from .reading import Grouping

MEASURES = (
    "\n\nEach row has n_features, n_vertices, area and perimeter. They are in the layer's units, "
    "except in a geographic CRS or on the ground, where they are in metres on the ellipsoid."
)
DEGENERATE = (
    "\n\nA result that is a point or a segment keeps its row but has no geometry, unless a buffer "
    "makes it a polygon. The optional outputs of points and of lines show those."
)
_SWITCHES = {"SPHERE": "sphere", "GROUND": "ground", "PLANAR": "planar", "AXES": "axes"}


class OwnFields(HullAlgorithm):
    HAS_THIN_OUTPUTS = True

    def has(self, name: str) -> bool:
        return self.parameterDefinition(name) is not None

    def chosen(self, name: str, choices: Any, parameters: Parameters, context: Any) -> Any:
        values = list(choices.values() if isinstance(choices, dict) else choices)
        return values[self.parameterAsEnum(parameters, name, context) if self.has(name) else 0]

    def number(self, name: str, parameters: Parameters, context: Any) -> float | None:
        """None for an optional one that is not set."""
        given = parameters.get(name)
        if given is None or given == "" or (hasattr(given, "isNull") and given.isNull()):
            return None
        return float(self.parameterAsDouble(parameters, name, context))

    def _groups(self, parameters: Parameters, context: Any) -> Grouping:
        date = self.parameterAsString(parameters, "DATE_FIELD", context)
        part = self.chosen("DATE_PART", shared.DATE_PARTS, parameters, context)
        return Grouping(
            compat.field_names(self, parameters, "GROUP_BY", context),
            (part, date) if date else None,
        )

    def checkParameterValues(self, parameters: Parameters, context: Any) -> Any:
        if self.has("EACH") and self.parameterAsBoolean(parameters, "EACH", context):  # noqa: SIM102
            if self._groups(parameters, context) != Grouping([]):
                return False, "A result is for one feature or for one group: choose one of the two."
        return super().checkParameterValues(parameters, context)

    def grouping(self, parameters: Parameters, context: Any) -> Grouping:
        if not self.has("GROUP_BY") or (
            self.has("EACH") and self.parameterAsBoolean(parameters, "EACH", context)
        ):
            return Grouping(None)
        return self._groups(parameters, context)

    def target_crs(self, parameters: Parameters, context: Any) -> Any:
        return self.parameterAsCrs(parameters, "TARGET_CRS", context)

    def options(self, parameters: Parameters, context: Any) -> dict[str, OptionValue]:
        return {
            **{
                option: self.parameterAsBoolean(parameters, name, context)
                for name, option in _SWITCHES.items()
                if self.has(name)
            },
            "buffer": self.parameterAsDouble(parameters, "BUFFER", context),
            "algorithm": self.chosen("ALGORITHM", shared.METHODS, parameters, context),
            "area_unit": self.chosen("AREA_UNIT", shared.AREA_UNITS, parameters, context),
            "date_order": self.chosen("DATE_ORDER", shared.DATE_ORDERS, parameters, context),
        }
