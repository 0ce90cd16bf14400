"""hullkit's provider for the QGIS Processing toolbox."""

from __future__ import annotations

from typing import Any


def classFactory(_interface: Any) -> Any:
    from .provider import Plugin

    return Plugin()
