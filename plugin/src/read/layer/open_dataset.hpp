#pragma once

#include <string>

#include "read/layer/layer_source.hpp"

namespace hullkit::ogr::detail {

/// Opens a vector dataset for reading, with no layer chosen yet. Messages call it `name`.
OpenLayer open_dataset(const std::string& path, const std::string& name,
                       const CPLStringList& open_options, Report& report);

}  // namespace hullkit::ogr::detail
