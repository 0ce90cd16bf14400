"""The plugin, which adds one provider to the toolbox."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsApplication, QgsMessageLog, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .algorithms import BoundingShape, ConvexHullByGroup, ConvexHullOfEachFeature
from .base import ICON
from .engine import load_problem
from .ranges import AlphaHull, HomeRange, LocalHulls, RedList
from .stand_in import MinimumBoundingGeometry


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "hullkit"

    def name(self) -> str:
        return "hullkit"

    def icon(self) -> Any:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def warningMessage(self) -> str:
        return load_problem()

    def loadAlgorithms(self) -> None:
        for algorithm in (
            ConvexHullByGroup,
            ConvexHullOfEachFeature,
            BoundingShape,
            HomeRange,
            LocalHulls,
            AlphaHull,
            RedList,
            MinimumBoundingGeometry,
        ):
            self.addAlgorithm(algorithm())


class Plugin:
    def __init__(self) -> None:
        self.provider: Provider | None = None

    def initProcessing(self) -> None:
        if self.provider is not None:
            return
        self.provider = Provider()
        QgsApplication.processingRegistry().addProvider(self.provider)
        if problem := load_problem():
            QgsMessageLog.logMessage(problem, "hullkit", Qgis.MessageLevel.Warning)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
        self.provider = None
