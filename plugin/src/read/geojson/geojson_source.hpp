#pragma once

#include <memory>
#include <string>

#include "data/source.hpp"

namespace hullkit::ogr::detail {

/// Reads GeoJSON, or a sequence of its features, on all threads and in flat memory. A first pass
/// learns the types of the keys. Null if that meets anything unusual, which is then left to OGR.
std::unique_ptr<Source> direct_geojson(const std::string& path, const std::string& name,
                                       const Options& options, Report& report);

}  // namespace hullkit::ogr::detail
