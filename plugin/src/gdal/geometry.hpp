#pragma once

// OGR's geometries.

#include <cstdint>
#include <string>
#include <string_view>

#include "data/batch.hpp"
#include "gdal/api.hpp"

namespace hullkit::ogr::detail {

using OgrGeometry = gdal::Owned<gdal::Geometry>;

// Null if it cannot be read.
OgrGeometry ogr_from_wkb(std::string_view wkb, gdal::Srs* srs = nullptr);
OgrGeometry ogr_from_wkt(std::string wkt);

std::string wkb_of(gdal::Geometry* geometry);

/// Appends a geometry's vertices to the feature being read. Arcs become chords of 0.1 degrees,
/// which stay within 4e-7 times the radius of the arc.
void append_geometry(gdal::Geometry* geometry, Batch& batch);

/// Ends the feature being read with this geometry, which may be null.
void commit_geometry(gdal::Geometry* geometry, std::int64_t id, Batch& batch);

}  // namespace hullkit::ogr::detail
