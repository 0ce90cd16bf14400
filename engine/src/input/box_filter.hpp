#pragma once

#include <array>

#include "data/cloud.hpp"

namespace hullkit::ogr::detail {

/// Whether a feature, with its edges and what they enclose, meets the box xmin, ymin, xmax, ymax.
/// Exact.
bool meets_box(const CloudView& feature, const std::array<double, 4>& box);

}  // namespace hullkit::ogr::detail
