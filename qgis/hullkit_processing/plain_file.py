"""Decides whether the engine can read a layer's file itself and see just what QGIS sees."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProviderRegistry

from . import compat
from .engine import OptionValue

_FORMATS = {"GPKG", "ESRI Shapefile", "FlatGeobuf", "GeoJSON"}
_TYPES = (compat.STRING, compat.BOOL, compat.INT, compat.LONG, compat.DOUBLE, compat.DATE)


@dataclass(frozen=True)
class PlainFile:
    path: str
    options: dict[str, OptionValue]
    has_id_field: bool
    """Whether QGIS shows the feature id as a first field, which OGR does not."""


def _is_narrowed(value: Any) -> bool:
    return isinstance(value, QgsProcessingFeatureSourceDefinition) and bool(
        value.selectedFeaturesOnly
        or value.featureLimit != -1
        or getattr(value, "filterExpression", "")
    )


def plain_file(layer: Any, value: Any, keys: list[str] | None) -> PlainFile | None:
    """The file behind `layer`, which was given as the parameter `value`, if it is plain.

    `keys` are the fields to group by, or None if all fields are wanted.
    """
    if layer is None or layer.providerType() != "ogr" or _is_narrowed(value):
        return None
    provider = layer.dataProvider()
    if layer.isModified() or layer.subsetString() or provider.storageType() not in _FORMATS:
        return None
    if provider.transaction() is not None:  # Its edits are not in the file yet.
        return None
    parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
    given = {name for name, part in parts.items() if part}
    if given - {"path", "layerName"} or not Path(parts["path"]).is_file():
        return None

    fields = layer.fields()
    id_fields = provider.pkAttributeIndexes() if provider.storageType() == "GPKG" else []
    wanted = range(fields.count()) if keys is None else [fields.lookupField(k) for k in keys]
    for index in wanted:
        if index < 0 or fields.fieldOrigin(index) != compat.FROM_PROVIDER:
            return None
        if fields[index].type() not in _TYPES or (keys is not None and index in id_fields):
            return None

    options: dict[str, OptionValue] = {"layer": parts.get("layerName") or None}
    if provider.storageType() == "ESRI Shapefile":
        if (
            not provider.encoding()
            .upper()
            .startswith(("UTF-8", "ISO-8859-", "WINDOWS-125", "CP125"))
        ):
            return None
        options["encoding"] = provider.encoding()
    elif provider.encoding().upper() != "UTF-8" or (
        provider.storageType() == "GPKG" and not options["layer"] and len(provider.subLayers()) != 1
    ):
        return None
    return PlainFile(parts["path"], options, bool(id_fields))
