"""A translucent style by group, for a result that is added to the map."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsExpression,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsProcessingLayerPostProcessorInterface,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsVectorLayerUtils,
)
from qgis.PyQt.QtGui import QColor

from .reading import text_of

_MOST_CATEGORIES = 2000

# QGIS holds only the C++ half of a post-processor, so the Python half waits here until it has run.
_waiting: set[GroupStyle] = set()


def _symbol(index: int, opacity: float = 0.35) -> Any:
    colour = QColor.fromHsv((205 + index * 137) % 360, 170, 215)  # Steps of the golden angle.
    symbol = QgsFillSymbol.createSimple({"outline_color": colour.darker(160).name()})
    colour.setAlphaF(opacity)
    symbol.symbolLayer(0).setFillColor(colour)
    return symbol


def _has_style_of_users(algorithm: str, layer: Any) -> bool:
    from processing.core.ProcessingConfig import ProcessingConfig
    from processing.gui.RenderingStyles import RenderingStyles

    beside = (
        Path(layer.source().split("|")[0]).with_suffix(".qml")
        if layer.providerType() == "ogr"
        else None
    )
    return bool(
        RenderingStyles.getStyle(algorithm, "OUTPUT")
        or ProcessingConfig.getSetting(ProcessingConfig.VECTOR_POLYGON_STYLE)
        or (beside and beside.is_file())
    )


def _label_of(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) else text_of(value) or "NULL"


class GroupStyle(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, algorithm: str, keys: list[str], *, has_levels: bool) -> None:
        super().__init__()
        self.algorithm = algorithm
        self.keys = keys
        self.has_levels = has_levels
        _waiting.add(self)

    def postProcessLayer(self, layer: Any, _context: Any, _feedback: Any) -> None:
        _waiting.discard(self)
        if _has_style_of_users(self.algorithm, layer):
            return
        keys = [key for key in self.keys if layer.fields().lookupField(key) >= 0]
        renderer = QgsSingleSymbolRenderer(_symbol(0))
        if (keys or self.has_levels) and layer.featureCount() <= _MOST_CATEGORIES:
            renderer = self._by_group(layer, keys)
        # Small over large, so that a core is not hidden by its own range.
        renderer.setOrderBy(
            QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause("area($geometry)", False)])
        )
        renderer.setOrderByEnabled(True)
        layer.setRenderer(renderer)
        layer.triggerRepaint()

    def _by_group(self, layer: Any, keys: list[str]) -> Any:
        def values_of(expression: str) -> list[Any]:
            return list(QgsVectorLayerUtils.getValues(layer, expression)[0])

        texts = [
            f"coalesce(to_string({QgsExpression.quotedColumnRef(key)}), 'NULL')" for key in keys
        ]
        group = " || ' / ' || ".join(texts) or "''"
        by = keys[0] if len(keys) == 1 else group
        if self.has_levels:
            by = f"{group} || '{', ' if keys else ''}' || to_string(\"percent\") || '%'"
        groups = values_of(group)
        hues = {name: i for i, name in enumerate(dict.fromkeys(groups))}
        levels = values_of("percent") if self.has_levels else [75] * len(groups)
        categories = {}
        for value, name, level in zip(values_of(by), groups, levels):
            # The category with an empty value is the one that draws NULL.
            shown = "" if text_of(value) is None else value
            categories[_label_of(value)] = QgsRendererCategory(
                shown, _symbol(hues[name], 0.8 - 0.006 * level), _label_of(value)
            )
        return QgsCategorizedSymbolRenderer(by, list(categories.values()))
