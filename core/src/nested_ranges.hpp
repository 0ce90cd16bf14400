#pragma once

#include <cstddef>
#include <hullkit/home_range.hpp>
#include <span>
#include <vector>

namespace hullkit::detail {

/// `nearest_to_mean` for several ascending `percents` at once, with each distance found once.
/// Returns how many points from the front belong to each.
std::vector<std::size_t> nest_by_distance(std::span<Point> points, std::span<const double> percents,
                                          Distance distance);

}  // namespace hullkit::detail
