#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "polygon.hpp"

namespace hullkit::detail {

/// A polygon on a few of a hull's vertices, chosen to hold most of a sample. A point is tested
/// against all its edges, with no table, so it does not matter how the points crowd together.
struct InnerPolygon {
  /// The hull has a width. Each edge takes O(h + the sample) at worst.
  InnerPolygon(Polygon polygon, std::span<const Point> sample, std::size_t most_edges);

  struct Line {
    double slope;
    double height;
  };

  /// Let (dx, dy) be a point less `origin`, as doubles give it. The hull covers the point if its x
  /// is from that of `origin` to `right`, and slope * dx + height is at most dy for each line of
  /// the first side, and at most -dy for each of the second.
  Point origin;
  double right;
  std::array<std::vector<Line>, 2> sides;
};

}  // namespace hullkit::detail
