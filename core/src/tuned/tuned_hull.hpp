#pragma once

#include <cstddef>
#include <hullkit/hull.hpp>
#include <span>

#include "watch.hpp"

namespace hullkit::detail {

/// `Algorithm::automatic`. It checks that the points are finite as it goes.
Hull tuned_hull(std::span<const Point> points, std::size_t threads, Watch& watch);

}  // namespace hullkit::detail
