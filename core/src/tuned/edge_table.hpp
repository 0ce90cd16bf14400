#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "polygon.hpp"
#include "tuned/columns.hpp"

namespace hullkit::detail {

/// The edges of a hull that are under and over each x. It serves the points that no shape within
/// the hull covers: those deep in a corner, on the very outline, or within rounding of it.
class EdgeTable {
 public:
  /// The hull has at least two vertices. O(h).
  explicit EdgeTable(Polygon polygon);

  /// The ends of the lower edge, and those of the upper after a half turn: both from left to right.
  using Edges = std::array<Point, 4>;

  [[nodiscard]] const Columns& columns() const { return columns_; }

  [[nodiscard]] const Edges* slabs() const { return edges_.data(); }

  /// For an `x` of that column. Some slab, if `x` is beside the hull or NaN.
  [[nodiscard]] std::int32_t slab_at(double x, std::size_t column) const {
    std::size_t slab = first_slabs_[column];
    for (std::size_t count = first_slabs_[column + 1] - slab + 1; count > 1; count -= count / 2)
      slab += x >= starts_[slab + count / 2] ? count / 2 : 0;
    return static_cast<std::int32_t>(slab);
  }

 private:
  Columns columns_;
  std::vector<double> starts_;  // Of the slabs, into which the vertices cut the hull.
  std::vector<Edges> edges_;
  std::vector<std::uint32_t> first_slabs_;  // At the left side of each column, and the last.
};

/// Copies the points that the edges do not surely cover to `out`, and returns how many they are.
/// `out` has room for all, and may be where they are.
std::size_t copy_uncovered(const EdgeTable& edges, std::span<const Point> points, Point* out);

}  // namespace hullkit::detail
