#pragma once

#include <memory>
#include <string>

#include "data/source.hpp"

namespace hullkit::ogr::detail {

/// The right reader for `path`. `options` and `report` outlive it.
std::unique_ptr<Source> open_source(const std::string& path, const Options& options,
                                    Report& report);

}  // namespace hullkit::ogr::detail
