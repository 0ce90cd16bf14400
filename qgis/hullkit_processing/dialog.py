"""QGIS's own dialog, with each distance showing the unit that it has for the layer chosen."""

from __future__ import annotations

from typing import Any

from processing.gui.AlgorithmDialog import AlgorithmDialog
from processing.tools.dataobjects import createContext
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingUtils, QgsUnitTypes

from .parameters import DISTANCE


class Dialog(AlgorithmDialog):
    def __init__(self, algorithm: Any, parent: Any) -> None:
        super().__init__(algorithm, parent=parent)
        self._wrappers = self.mainWidget().wrappers
        for name in ("INPUT", "TARGET_CRS", "GROUND", "RULE"):
            if name in self._wrappers:
                self._wrappers[name].widgetValueHasChanged.connect(self._show_units)
        self._show_units()

    def _unit(self) -> str:
        crs = self._wrappers["TARGET_CRS"].parameterValue()
        if not (isinstance(crs, QgsCoordinateReferenceSystem) and crs.isValid()):
            given = self._wrappers["INPUT"].parameterValue()
            name = given.source.staticValue() if hasattr(given, "selectedFeaturesOnly") else given
            layer = (
                QgsProcessingUtils.mapLayerFromString(name, createContext(), False)
                if isinstance(name, str)
                else None
            )
            crs = QgsCoordinateReferenceSystem() if layer is None else layer.crs()
        if crs.isGeographic() or self._wrappers["GROUND"].parameterValue():
            return "m"
        return (
            str(QgsUnitTypes.toAbbreviatedString(crs.mapUnits()))
            if crs.isValid()
            else "layer units"
        )

    def _show_units(self, *_changed: Any) -> None:
        suffix = f" {self._unit()}"
        for name, wrapper in self._wrappers.items():
            if wrapper.parameterDefinition().metadata().get(DISTANCE):
                wrapper.wrappedWidget().setSuffix(suffix)
            elif name == "SIZE":
                wrapper.wrappedWidget().setSuffix(
                    suffix if self._wrappers["RULE"].parameterValue() else " fixes"
                )
