#pragma once

// Cheap shapes that provably lie within a hull, so that what they cover can be discarded.

#include <cmath>
#include <cstddef>
#include <hullkit/detail/storage.hpp>
#include <span>

namespace hullkit::detail {

/// A box and an ellipse within the hull that has these vertices, at least one. O(h).
InnerShapes inner_shapes(std::span<const Point> vertices);

/// At least 64 times what rounding can move a point in the frame below, if it lies within 8 of the
/// origin. With u = 2^-53 and k = |shear| y_scale / x_scale, that is at most 32 u (1 + 2 k).
inline double frame_margin(const InnerShapes& shapes) {
  return 0x1p-22 + 0x1p-41 * std::abs(shapes.shear) * shapes.y_scale / shapes.x_scale;
}

/// Where `p` lies in the frame in which the ellipse is a circle about the origin.
inline Point in_ellipse_frame(const InnerShapes& shapes, Point p) {
  const double dx = p.x - shapes.centre.x;
  const double dy = p.y - shapes.centre.y;
  return {dx * shapes.x_scale, (dy - shapes.shear * dx) * shapes.y_scale};
}

/// True only if the hull covers `p`; so false for a NaN or infinite coordinate.
inline bool surely_covers(const InnerShapes& shapes, Point p) {
  const Point q = in_ellipse_frame(shapes, p);
  // Bitwise, since a branch on each comparison would be a coin toss.
  const int in_box = int{p.x >= shapes.low.x} & int{p.x <= shapes.high.x} &
                     int{p.y >= shapes.low.y} & int{p.y <= shapes.high.y};
  return (in_box | int{q.x * q.x + q.y * q.y < shapes.radius_squared}) != 0;
}

}  // namespace hullkit::detail
