#pragma once

#include <hullkit/hull.hpp>
#include <span>

#include "shapes/vector.hpp"

namespace hullkit::detail {

/// The line of points p with dot(normal, p - origin) = offset. `normal` has length 1 and points
/// out.
struct Side {
  Vector normal;
  Real offset;
};

/// The side with this normal that touches `hull`. O(h).
Side touching_side(const Hull& hull, Point origin, Vector normal);

/// The polygon that `sides` enclose, in doubles. They come in counter-clockwise order and hold
/// `hull` but for rounding; they are moved out until the polygon covers it exactly.
Hull covering_outline(const Hull& hull, Point origin, std::span<const Side> sides);

}  // namespace hullkit::detail
