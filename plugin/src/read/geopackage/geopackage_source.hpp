#pragma once

#include <memory>
#include <string_view>

#include "read/layer/layer_source.hpp"

namespace hullkit::ogr::detail {

/// Appends the vertices of a GeoPackage geometry. Returns false if OGR must judge it.
bool append_geopackage_geometry(std::string_view blob, Batch& batch);

/// Reads a plain table straight from its pages, on all threads, and anything else through OGR.
std::unique_ptr<Source> geopackage_source(OpenLayer opened, const Options& options, Report& report);

}  // namespace hullkit::ogr::detail
