#pragma once

#include <string>

#include "system/scratch_file.hpp"

namespace hullkit::ogr::detail {

/// The path by which to read standard input. A table is read as it comes. Most other formats are
/// read twice or out of order, so those are first copied into `folder`.
std::string standard_input(const TemporaryFolder& folder);

}  // namespace hullkit::ogr::detail
