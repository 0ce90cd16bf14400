#pragma once

#include <ogr_spatialref.h>

#include <hullkit/ogr.hpp>
#include <memory>
#include <string>

namespace hullkit::ogr::detail {

/// A coordinate reference system, or null if it is unknown. Not for several threads at once.
using Crs = std::shared_ptr<OGRSpatialReference>;

/// From any text that GDAL takes, with x as the longitude or easting. "NONE" gives null.
/// Throws `UsageError`, which names `origin`.
Crs parse_crs(const std::string& text, const std::string& origin);

/// A copy of a layer's CRS; null for those that a GeoPackage uses to say that it has none.
Crs crs_of(const OGRSpatialReference* declared);

/// What the source's coordinates are taken to be in: -a_srs or -s_srs, or else `declared`.
Crs source_crs(const Options& options, Crs declared);

bool same_crs(const Crs& a, const Crs& b);
std::string name_of(const Crs& crs);
std::string wkt_of(const Crs& crs);

/// Whether x and y are longitude and latitude in degrees.
bool in_degrees(const Crs& crs);

}  // namespace hullkit::ogr::detail
