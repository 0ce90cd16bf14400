#pragma once

// The loops that build a hull, in the widest vector instructions that the processor has.

#include <cstddef>
#include <cstdint>
#include <hullkit/point.hpp>
#include <span>

#include "tuned/columns.hpp"

namespace hullkit::detail {

inline constexpr std::size_t most_lanes = 8;
inline constexpr std::size_t most_for_octagon = 4096;

/// Akl and Toussaint's filter: copies the points that are not surely inside the octagon of their
/// extremes, some of them twice. They number from `most_lanes` to `most_for_octagon`, and `out` has
/// room for `most_lanes` more.
std::size_t copy_outside_octagon(std::span<const Point> points, Point* out);

/// The least and the greatest of some points.
struct Ends {
  Point left;
  Point right;
};

/// There is at least one point. Throws `std::invalid_argument` if one is not finite.
Ends ends_of(std::span<const Point> points);

// What `classify` adds to a point's column, unless it is below the line.
inline constexpr std::int32_t above_line = 1 << 21;
inline constexpr std::int32_t on_line = 2 * above_line;

/// Each point's column, of which there are at most `above_line`, and its exact side of the line
/// between the ends. `keys` has room for `most_lanes` more.
void classify(std::span<const Point> points, const Ends& ends, const Columns& columns,
              std::int32_t* keys);

/// True only if the path turns left (`way` = 1) or right (-1) at every point.
bool surely_turns(std::span<const Point> path, double way);

/// For each of some distinct keys, how many are smaller. That is quadratic, but has no branch to
/// mispredict. Both arrays have room for their size rounded up to a multiple of 16.
void rank_keys(const std::int32_t* keys, std::size_t count, std::int32_t* ranks);

}  // namespace hullkit::detail
