#pragma once

// The loops that discard points, in the widest vector instructions that the processor has.
//
// Each copies the points that are not surely covered to `out`, and returns how many they are. `out`
// has room for all, and may be where they are.

#include <cstddef>
#include <hullkit/detail/storage.hpp>
#include <span>

#include "tuned/inner_polygon.hpp"
#include "tuned/sectors.hpp"
#include "tuned/strips.hpp"

namespace hullkit::detail {

std::size_t copy_uncovered(const InnerShapes& shapes, std::span<const Point> points, Point* out);
std::size_t copy_uncovered(const InnerPolygon& polygon, std::span<const Point> points, Point* out);
std::size_t copy_uncovered(const Strips& strips, std::span<const Point> points, Point* out);

/// The `sectors` were made from `shapes`.
std::size_t copy_uncovered(const InnerShapes& shapes, const Sectors& sectors,
                           std::span<const Point> points, Point* out);

}  // namespace hullkit::detail
