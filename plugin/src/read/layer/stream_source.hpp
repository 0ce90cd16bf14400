#pragma once

#include <memory>

#include "read/layer/layer_source.hpp"

namespace hullkit::ogr::detail {

/// Reads a layer through OGR's Arrow stream where it is plain, and else through its features. It is
/// for FlatGeobuf, whose driver fills such a stream without making features.
std::unique_ptr<Source> stream_source(OpenLayer opened, const Options& options, Report& report);

}  // namespace hullkit::ogr::detail
