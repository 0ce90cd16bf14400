#pragma once

// A hull's vertices as the library's own code sees them.

#include <cstddef>
#include <hullkit/hull.hpp>
#include <hullkit/queries.hpp>
#include <span>

#include "exact/predicates.hpp"

namespace hullkit::detail {

/// Vertices in a hull's order. The lower chain runs from the first to `largest`, the upper back.
struct Polygon {
  std::span<const Point> vertices;
  std::size_t largest = 0;

  [[nodiscard]] std::size_t size() const { return vertices.size(); }

  /// Vertex `i`, counting on round the polygon.
  Point operator[](std::size_t i) const { return vertices[i < size() ? i : i % size()]; }

  /// The turn from edge `i`, which starts at vertex `i`, to `p`: negative if `p` sees the edge.
  [[nodiscard]] int side_of(std::size_t i, Point p) const {
    return turn((*this)[i], (*this)[i + 1], p);
  }
};

struct HullAccess {
  /// The hull whose vertices, already in order and free of -0, these are.
  static Hull adopt(PointBuffer vertices);
  static Hull adopt(PointBuffer vertices, std::size_t largest);

  /// The hull with these strict, counter-clockwise vertices, wherever they start.
  static Hull from_ring(std::span<const Point> ring);

  static Polygon polygon(const Hull& hull) { return {hull.vertices_, hull.largest_}; }
};

/// The first index in [low, high) for which `holds` is false, given that it is true up to there.
template <typename Predicate>
std::size_t first_false(std::size_t low, std::size_t high, Predicate holds) {
  while (low < high) {
    const std::size_t middle = low + (high - low) / 2;
    if (holds(middle)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

Location locate(Polygon polygon, Point p);

/// As the public `tangents`, for a point known to be outside a polygon that is not empty.
Tangents tangents_from_outside(Polygon polygon, Point p);

/// The vertex after `p`, which is itself a vertex.
Point next_vertex(Polygon polygon, Point p);

/// Appends `p` to the chain from `begin` to `end`, first dropping the points at which the chain
/// would then not turn left. Returns the new end.
inline Point* extend_chain(const Point* begin, Point* end, Point p) {
  while (end - begin >= 2 && turn(end[-2], end[-1], p) <= 0) --end;
  *end = p;
  return end + 1;
}

/// Andrew's two scans over points sorted by `less`, among which there may be repeats.
Hull hull_of_sorted(std::span<const Point> sorted);

}  // namespace hullkit::detail
