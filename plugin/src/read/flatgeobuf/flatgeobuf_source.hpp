#pragma once

#include <memory>
#include <string>

#include "read/layer/layer_source.hpp"

namespace hullkit::ogr::detail {

/// Reads a plain FlatGeobuf layer straight from the file at `path`, on all threads, and any other
/// through OGR.
std::unique_ptr<Source> flatgeobuf_source(const std::string& path, OpenLayer opened,
                                          const Options& options, Report& report);

}  // namespace hullkit::ogr::detail
