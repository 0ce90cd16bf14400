#pragma once

#include <algorithm>
#include <cstddef>

#include "polygon.hpp"

namespace hullkit::detail {

/// An edge, and the vertices that reach farthest ahead of it, away from it and behind it.
struct Calipers {
  Point from;
  Point to;
  Point ahead;
  Point opposite;
  Point behind;
};

/// Toussaint's rotating calipers: visits each edge of a polygon with three or more vertices. The
/// three contacts only move forwards, each by an exact test, so all of it takes O(h).
template <typename Visit>
void rotate_calipers(Polygon polygon, Visit visit) {
  std::size_t ahead = 0;
  std::size_t opposite = 0;
  std::size_t behind = 0;
  for (std::size_t edge = 0; edge < polygon.size(); ++edge) {
    const Point from = polygon[edge];
    const Point to = polygon[edge + 1];
    ahead = std::max(ahead, edge + 1);
    while (dot_sign(from, to, polygon[ahead], polygon[ahead + 1]) > 0) ++ahead;
    opposite = std::max(opposite, ahead);
    while (cross_sign(from, to, polygon[opposite], polygon[opposite + 1]) > 0) ++opposite;
    behind = std::max(behind, opposite);
    while (dot_sign(from, to, polygon[behind], polygon[behind + 1]) < 0) ++behind;
    visit(Calipers{from, to, polygon[ahead], polygon[opposite], polygon[behind]});
  }
}

}  // namespace hullkit::detail
