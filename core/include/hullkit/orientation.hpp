#pragma once

#include <hullkit/point.hpp>

namespace hullkit {

/// +1 if `c` lies left of the line from `a` to `b`, -1 if right, 0 if the three are collinear.
///
/// Exact for all finite doubles, also where products overflow or underflow. Like everything in
/// this library it is compiled apart from the caller and sets aside a flush-to-zero or directed
/// rounding mode while it runs, so `-ffast-math` and fused multiply-add in the caller do no harm.
///
/// Throws `std::invalid_argument` for a NaN or infinite coordinate. Thread safe.
int orientation(Point a, Point b, Point c);

/// +1 if `a`, `b`, `c` appear counter-clockwise from `d`, -1 if clockwise, 0 if the four are
/// coplanar. The guarantees are those of `orientation`.
int orientation_3d(Point3 a, Point3 b, Point3 c, Point3 d);

}  // namespace hullkit
