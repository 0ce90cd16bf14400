#pragma once

#include <cstddef>
#include <vector>

#include "polygon.hpp"

namespace hullkit::detail {

/// Narrow upright parallelograms that fill a hull to within a small part of a rounding error. They
/// serve points that were put on its outline, or on one line, and then rounded.
///
/// Each is measured from an origin of its own. So the numbers in its test are some hundreds of
/// times smaller than the hull, and so are their errors.
struct Strips {
  static constexpr std::size_t columns = 1024;

  /// The hull covers a point of the strip's column if (y - origin) - slope * (x - middle), as
  /// doubles give it, is from `low` to `high`.
  struct alignas(32) Strip {
    double origin;
    double slope;
    double low;
    double high;
  };

  /// Whether the hull has a width, and is of a size at which the strips' bounds hold.
  static bool suit(Polygon polygon);

  /// O(h + columns).
  explicit Strips(Polygon polygon);

  /// The hull's range of x. No strip says anything of a point beyond it.
  double left;
  double right;

  /// Adding this to x rounds it to the middle of its column, and leaves the column's number in the
  /// last bits of the sum.
  double rounder;

  /// A line that parts the hull's lower edges from the upper ones, but near the ends.
  double parting_slope;
  double parting_height;

  /// For each column a strip that rests on the lower edges, and one that hangs from the upper.
  std::vector<Strip> strips;
};

}  // namespace hullkit::detail
