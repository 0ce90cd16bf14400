"""The names that moved between QGIS 3.22 and 4, each taken from where this version has it."""

from typing import Any

from qgis.core import Qgis
from qgis.PyQt import QtCore

from qgis import core

_VERSION = Qgis.QGIS_VERSION_INT

if _VERSION >= 33600:
    ANY_GEOMETRY = Qgis.ProcessingSourceType.VectorAnyGeometry
    POINTS = Qgis.ProcessingSourceType.VectorPoint
    LINES = Qgis.ProcessingSourceType.VectorLine
    POLYGONS = Qgis.ProcessingSourceType.VectorPolygon
    ADVANCED = Qgis.ProcessingParameterFlag.Advanced
    DOUBLE_PARAMETER = Qgis.ProcessingNumberParameterType.Double
    SKIP_VALIDITY_CHECKS = Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks
    PREFERRED_WKT = Qgis.CrsWktVariant.Preferred
    OVERRIDES_CHECK = Qgis.ProcessingFeatureSourceDefinitionFlag.OverrideDefaultGeometryCheck
    NO_CHECK, SKIP_INVALID = (
        Qgis.InvalidGeometryCheck.NoCheck,
        Qgis.InvalidGeometryCheck.SkipInvalid,
    )
else:
    ANY_GEOMETRY = core.QgsProcessing.TypeVectorAnyGeometry
    POINTS = core.QgsProcessing.TypeVectorPoint
    LINES = core.QgsProcessing.TypeVectorLine
    POLYGONS = core.QgsProcessing.TypeVectorPolygon
    ADVANCED = core.QgsProcessingParameterDefinition.FlagAdvanced
    DOUBLE_PARAMETER = core.QgsProcessingParameterNumber.Double
    SKIP_VALIDITY_CHECKS = core.QgsProcessingFeatureSource.FlagSkipGeometryValidityChecks
    PREFERRED_WKT = core.QgsCoordinateReferenceSystem.WKT_PREFERRED
    OVERRIDES_CHECK = core.QgsProcessingFeatureSourceDefinition.FlagOverrideDefaultGeometryCheck
    NO_CHECK = core.QgsFeatureRequest.GeometryNoCheck
    SKIP_INVALID = core.QgsFeatureRequest.GeometrySkipInvalid

if _VERSION >= 33800:
    FROM_PROVIDER = Qgis.FieldOrigin.Provider
    _types = QtCore.QMetaType.Type
    STRING, DATE = _types.QString, _types.QDate
else:
    FROM_PROVIDER = core.QgsFields.OriginProvider
    _types = QtCore.QVariant
    STRING, DATE = _types.String, _types.Date
BOOL, INT, LONG, DOUBLE = _types.Bool, _types.Int, _types.LongLong, _types.Double

WkbType = Qgis.WkbType if _VERSION >= 33000 else core.QgsWkbTypes


def field_names(algorithm: Any, parameters: dict[str, Any], name: str, context: Any) -> list[str]:
    read = algorithm.parameterAsStrings if _VERSION >= 33200 else algorithm.parameterAsFields
    return [field for field in read(parameters, name, context) if field]
