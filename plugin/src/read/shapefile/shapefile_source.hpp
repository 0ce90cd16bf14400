#pragma once

#include <functional>
#include <memory>
#include <string>

#include "read/layer/layer_source.hpp"

namespace hullkit::ogr::detail {

/// Opens a .shp file, also one that lacks its .shx or does not say its encoding, and checks that
/// none of its files is cut short. Messages call it `name`.
std::unique_ptr<Source> open_shapefile(const std::string& path, const std::string& name,
                                       const Options& options, Report& report);

using OpenGeneralReader = std::function<std::unique_ptr<LayerSource>()>;

/// Reads the shapefile at `path` straight from its files, on all threads. Null if it is not plain.
///
/// `outline` is OGR's view of its fields. OGR's reader of the whole file holds its index in memory,
/// so that is opened only if a record needs it. `encoding` is that of the text, or empty for UTF-8.
std::unique_ptr<Source> direct_shapefile(const std::string& path, const LayerSource& outline,
                                         const std::string& encoding,
                                         OpenGeneralReader open_general);

}  // namespace hullkit::ogr::detail
