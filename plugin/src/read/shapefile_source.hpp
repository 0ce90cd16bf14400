#pragma once

#include <memory>
#include <string>

#include "read/layer_source.hpp"

namespace hullkit::ogr::detail {

/// Opens a .shp file, also one that lacks its .shx or does not say its encoding, and checks that
/// none of its files is cut short. Messages call it `name`.
std::unique_ptr<Source> open_shapefile(const std::string& path, const std::string& name,
                                       const Options& options, Report& report);

/// Reads a plain shapefile straight from its files, on all threads, and any other through OGR.
/// `encoding` is that of its text, or empty for UTF-8.
std::unique_ptr<Source> shapefile_source(OpenLayer opened, const std::string& encoding,
                                         const Options& options, Report& report);

}  // namespace hullkit::ogr::detail
