"""Decides whether the engine can read a layer's file itself and see just what QGIS sees."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProviderRegistry

from . import compat
from .engine import OptionValue
from .plain_text import text_file

_FORMATS = {"GPKG", "ESRI Shapefile", "FlatGeobuf", "GeoJSON"}
_TYPES = (compat.STRING, compat.BOOL, compat.INT, compat.LONG, compat.DOUBLE, compat.DATE)


@dataclass(frozen=True)
class PlainFile:
    path: str
    options: dict[str, OptionValue]
    has_id_field: bool = False
    """Whether QGIS shows the feature id as a first field, which OGR does not."""
    row_count: int | None = None
    """For delimited text, where QGIS has a reader of its own: how many rows that finds."""


def _condition(layer: Any, id_name: str, *, only_selected: bool) -> str | None:
    """The layer's filter and selection as one condition for OGR. None if they make none."""
    subset = layer.subsetString()
    if re.search(r"^\s*select\s|--|\border\s+by\b|\blimit\b", subset, re.IGNORECASE):
        return None
    parts = [f"({subset})"] if subset else []
    if only_selected:
        ids = layer.selectedFeatureIds()
        if not id_name or not ids:
            return None
        parts.append(f'"{id_name}" IN ({",".join(map(str, ids))})')
    return " AND ".join(parts)


def _encoding_options(provider: Any) -> dict[str, OptionValue] | None:
    encoding = provider.encoding().upper()
    if provider.storageType() != "ESRI Shapefile":
        return {} if encoding == "UTF-8" else None
    is_known = encoding.startswith(("UTF-8", "ISO-8859-", "WINDOWS-125", "CP125"))
    return {"encoding": provider.encoding()} if is_known else None


def _ogr_file(
    layer: Any, keys: list[str] | None, wanted: list[int], *, only_selected: bool
) -> PlainFile | None:
    provider, fields = layer.dataProvider(), layer.fields()
    storage = provider.storageType()
    # A transaction's edits are not in the file yet.
    if storage not in _FORMATS or provider.transaction() is not None:
        return None
    parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
    given = {name for name, part in parts.items() if part}
    if given - {"path", "layerName", "subset"} or not Path(parts["path"]).is_file():
        return None
    if storage == "GPKG" and "layerName" not in given and len(provider.subLayers()) != 1:
        return None

    id_fields = provider.pkAttributeIndexes() if storage == "GPKG" else []
    written = wanted if keys is None else map(fields.lookupField, keys)
    if any(fields[i].type() not in _TYPES for i in written) or (
        keys is not None and set(wanted) & set(id_fields)
    ):
        return None
    id_name = fields[id_fields[0]].name() if id_fields else ""
    if storage == "ESRI Shapefile" and fields.lookupField("fid") < 0:
        id_name = "fid"
    condition = _condition(layer, id_name, only_selected=only_selected)
    options = _encoding_options(provider)
    if condition is None or options is None:
        return None
    options.update(layer=parts.get("layerName") or None, where=condition or None)
    return PlainFile(parts["path"], options, bool(id_fields))


def plain_file(
    layer: Any, value: Any, keys: list[str] | None, names: list[str]
) -> PlainFile | None:
    """The file behind `layer`, which was given as the parameter `value`, if it is plain.

    `keys` are the fields to group by, or None if all are wanted. `names` are all that are read.
    """
    is_definition = isinstance(value, QgsProcessingFeatureSourceDefinition)
    if (
        layer is None
        or layer.isModified()
        or (is_definition and (value.featureLimit != -1 or getattr(value, "filterExpression", "")))
    ):
        return None
    only_selected = is_definition and value.selectedFeaturesOnly
    fields = layer.fields()
    wanted = list(range(fields.count()) if keys is None else map(fields.lookupField, names))
    if any(i < 0 or fields.fieldOrigin(i) != compat.FROM_PROVIDER for i in wanted):
        return None
    if layer.providerType() == "ogr":
        return _ogr_file(layer, keys, wanted, only_selected=only_selected)
    if (
        layer.providerType() == "delimitedtext"
        and keys is not None
        and not only_selected
        and (found := text_file(layer, keys))
    ):
        return PlainFile(*found, row_count=layer.featureCount())
    return None
