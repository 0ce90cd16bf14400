#pragma once

#include <memory>
#include <string>

#include "data/source.hpp"

namespace hullkit::ogr::detail {

/// Reads GeoJSON, or a sequence of its features, on all threads and in flat memory. Null if it
/// has anything unusual, and so is left to OGR.
std::unique_ptr<Source> direct_geojson(const std::string& path, const std::string& name,
                                       const Options& options, Report& report);

}  // namespace hullkit::ogr::detail
