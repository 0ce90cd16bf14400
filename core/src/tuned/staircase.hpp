#pragma once

#include <array>
#include <cstddef>
#include <hullkit/hull.hpp>
#include <span>

#include "tuned/columns.hpp"
#include "tuned/indexed_polygon.hpp"

namespace hullkit::detail {

/// Narrow boxes side by side within a hull. They fill a hull of any shape, corners included, and a
/// point is tested against just one.
class Staircase {
 public:
  static constexpr std::size_t steps = 512;
  static constexpr std::size_t most_at_once = 1024;

  /// `polygon` is that of `hull`.
  Staircase(const Hull& hull, const IndexedPolygon& polygon);

  /// Moves the points that no box covers to the front, and returns how many they are.
  [[nodiscard]] std::size_t drop_covered(std::span<Point> points) const;

 private:
  struct Box {
    Point low;
    Point high;
  };

  Columns columns_;
  std::array<Box, steps> boxes_;
};

}  // namespace hullkit::detail
