"""A translucent style by group, for a result that is added to the map."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsExpression,
    QgsFillSymbol,
    QgsProcessingLayerPostProcessorInterface,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsVectorLayerUtils,
)
from qgis.PyQt.QtGui import QColor

_MOST_CATEGORIES = 2000

# QGIS holds only the C++ half of a post-processor, so the Python half waits here until it has run.
_waiting: set[GroupStyle] = set()


def _symbol(index: int) -> Any:
    colour = QColor.fromHsv((205 + index * 137) % 360, 170, 215)  # Steps of the golden angle.
    symbol = QgsFillSymbol.createSimple({"outline_color": colour.darker(160).name()})
    colour.setAlphaF(0.35)
    symbol.symbolLayer(0).setFillColor(colour)
    return symbol


class GroupStyle(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, keys: list[str]) -> None:
        super().__init__()
        self.keys = keys
        _waiting.add(self)

    def postProcessLayer(self, layer: Any, _context: Any, _feedback: Any) -> None:
        _waiting.discard(self)
        keys = [key for key in self.keys if layer.fields().lookupField(key) >= 0]
        if keys and layer.featureCount() <= _MOST_CATEGORIES:
            columns = ", ' / ', ".join(map(QgsExpression.quotedColumnRef, keys))
            by = keys[0] if len(keys) == 1 else f"concat({columns})"
            groups = {str(value): value for value in QgsVectorLayerUtils.getValues(layer, by)[0]}
            categories = [
                QgsRendererCategory(value, _symbol(index), label)
                for index, (label, value) in enumerate(groups.items())
            ]
            layer.setRenderer(QgsCategorizedSymbolRenderer(by, categories))
        else:
            layer.setRenderer(QgsSingleSymbolRenderer(_symbol(0)))
        layer.triggerRepaint()
