#pragma once

// The points of a feature or a group.

#include <hullkit/point.hpp>
#include <span>
#include <vector>

#include "regions/strand.hpp"

namespace hullkit::ogr::detail {

using hullkit::detail::Strand;

struct CloudView {
  std::span<const Point> points;
  std::span<const double> heights{};  ///< One for each point, with -3d.
  std::span<const Strand> strands{};  ///< Its lines and rings, for a shape that must cover those.
};

struct Cloud {
  std::vector<Point> points;
  std::vector<double> heights{};
  std::vector<Strand> strands{};

  [[nodiscard]] CloudView view() const { return {points, heights, strands}; }
};

}  // namespace hullkit::ogr::detail
